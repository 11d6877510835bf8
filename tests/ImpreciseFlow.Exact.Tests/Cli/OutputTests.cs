namespace ImpreciseFlow.Exact.Tests.Cli;

/// <summary>No result replaces an input or another result, by whichever name, and a refusal writes nothing.</summary>
public class OutputTests : Sandbox
{
    private const string Problem = "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 2 3\n";

    private string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Each word with @ is a path in the folder.</summary>
    private Run InFolder(string line) =>
        Iflow([.. line.Split(' ').Select(word => word[0] == '@' ? PathOf(word[1..]) : word)]);

    private string[] Contents() =>
        [
            .. Directory
                .GetFiles(PathOf("real"), "*", SearchOption.AllDirectories)
                .Order()
                .Select(file => $"{file}: {File.ReadAllText(file)}"),
        ];

    private void MakeFiles()
    {
        Directory.CreateDirectory(PathOf("real/deep"));
        Directory.CreateDirectory(PathOf("real/case"));
        foreach (string name in new[] { "p.min", "problem.json", "case/problem.min", "case/case.json", "t.smt2" })
            File.WriteAllText(PathOf($"real/{name}"), Problem);
        File.WriteAllText(PathOf("real/a.sol"), "f 1 2 1\n");
        File.WriteAllText(PathOf("real/x"), "mine");
        Directory.CreateSymbolicLink(PathOf("link"), "real");
        Directory.CreateSymbolicLink(PathOf("far"), "real/deep");
        File.CreateSymbolicLink(PathOf("real/deep/up"), "../p.min");
        File.CreateSymbolicLink(PathOf("dangling"), "link/new");
    }

    [Theory]
    [InlineData("solve @real/p.min -o @link/p.min", "is an input")]
    [InlineData("solve @real/p.min --text @real/x -o @far/up", "is an input")]
    [InlineData("solve @real/p.min --coq @real/x --smt2 @link/p.min", "is an input")]
    [InlineData("verify @real/p.min @real/a.sol --vipr @real/x --report @link/a.sol", "is an input")]
    [InlineData("read @real/problem.json --out @link", "is an input")]
    [InlineData("export @real/case --to json -o @link/case/problem.min", "is an input")]
    [InlineData("replay @real -o @link/case/case.json", "is an input")]
    [InlineData("hunt --near @real/case --out @real/found -o @real/case/case.json", "is an input")]
    [InlineData("prove @real -o @link/t.smt2", "is an input")]
    [InlineData("solve @real/p.min -o @real/x --text @real/x", "two results")]
    [InlineData("solve @real/p.min --coq @real/new --report @link/new", "two results")]
    [InlineData("solve @real/p.min --vipr @real/new -o @dangling", "two results")]
    [InlineData("solve @real/p.min --coq @real/x --text -", "two results")]
    [InlineData("read @real/p.min @real/a.sol --out @real/deep -o @far/answer.json", "two results")]
    [InlineData("hunt --out @real/found -o @link/found/summary.md", "two results")]
    public void A_clash_is_refused_before_anything_is_written(string line, string words)
    {
        MakeFiles();
        string[] before = Contents();
        InFolder(line).Refused(words);
        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData("ln real/p.min hard; ./iflow solve real/p.min -o hard")]
    [InlineData("./iflow solve - -o real/p.min < real/p.min")]
    [InlineData("./iflow solve real/p.min >> real/p.min")]
    public void Hard_links_and_standard_streams_are_names_of_an_input_too(string line)
    {
        MakeFiles();
        InShell(line).Refused("is an input");
        Assert.Equal(Problem, File.ReadAllText(PathOf("real/p.min")));
    }

    [Fact]
    public void A_result_goes_where_its_links_lead()
    {
        MakeFiles();
        InFolder("solve @real/problem.json --format dimacs -o @far/up").Expect(0);
        Assert.Contains("f 1 2 1", File.ReadAllText(PathOf("real/p.min")));
    }

    [Fact]
    public void Words_beside_a_file_are_printed_once()
    {
        MakeFiles();
        string words = InFolder("solve @real/p.min -o @real/x").Expect(0).Output;
        Assert.Equal(words, InFolder("solve @real/p.min -o @real/x --text -").Expect(0).Output);
    }
}
