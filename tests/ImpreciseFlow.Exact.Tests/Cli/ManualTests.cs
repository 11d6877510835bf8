using System.Globalization;
using System.Text.RegularExpressions;

namespace ImpreciseFlow.Exact.Tests.Cli;

/// <summary>
/// Runs what the manual shows, in a shell. Each command in a block marked "sh" or "console" must exit 0, or as its
/// comment "# exit N" says. A "console" block must also print what it shows. IFLOW_PROGRAM names a built program to
/// use; then blocks also marked "tools", which need other solvers, run too.
/// </summary>
public partial class ManualTests : Sandbox
{
    private static readonly string Program = Environment.GetEnvironmentVariable("IFLOW_PROGRAM");

    public static TheoryData<string> Pages =>
        [
            "README.md",
            "CONTRIBUTING.md",
            "counterexamples/README.md",
            "proofs/README.md",
            "proofs/arguments.md",
            "proofs/plain/README.md",
            "tests/README.md",
            "tests/planted-faults/README.md",
            .. Directory.GetFiles(InProject("docs"), "*.md").Select(path => Path.GetRelativePath(Root, path)).Order(),
        ];

    /// <summary>Each command, with the exit code of its example.</summary>
    public static TheoryData<string, int> Commands =>
        new()
        {
            { "solve", 0 },
            { "verify", 1 },
            { "explain", 0 },
            { "read", 0 },
            { "prove", 0 },
            { "compare", 1 },
            { "hunt", 1 },
            { "shrink", 1 },
            { "replay", 0 },
            { "export", 0 },
            { "generate", 0 },
            { "scenarios", 0 },
            { "tables", 0 },
            { "frontier", 0 },
        };

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_page_s_commands_run_and_its_links_lead_somewhere(string page)
    {
        string text = File.ReadAllText(InProject(page));
        foreach (Match block in Block().Matches(text))
        {
            string[] lines = block.Groups["body"].Value.TrimEnd().Split('\n');
            string kind = block.Groups["kind"].Value;
            if (kind.EndsWith(" tools", StringComparison.Ordinal) && Program is null)
                continue;
            if (kind.StartsWith("console", StringComparison.Ordinal))
            {
                Assert.Equal(string.Join('\n', lines[1..]), Shell(lines[0][2..]).TrimEnd());
            }
            else
            {
                foreach (string line in lines.Where(line => line.Contains("./iflow", StringComparison.Ordinal)))
                    Shell(line);
            }
        }
        foreach (Match link in Link().Matches(text))
        {
            string target = Path.Combine(
                Path.GetDirectoryName(InProject(page)),
                link.Groups["path"].Value is "" ? Path.GetFileName(page) : link.Groups["path"].Value
            );
            Assert.True(Path.Exists(target), $"{link} leads nowhere");
            if (link.Groups["heading"].Success)
            {
                Assert.Contains(
                    link.Groups["heading"].Value,
                    File.ReadLines(target)
                        .Where(line => line.StartsWith('#'))
                        .Select(line => line.Replace("#", "").Trim().ToLowerInvariant().Replace(' ', '-'))
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Each_command_s_help_has_an_example_that_runs(string command, int exit)
    {
        string example = Assert.Single(Iflow(command, "--help").Expect(0).Output.Split('\n'), line =>
            line.StartsWith($"  iflow {command}", StringComparison.Ordinal) && !line.Contains('[')
        );
        Assert.NotEmpty(Shell("./" + example.Trim(), exit));
    }

    [Fact]
    public void Help_is_grouped_and_options_complete()
    {
        string help = Iflow("hunt", "--help").Expect(0).Output;
        Assert.InRange(
            help.IndexOf("--count N", StringComparison.Ordinal),
            0,
            help.IndexOf("Talking to the solver:", StringComparison.Ordinal)
        );
        Assert.Equal("lex\nreal\n", Iflow("[suggest:16]", "solve x --order ").Expect(0).Output);
    }

    [Fact]
    public void The_readme_shows_its_first_two_files_whole()
    {
        string[] shown = File.ReadAllLines(InProject("README.md"));
        string[] cells = [.. shown.SelectMany(line => line.Split("  ", StringSplitOptions.TrimEntries))];
        var lines = Directory.GetFiles(InProject("examples"), "closed-road.*").SelectMany(File.ReadLines);
        Assert.All(lines.Where(line => line[0] != 'c'), line => Assert.Contains(line, cells));
    }

    [Fact]
    public void The_library_s_first_sample_gives_what_it_says()
    {
        var network = new NetworkBuilder()
            .AddNode("plant", supply: 4)
            .AddNode("store", supply: -4)
            .AddArc("plant", "store", Interval.FromCenter(3, 2), capacity: 3)
            .AddArc("plant", "store", Interval.FromEnds(9, 11))
            .Build();
        var solution = Solver.Solve(new Problem(network, Order.Real));

        string[] page = File.ReadAllLines(InProject("docs/library.md"));
        string[] sample =
        [
            .. page.SkipWhile(line => !line.StartsWith("var network", StringComparison.Ordinal))
                .TakeWhile(line => line != "```"),
        ];
        Assert.EndsWith($"// {solution.Total} with flows {string.Join(", ", solution.Flows)}", sample[^1]);
        Assert.Contains(
            string.Concat(sample[..^1].Select(line => $"        {line}\n")),
            File.ReadAllText(InProject("tests/ImpreciseFlow.Exact.Tests/Cli/ManualTests.cs"))
        );
    }

    private string Shell(string line)
    {
        var stated = ExitComment().Match(line);
        return Shell(line, stated.Success ? int.Parse(stated.Groups["code"].Value, CultureInfo.InvariantCulture) : 0);
    }

    private string Shell(string line, int exit)
    {
        var run = InShell(line, Program);
        Assert.True(run.Exit == exit, $"{line}\nexit {run.Exit}, not {exit}: {run.Error}");
        return run.Output;
    }

    [GeneratedRegex(@" # exit (?<code>\d)$")]
    private static partial Regex ExitComment();

    [GeneratedRegex(
        @"^```(?<kind>(sh|console)( tools)?)\n(?<body>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?<path>[^)#]*)(#(?<heading>[^)]*))?\)")]
    private static partial Regex Link();
}
