using System.CommandLine;
using System.Reflection;
using System.Text;
using ImpreciseFlow.Exact.Machine;
using ImpreciseFlow.Exact.Requests;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Tests.Cli;

/// <summary>The commands as a library: on named inputs, with no thread, no console and no disk.</summary>
public class RequestTests : Sandbox
{
    [Theory]
    [InlineData("solve harvest.json --unique")]
    [InlineData("solve closed-road.min --json")]
    [InlineData("verify harvest.json harvest-plan.sol")]
    [InlineData("verify masses.json masses-plan.txt --tolerance 1e-12 --json")]
    [InlineData("explain harvest.json --order real")]
    [InlineData("read masses.json masses-plan.txt")]
    [InlineData("compare harvest.json --arithmetic all")]
    [InlineData("frontier harvest.json")]
    [InlineData("scenarios harvest.json --json")]
    [InlineData("export closed-road.min --to svg")]
    public void In_memory_a_command_gives_what_the_command_line_does(string line)
    {
        string[] words = [.. line.Split(' ').Select(word => IsExample(word) ? InProject($"examples/{word}") : word)];
        var inputs = words.Where(File.Exists).ToDictionary(path => path, File.ReadAllBytes);

        var run = InMemory(new(inputs), words);

        Assert.NotEqual("", run.Output);
        Assert.Equal(Iflow(words), run);
    }

    /// <summary>It is large enough for the solver to race its two ways.</summary>
    [Fact]
    public void Without_threads_a_large_network_gets_the_same_flow()
    {
        var random = new Random(5);
        var text = new StringBuilder("p min 6000 36000\nn 1 900\nn 6000 -900\n");
        for (int arc = 0; arc < 36000; arc++)
        {
            int tail = (arc % 6000) + 1;
            int head = arc < 6000 ? (tail % 6000) + 1 : random.Next(1, 6001);
            text.Append($"a {tail} {head} 0 {(arc < 6000 ? 900 : random.Next(1, 9))} {random.Next(1, 4)}\n");
        }
        string path = Save(text.ToString());

        var run = InMemory(
            new(new Dictionary<string, byte[]> { [path] = File.ReadAllBytes(path) }),
            "solve",
            path,
            "--json"
        );

        Assert.Equal(Iflow("solve", path, "--json").Expect(0), run);
    }

    [Fact]
    public void Results_that_have_names_stay_in_memory()
    {
        var host = HostOf("[[1, 7], [7, 1]]", "[0, 1]");

        InMemory(host, "verify", "problem", "answer", "--report", "page.html", "--certificate", "proof").Expect(0);

        Assert.Equal(
            ["page.html", Path.Combine("proof", "answer.json"), Path.Combine("proof", "problem.json")],
            host.Files.Written.Keys.Order()
        );
        Assert.False(Path.Exists("proof"));
    }

    [Theory]
    [InlineData("verify problem answer --z3", "--z3 needs a machine")]
    [InlineData("solve problem --timeout 1", "--timeout needs a machine")]
    [InlineData("compare problem --solver x", "--solver needs a machine")]
    [InlineData("hunt --out cases", "hunt needs a machine")]
    [InlineData("solve other", "no input has this name")]
    [InlineData("solve problem -o problem", "would be lost")]
    public void What_memory_cannot_give_is_refused(string line, string why) =>
        InMemory(HostOf("[[1]]", "[0]"), line.Split(' ')).Refused(why);

    [Fact]
    public void A_file_on_the_disk_is_out_of_reach() =>
        InMemory(HostOf("", ""), "solve", InProject("examples/harvest.json")).Refused("no input has this name");

    [Fact]
    public void A_request_that_is_stopped_is_undecided()
    {
        var host = new MemoryHost(Inputs("[[1, 7], [7, 1]]", "")) { Cancellation = new(canceled: true) };
        Assert.Equal("", InMemory(host, "solve", "problem").Expect(3).Output);
    }

    [Theory]
    [InlineData("[[7, 1], [1, 7]]", "[1] 1 0", "answer_as='columns', count_from=0")]
    [InlineData("[[-inf, 1], [1, 7]]", "[0, 1]", "maximize=True")]
    public void Python_is_advised_in_its_own_words(string problem, string answer, string advice)
    {
        var host = new MemoryHost(Inputs(problem, answer)) { Spelling = Spelling.Python };
        var run = InMemory(host, "verify", "problem", "answer");
        Assert.Contains(advice, run.Output + run.Error);
        Assert.DoesNotContain("--", run.Output + run.Error);
    }

    [Fact]
    public void Each_setting_is_an_option_and_a_switch_takes_no_value()
    {
        var options = Request.WithCommands(new Command("iflow")).Subcommands.SelectMany(command => command.Options);
        var fields = typeof(Setting).GetFields(BindingFlags.Public | BindingFlags.Static);
        Assert.All(fields.Select(field => (Setting)field.GetValue(null)), setting =>
        {
            var option = options.First(option => option.Name == setting.ToString());
            bool isSwitch = Setting
                .Spelt(Spelling.Python, setting.ToString)
                .EndsWith("=True", StringComparison.Ordinal);
            Assert.Equal(option is Option<bool>, isSwitch);
        });
    }

    private static bool IsExample(string word) => File.Exists(InProject($"examples/{word}"));

    private static Dictionary<string, byte[]> Inputs(string problem, string answer) =>
        new() { ["problem"] = Encoding.UTF8.GetBytes(problem), ["answer"] = Encoding.UTF8.GetBytes(answer) };

    private static MemoryHost HostOf(string problem, string answer) => new(Inputs(problem, answer));

    private static Run InMemory(MemoryHost host, params string[] words)
    {
        var exit = Chunks.WithoutThreads(() => Request.Run(words, host));
        string output = Encoding.UTF8.GetString(host.Files.Printed.ToArray());
        return new((int)exit, output, string.Concat(host.Said.Select(line => line + "\n")));
    }
}
