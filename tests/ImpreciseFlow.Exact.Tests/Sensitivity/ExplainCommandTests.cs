using System.Text.Json;

namespace ImpreciseFlow.Exact.Tests.Sensitivity;

public class ExplainCommandTests : Sandbox
{
    /// <summary>Two units go by two equal arcs and a dearer one.</summary>
    private const string Lanes = "p min 2 3\nn 1 2\nn 2 -2\na 1 2 0 2 1000\na 1 2 0 2 1000\na 1 2 0 2 1000.5\n";

    [Fact]
    public void An_optimal_answer_is_explained_as_it_is()
    {
        var run = Iflow("explain", Save(Lanes), Save("""{"flows": [1, 1, 0]}"""), "--json").Expect(0);
        Assert.Equal("verified", run["verdict"]);
        Assert.Equal("""1 0 2 ["1000"] ["1000"]""", Fields(run, "arcs", 0, "flow least most costFrom costTo"));
        Assert.Equal("""0 0 0 ["1000"] null""", Fields(run, "arcs", 2, "flow least most costFrom costTo"));
    }

    [Theory]
    [InlineData("--tolerance", "close", "our own")]
    [InlineData("--snap", "verified", "after --snap")]
    public void An_answer_in_floating_point_leads_to_an_exact_optimum(string option, string verdict, string note)
    {
        string answer = Save("""{"flows": [1.9999999999999, 0, 1e-13]}""");
        var run = Iflow("explain", Save(Lanes), answer, option, "1e-9", "--json").Expect(0);
        Assert.Equal((verdict, "0"), (run["verdict"], Fields(run, "arcs", 2, "flow")));
        Assert.Contains(note, run.Error);
    }

    [Fact]
    public void A_wrong_answer_gets_its_verdict_and_no_figures()
    {
        var run = Iflow("explain", Save(Lanes), Save("""{"flows": [1, 0, 1]}"""), "--json").Expect(1);
        Assert.Equal("suboptimal", run["verdict"]);
        Assert.False(run.Json.TryGetProperty("arcs", out _));
    }

    [Fact]
    public void An_infeasible_problem_gets_its_shortfall()
    {
        string problem = Save("p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 2 1\n");
        Assert.Equal("3", Iflow("explain", problem, "--json").Expect(1)["shortfall"]);
        Assert.Equal("3", Iflow("explain", problem, Save("s infeasible"), "--json").Expect(0)["shortfall"]);
    }

    [Fact]
    public void The_figures_are_a_table()
    {
        string table = NewPath(".csv");
        Iflow("explain", Save(Lanes), "-o", table).Expect(0);
        string[] lines = File.ReadAllLines(table);
        Assert.Equal("arc,from,to,flow,least,most,cost,cost from,cost to,capacity value", lines[0]);
        Assert.Equal("3,1,2,0,0,0,1000.5,1000,,0", lines[3]);
    }

    [Fact]
    public void The_text_says_how_many_digits_matter()
    {
        string text = Iflow("explain", Save(Lanes)).Expect(0).Output;
        Assert.Contains("other optima differ on 2 arcs", text);
        Assert.Contains("It may fall by 0.5, so it must be known to 4 digits.", text);
    }

    [Fact]
    public void Gains_keep_their_sign()
    {
        var run = Iflow("explain", Save("[[9, 2], [3, 7]]"), "--maximize", "--json").Expect(0);
        Assert.Equal("""0 0 ["9"] ["-2"] null""", Fields(run, "arcs", 0, "row column cost costFrom costTo"));
        Assert.Equal("""column 1 ["2"] ["13"]""", Fields(run, "nodes", 3, "node more less"));
    }

    /// <summary>DIMACS gives each cell a capacity of 1, which is no limit of the user's.</summary>
    [Fact]
    public void A_cell_of_an_assignment_takes_more_demand()
    {
        var run = Iflow("explain", Save("p asn 4 4\nn 1\nn 2\na 1 3 1\na 1 4 5\na 2 3 5\na 2 4 1\n"), "--json");
        Assert.Equal("""["1"] ["1"]""", Fields(run.Expect(0), "nodes", 2, "more less"));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, true)]
    public void An_interval_that_reaches_past_its_range_is_named(int width, bool isNamed)
    {
        string problem = Save($"p imin 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 10 {width}\na 1 2 0 1 12 0\n");
        string text = Iflow("explain", problem, "--rank", "middle").Expect(0).Output;
        Assert.Equal(isNamed, text.Contains("moved to one of its own ends"));
    }

    [Fact]
    public void Variables_are_chosen_by_names_that_may_have_commas()
    {
        string model = Save("Minimize\n c: x(1,2) + 2 y + 3 z\nSubject To\n d: x(1,2) + y + z >= 4\nEnd\n");
        var run = Iflow("explain", model, "--arcs", "x(1,2),z", "--json").Expect(0);
        Assert.Equal(
            ["x(1,2)", "z"],
            run.Json.GetProperty("arcs").EnumerateArray().Select(arc => arc.GetProperty("variable").GetString())
        );
        Assert.Equal(
            """d ["1"] ["1"]""",
            Fields(Iflow("explain", model, "--at", "d", "--json"), "rows", 0, "row more less")
        );
    }

    [Theory]
    [InlineData("--arcs 4", "numbers from 1 to 3")]
    [InlineData("--at 7", "has no '7'")]
    [InlineData("--relative-to 7", "has no '7'")]
    [InlineData("--relative-to 1 --surplus", "Leave it out")]
    public void What_is_not_there_is_refused(string options, string why) =>
        Iflow(["explain", Save(Lanes), .. options.Split(' ')]).Refused(why);

    private static string Fields(Run run, string list, int index, string names)
    {
        var entry = run.Json.GetProperty(list)[index];
        var values = names.Split(' ').Select(entry.GetProperty);
        return string.Join(
            ' ',
            values.Select(value => value.ValueKind == JsonValueKind.String ? value.GetString() : value.GetRawText())
        );
    }
}
