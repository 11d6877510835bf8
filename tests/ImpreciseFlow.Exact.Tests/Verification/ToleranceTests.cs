using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Solvers.Running;

namespace ImpreciseFlow.Exact.Tests.Verification;

/// <summary>A tolerance on models, on totals and on assignments, and what is said of it.</summary>
public class ToleranceTests : Sandbox
{
    private const string Masses =
        """{"a": [0.5, 0.5], "b": [0.25, 0.25, 0.5000000000000001], "M": [[1, 2, 3], [3, 1, 2]]}""";
    private const string Free = """{"a": [0.5, 0.5], "b": [0.5, 0.5], "M": [[0, 1], [1, 0]]}""";
    private const string Million = "p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 2 1000000\na 2 1 0 2 1";
    private const string Ties = "[[1, 1], [1, 1]]";
    private const string NearlyWhole = "[[0.9999999999, 1e-10], [1e-10, 0.9999999999]]";

    [Theory]
    // Bounds that contradict each other are missed by as much as they say.
    [InlineData("a: x + y >= 1500000\n b: x + y <= 1000", "x 1500000", "violated", "1499000")]
    [InlineData("a: x >= 1500000\n b: x <= 1000", "x 1000", "violated", "1499000")]
    [InlineData("a: x >= 1e7\n b: x <= 9999999\n c: y >= 9000\n d: y <= 0", "x 1e7\ny 9000", "violated", "9000")]
    [InlineData("a: x >= 0.30000000000000004\n b: x <= 0.3", "x 0.3", "close", "4e-17")]
    [InlineData("a: x + y >= 2e-9\n b: x + y <= 1e-9", "x 2e-9", "violated", "1e-9")]
    // A negative value sets the scale too.
    [InlineData("a: x + y = -1e9\nBounds\n x free", "x -1000000001", "close", "1")]
    [InlineData("a: x + y = -1e9\nBounds\n x free", "x -1000001001", "violated", "1001")]
    // No scaling of a row hides a miss, or makes one of rounding.
    [InlineData("a: 1e9 x + 1e9 y >= 1e9", "x 0.9999999", "close", "100")]
    [InlineData("a: -1e-9 x - 1e-9 y <= -1e-9", "x 0.5", "violated", "5e-10")]
    [InlineData("a: x >= 1e6\n b: 1e6 y >= 1e6", "x 1e6\ny 0.5", "violated", "500000")]
    [InlineData("a: 1e9 x >= 1e9\n b: y >= 1", "x 1\ny 0.5", "violated", "0.5")]
    public void A_model_s_misses_are_in_its_own_units(string rows, string answer, string verdict, string miss)
    {
        var run = Judge(Model(rows), answer, "--tolerance", "1e-6", "--z3");
        Assert.Equal((verdict, Rational.Parse(miss)), (run["verdict"], Rational.Parse(run["infeasibility"])));
    }

    [Fact]
    public void A_broken_row_is_named_with_its_own_numbers()
    {
        var run = Judge(Model("a: -4 x - 4 y <= -20\n b: 2 x + 2 y <= 6"), "x 4");
        string[] Fields(string name) =>
            [.. run.Json.GetProperty("violations").EnumerateArray().Select(miss => miss.GetProperty(name).GetString())];
        Assert.Equal(["a", "b"], Fields("row"));
        Assert.Equal(["4", "2"], Fields("amount"));
        Assert.Equal(["row a is -16, and must be at most -20", "row b is 8, and must be at most 6"], Fields("message"));
    }

    [Theory]
    [InlineData(Masses, "1.7500000000000002", "1e-9", "close", false)]
    [InlineData(Masses, "1.7501", "1e-9", "refuted", false)]
    [InlineData(Masses, "1.7500000000000002", "1e-17", "refuted", false)]
    [InlineData(Masses, "1.76", "0.01", "close", false)]
    [InlineData(Masses, "1.77", "0.01", "refuted", false)]
    [InlineData(Million, "1000000", "1e-3", "verified", false)]
    [InlineData(Million, "1001000", "1e-3", "close", false)]
    [InlineData(Million, "1001001", "1e-3", "refuted", false)]
    [InlineData(Free, "3.1e-11", "1e-9", "close", false)]
    [InlineData(Free, "3.1e-9", "1e-9", "refuted", false)]
    [InlineData("p min 2 2\nn 1 1\nn 2 -1.001\na 1 2 0 2 1\na 2 1 0 2 1", "1.0", "1e-9", "refuted", false)]
    [InlineData("p min 2 2\nn 1 1\nn 2 -1.0000000001\na 1 2 0 inf 1\na 2 1 0 inf -2", "1.0", "1e-9", "refuted", false)]
    [InlineData("p min 2 2\nn 1 1\nn 2 -1.0000000001\na 1 2 0 2 1/3\na 2 1 0 2 1", "0.333333", "1e-9", "close", true)]
    public void A_total_alone_takes_the_tolerance(
        string problem,
        string total,
        string tolerance,
        string verdict,
        bool assumes
    )
    {
        var run = Judge(problem, total, "--tolerance", tolerance);
        Assert.Equal((verdict, assumes), (run["verdict"], run["assumed"] != "[]"));
    }

    [Theory]
    [InlineData(Million, "s 1001000\nf 1 2 1", "close")]
    [InlineData(Million, "s 1001001\nf 1 2 1", "refuted")]
    [InlineData("p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 2 0\na 1 2 0 2 1", "s 0.0\nf 1 2 0.9999\nf 1 2 0.0001", "close")]
    [InlineData("p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 2 0\na 1 2 0 2 1", "s 0.1\nf 1 2 1\nf 1 2 0", "refuted")]
    public void So_does_a_total_beside_a_flow(string problem, string answer, string verdict) =>
        Assert.Equal(verdict, Judge(problem, answer, "--tolerance", "1e-3")["verdict"]);

    [Theory]
    [InlineData(
        """{"a": [10000000005], "b": [5, 1e10], "M": [[3, 0]]}""",
        "[[0, 10000000005]]",
        "column 0 sums to 0, not 5"
    )]
    [InlineData(
        "[[1, 400, null], [400, 1, null], [null, null, 1e12]]",
        "[[0, 1, 0], [1, 0, 0], [0, 0, 1]]",
        "800 against 2"
    )]
    [InlineData(
        """{"a": [0.5, 0.5], "b": [0.5, 0.5000000000000001], "M": [[0.3, 1e18], [1, 0.3]]}""",
        "[[0.5, -2e-16], [0, 0.5]]",
        "-199.7 instead of 0.3"
    )]
    public void Close_says_what_it_forgave(string problem, string answer, string words) =>
        Assert.Contains(words, Judge(problem, answer, "--tolerance", "1e-9").Expect(0)["notes"]);

    [Theory]
    [InlineData(Masses, "[[0.25, 0.1, 0.15], [0, 0.15, 0.35000000000000003]]")]
    [InlineData(Free, "[[0.49999999999, 1e-11], [1e-11, 0.49999999999]]")]
    public void Rounding_needs_no_note(string problem, string answer) =>
        Assert.Equal("[]", Judge(problem, answer, "--tolerance", "1e-9").Expect(0)["notes"]);

    [Theory]
    [InlineData(Ties, "[[0.5, 0.5], [0.5, 0.5]]", "", "violated", "violated")]
    [InlineData(Ties, "[[0.5, 0.5], [0.5, 0.5]]", "--tolerance 0.9", "violated", "violated")]
    [InlineData("[[1, 1, 1], [1, 1, 1]]", "[[0.5, 0.5, 0], [0, 0, 1]]", "", "violated", "violated")]
    [InlineData(Ties, NearlyWhole, "", "violated", "violated")]
    [InlineData(Ties, NearlyWhole, "--tolerance 1e-9", "close", "optimal")]
    [InlineData(Ties, NearlyWhole, "--snap 1e-9", "verified", "optimal")]
    [InlineData(Ties, "[[1, 1e-10], [0, 1]]", "--tolerance 1e-9", "close", "optimal")]
    [InlineData("[[2, 1], [1, 2]]", NearlyWhole, "--tolerance 1e-9", "suboptimal", "suboptimal")]
    [InlineData(
        """{"a": [1, 1], "b": [1, 1], "M": [[1, 1], [1, 1]]}""",
        "[[0.5, 0.5], [0.5, 0.5]]",
        "",
        "verified",
        "optimal"
    )]
    [InlineData(
        "Minimize\n x + y\nSubject To\n a: x + y = 1\nGeneral\n x\nEnd",
        "x 0.9999999999\ny 1e-10",
        "--tolerance 1e-9",
        "close",
        "optimal"
    )]
    public void An_assignment_is_whole_for_every_checker(
        string problem,
        string answer,
        string options,
        string verdict,
        string z3
    )
    {
        string[] proofs = [NewPath(".v"), NewPath()];
        string[] given = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var run = Judge(problem, answer, [.. given, "--z3", "--coq", proofs[0], "--vipr", proofs[1]]);
        Assert.Equal((verdict, z3), (run["verdict"], run["z3"]));
        Assert.All(proofs, path =>
            Assert.Equal(verdict != "verified", File.ReadAllText(path).Contains("NOT verified"))
        );
    }

    [Theory]
    [InlineData("Matrix", "[[0.5, 0.5], [0.5, 0.5]]", SolverFailure.Violated)]
    [InlineData("Dimacs", "[0.5, 0.5, 0.5, 0.5]", SolverFailure.None)]
    [InlineData("Lp", "x1 0.5\nx2 0.5\nx3 0.5\nx4 0.5", SolverFailure.None)]
    public void Only_a_solver_that_was_sent_a_matrix_is_to_blame_for_fractions(
        string form,
        string answer,
        SolverFailure failure
    ) => Assert.Equal(failure, Try(Enum.Parse<SentForm>(form), answer, tolerance: null));

    [Theory]
    [InlineData("s 2.001\nf 1 3 1\nf 2 4 1", SolverFailure.None)]
    [InlineData("s 2.003\nf 1 3 1\nf 2 4 1", SolverFailure.WrongTotal)]
    public void A_solver_s_total_gets_the_tolerance(string answer, SolverFailure failure) =>
        Assert.Equal(failure, Try(SentForm.Dimacs, answer, new(1, 1000)));

    [Fact]
    public void Snapping_is_not_advised_where_no_flow_is_exact()
    {
        Assert.Contains("--snap", Judge(Million, "[0.9999999999, 0]")["reason"]);
        string reason = Judge(Masses, "[[0.25, 0.25, 0], [0, 0, 0.5]]")["reason"];
        Assert.Contains("--tolerance 1e-12", reason);
        Assert.DoesNotContain("--snap", reason);
    }

    [Theory]
    [InlineData("a 1 2 0 1 1", true)]
    [InlineData("a 2 1 0 1 1", false)]
    public void A_capacity_is_advised_only_where_an_arc_crosses(string arc, bool isAdvised)
    {
        string problem = Save($"p imin 2 1\nn 1 5\nn 2 -5\n{arc} 1");
        Assert.Equal(isAdvised, Iflow("solve", problem).Expect(1).Output.Contains("the capacity of arc 1"));
        Assert.Contains(isAdvised ? "Raise a capacity" : "No arc", Iflow("frontier", problem).Output);
    }

    [Theory]
    [InlineData("solve", "-3", true)]
    [InlineData("solve", "-5", true)]
    [InlineData("solve --surplus", "-3", false)]
    [InlineData("frontier", "-3", true)]
    [InlineData("frontier --surplus", "-3", false)]
    [InlineData("scenarios", "-7", true)]
    public void Only_an_option_that_is_not_yet_given_is_advised(string command, string demand, bool isAdvised)
    {
        string problem = Save($"p imin 2 1\nn 1 5\nn 2 {demand}\na 1 2 0 1 1 1");
        string output = Iflow([.. command.Split(' '), problem]).Expect(1).Output;
        Assert.Equal(isAdvised, output.Contains("--surplus") || output.Contains("--max-flow"));
    }

    private static SolverFailure Try(SentForm form, string answer, Rational? tolerance)
    {
        var protocol = Protocol.Usual with { Form = form, Shape = ProblemShape.Assignment };
        var input = SolverInput.Of(ProblemFile.Parse(Ties), integerCosts: true, protocol, default);
        var referee = new Referee(ChecksTotal: tolerance is not null, tolerance);
        return referee.Judge(input, new SolverOutput(answer, null), TimeSpan.Zero, default).Failure;
    }

    private static string Model(string rows) => $"Minimize\n obj: x + 2 y\nSubject To\n {rows}\nEnd\n";

    private Run Judge(string problem, string answer, params string[] options) =>
        Iflow(["verify", Save(problem), Save(answer), "--json", .. options]);
}
