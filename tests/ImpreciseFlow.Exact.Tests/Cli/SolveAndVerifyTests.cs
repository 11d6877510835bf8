namespace ImpreciseFlow.Exact.Tests.Cli;

public class SolveAndVerifyTests : Sandbox
{
    private const string Short = "p min 3 2\nn 1 9\nn 3 -9\na 1 2 0 9 1\na 2 3 0 4 1";

    private static readonly string Harvest = InProject("examples/harvest.json");

    [Fact]
    public void The_text_gives_the_total_the_order_s_meaning_and_the_other_order()
    {
        string text = Iflow("solve", Harvest).Expect(0).Output;
        Assert.All(
            [
                "⟨960, 85⟩",
                "960 + 85π ≈ 1227.03537555513",
                "least width first, then least center",
                "--order real",
                "⟨800, 115⟩",
            ],
            part => Assert.Contains(part, text)
        );
        Assert.DoesNotContain("--order real", Iflow("solve", Harvest, "--weights", "1,100pi").Output);
    }

    [Theory]
    [InlineData(".json")]
    [InlineData(".sol")]
    public void A_saved_solution_is_verified_in_its_own_terms(string ending)
    {
        string path = NewPath(ending);
        Iflow("solve", Harvest, "--order", "real", "--weights", "1,pi/4", "-o", path).Expect(0);
        Assert.Equal("real", Iflow("verify", Harvest, path, "--json").Expect(0)["order"]);
        Assert.Contains("--order real", Iflow("verify", Harvest, path, "--order", "lex").Expect(1).Output);
    }

    [Fact]
    public void A_suboptimal_flow_gets_its_gap_and_cycle()
    {
        var run = Iflow("verify", Harvest, InProject("examples/harvest-plan.sol"), "--json").Expect(1);
        Assert.Equal(
            ("suboptimal", Polynomial.Parse("5 + 2.5pi"), "[3, -4, -2]"),
            (run["verdict"], run.Polynomial("gap"), run["cycle"])
        );
    }

    [Fact]
    public void An_infeasible_problem_is_explained() =>
        Assert.Matches(@"Needs +Can get +Group\s+5 +9 +4 +node 3", IflowReading(Short, "solve", "-").Expect(1).Output);

    [Fact]
    public void A_rounding_error_in_the_supplies_is_named_exactly()
    {
        string text = IflowReading("p min 2 1\nn 1 0.30000000000000004\nn 2 -0.3\na 1 2 0 1 1", "solve", "-")
            .Expect(1)
            .Output;
        Assert.All(["0.00000000000000004", "rounding error", "--surplus"], part => Assert.Contains(part, text));
    }

    [Theory]
    [InlineData("p min 3 2\nn 1 9\nn 3 -3\na 1 2 0 9 1\na 2 3 0 4 1", "--surplus", 6)]
    [InlineData(Short, "--max-flow", 8)]
    public void Relaxed_supplies_are_solved_and_verified(string text, string goal, int cost)
    {
        var (problem, solved) = (Save(text), IflowReading(text, "solve", "-", goal, "--json").Expect(0));
        Assert.Equal((cost, 2), (solved.Polynomial("objective"), solved.Json.GetProperty("flows").GetArrayLength()));
        Iflow("verify", problem, Save(solved.Output), goal).Expect(0);
        Iflow("verify", problem, Save(solved.Output)).Expect(1);
    }

    [Fact]
    public void Snapping_says_what_it_changed()
    {
        var (problem, flow) = (
            Save("p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 9 1"),
            Save("s 2.9999999996\nf 1 2 2.9999999996")
        );
        Assert.Contains("--snap", Iflow("verify", problem, flow).Expect(1).Output);
        Assert.Equal(
            "3",
            Iflow("verify", problem, flow, "--snap", "1e-6", "--json")
                .Expect(0)
                .Json.GetProperty("snapped")[0]
                .GetProperty("to")
                .GetString()
        );
    }

    [Fact]
    public void Costs_can_be_read_as_doubles_while_amounts_stay_as_written()
    {
        string problem = Save("p min 3 2\nn 1 0.1\nn 2 0.2\nn 3 -0.3\na 1 3 0 1 0.1\na 2 3 0 1 0");
        Assert.Equal(
            Rational.FromDouble(0.1) / 10,
            Iflow("solve", problem, "--read-as", "binary64-costs", "--json").Expect(0).Polynomial("objective")
        );
        Assert.Contains("binary64-costs", Iflow("solve", problem, "--read-as", "binary64").Expect(1).Error);
    }

    [Fact]
    public void Uniqueness_is_told_on_request()
    {
        Assert.Equal("True", Iflow("solve", Harvest, "--unique", "--json")["unique"]);
        Assert.Equal("False", IflowReading("p min 1 1\na 1 1 0 1 0", "solve", "-", "--unique", "--json")["unique"]);
    }

    [Theory]
    [InlineData("--order", "best", "lex, real")]
    [InlineData("--weights", "0,pi", "not a positive")]
    [InlineData("--weights", "1", "take 2 weights")]
    [InlineData("--timeout", "0", "positive")]
    [InlineData("--supply", "a=1", "own supplies")]
    [InlineData("--frobnicate", "1", "--help")]
    public void Bad_options_are_refused(string option, string value, string cause) =>
        Iflow("solve", Harvest, option, value).Refused(option, cause);

    [Fact]
    public void Missing_and_swapped_files_are_named()
    {
        Iflow("solve", NewPath()).Refused("file1", "no such file");
        Iflow("solve", Folder).Refused("folder");
        Iflow("verify", Save("{\"flows\": []}"), Harvest).Refused("looks like a solution");
        Iflow("verify", Harvest, Harvest).Refused("looks like a problem");
        Iflow("solve", Harvest, "-o", Path.Combine(Folder, "no", "such.json")).Refused("folder does not exist");
    }

    [Fact]
    public void An_input_is_never_overwritten()
    {
        string path = Save(Short);
        Iflow("solve", path, "-o", path).Refused("is an input");
        Assert.Equal(Short, File.ReadAllText(path));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        string path = Save("old");
        Assert.Throws<InputException>(() => ImpreciseFlow.Exact.Formats.Text.Files.Write(path, stream =>
            {
                stream.WriteByte(1);
                throw new IOException("No space left on device");
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Fact]
    public void Names_cannot_drive_the_terminal()
    {
        string text = IflowReading(
                """{"arcs": [{"from": "\u001b[2J[red]", "to": "\u001b[2J[red]", "cost": -1, "capacity": 1}]}""",
                "solve",
                "-"
            )
            .Expect(0)
            .Output;
        Assert.Contains(@"\u001B[2J[red]", text);
        Assert.DoesNotContain('\e', text);
    }
}
