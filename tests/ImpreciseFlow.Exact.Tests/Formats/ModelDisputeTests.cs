namespace ImpreciseFlow.Exact.Tests.Formats;

/// <summary>A file that HiGHS, SCIP, CBC and GLPK read in different ways has an assumption, and no other has.</summary>
public class ModelDisputeTests : Sandbox
{
    private const string Integer = "COLUMNS| m 'MARKER' 'INTORG'| x o -1 r 1| m 'MARKER' 'INTEND'|RHS| s r 9";
    private const string Real = "COLUMNS| x o -1 r 1|RHS| s r 9";

    private static string Mps(string body) => $"NAME|ROWS| N o| L r|{body}|ENDATA|".Replace('|', '\n');

    private static string Lp(string text) => $"{text}|End|".Replace('|', '\n');

    private static void AssertRead(string text, string optimum, string assumed)
    {
        var problem = ProblemFile.Parse(text);
        var solution = Solver.Solve(problem);
        bool isOptimal = solution.Status == Status.Optimal;
        Assert.Equal(optimum, isOptimal ? $"{problem.Network.AsStated(solution.Objective)}" : $"{solution.Status}");
        AssertAssumed(problem.Network.Question.Origin.Assumed, assumed);
    }

    private static void AssertAssumed(IEnumerable<string> sentences, string words)
    {
        if (words is null)
            Assert.Empty(sentences);
        else
            Assert.Contains(words, Assert.Single(sentences));
    }

    private void AssertJudged(string model, string answer, string verdict, string assumed, params string[] more)
    {
        var run = Iflow(["verify", Save(model), Save(answer), "--json", .. more]);
        Assert.Equal(verdict, run["verdict"]);
        AssertAssumed(run.Json.GetProperty("assumed").EnumerateArray().Select(item => item.GetString()), assumed);
    }

    [Theory]
    [InlineData("max|x|st|r: x - y <= 1|bounds|x <= 1e20", "Unbounded", "1e20")]
    [InlineData("max|x|st|r: x + y <= 100000000000000000000", "Unbounded", "1e20")]
    [InlineData("min|x|st|r: x - y <= 1|bounds|x >= -10E20", "Unbounded", "1e20")]
    [InlineData("max|x|st|r: x - y <= 1|bounds|x <= 99e18", "99000000000000000000", null)]
    [InlineData("max|x|st|r: x + y <= 7|bounds|x <= 10E20", "7", null)]
    [InlineData("max|x|st|r: x + y = 1e20", "100000000000000000000", null)]
    [InlineData("max|x|st|r: x + y = 2e20|bounds|x <= 1e20", "200000000000000000000", "1e20")]
    [InlineData("max|x|st|r: x + y <= 9|binaries|x|bounds|x <= 5", "1", "HiGHS and GLPK keep the stated")]
    [InlineData("max|x|st|r: x + y <= 9|bounds|x <= 5|binaries|x", "1", "HiGHS and GLPK keep the stated")]
    [InlineData("min|x|st|r: x + y <= 9|binaries|x|bounds|x free", "0", "HiGHS and GLPK keep the stated")]
    [InlineData("max|x|st|r: x + y <= 9|binaries|x|bounds|x <= 0", "0", null)]
    [InlineData("max|x|st|r: x + y <= 9|bounds|0 <= x <= 1.0|binaries|x", "1", null)]
    [InlineData("max|x|st|r: x + y <= 9|binaries|y|Int|x", "9", "Int begins a section")]
    [InlineData("max|x|st|r: x + y <= 9|generals|y|Int|x", "9", null)]
    [InlineData("max|o: int|st|r: int + y <= 9|bounds|int <= 4", "4", null)]
    [InlineData("min|x|st|r: x + y <= 9|bounds|x >= 2|0 <= x <= 4", "0", "SCIP keeps the first")]
    [InlineData("max|x|st|r: x + y <= 9|bounds|x <= 2|x <= inf", "9", "SCIP keeps the first")]
    [InlineData("max|x|st|r: x + y <= 9|bounds|x <= 2|x <= 4", "4", null)]
    [InlineData("max|x|st|r: x + y + 2 <= 9", "7", "HiGHS and CBC drop it")]
    [InlineData("max|x|st|r: x + y + 0 <= 9", "9", null)]
    [InlineData("max|x + x|st|r: x + y <= 9", "18", "twice in the objective")]
    public void In_LP(string text, string optimum, string assumed) => AssertRead(Lp(text), optimum, assumed);

    [Theory]
    [InlineData(Integer, "-9", "HiGHS, SCIP, CBC and GLPK take it for binary")]
    [InlineData(Integer + "|BOUNDS| LO b x 0", "-9", null)]
    [InlineData(Real + "|BOUNDS| UP b x -2", "2", "HiGHS, SCIP and GLPK keep 0")]
    [InlineData(Real + "|BOUNDS| UP b x 3| UP b x 5", "-5", "HiGHS keeps the first")]
    [InlineData(Real + "|BOUNDS| UP b x 3| FR b x", "-9", "HiGHS keeps the first")]
    [InlineData(Real + "|BOUNDS| UP b x 3| UP b x 3.0| MI b x", "-3", null)]
    [InlineData(Real + "|BOUNDS| LI b x 0| UI b x 10E20", "-9", null)]
    [InlineData("COLUMNS| x o -1 r -1|BOUNDS| LI b x 0| UI b x 10E20", "Unbounded", "1e20")]
    public void In_MPS(string body, string optimum, string assumed) => AssertRead(Mps(body), optimum, assumed);

    [Theory]
    [InlineData("x 5\ny 5\n", null)]
    [InlineData("x 3e20\ny 3e20\n", "1e20")]
    public void An_answer_past_a_huge_bound_rests_on_its_being_none(string answer, string assumed) =>
        AssertJudged(Lp("min|x - y|st|r: x - y = 0|bounds|x <= 1e20"), answer, "verified", assumed);

    [Theory]
    [InlineData("LO", "s mip 1 1 n 0\ni 1 0\nj 1 0\ne o f\n", "refuted", "GLPK keeps an upper bound of 1")]
    [InlineData("LO", "Non-zeros: 1\nStatus: INTEGER EMPTY\n", "refuted", "GLPK keeps an upper bound of 1")]
    [InlineData("LO", "x 1\n", "suboptimal", "GLPK keeps an upper bound of 1")]
    [InlineData("LO", "x 2\n", "suboptimal", null)]
    [InlineData("LO", "x 9\n", "verified", null)]
    [InlineData("LI", "x 1\n", "suboptimal", null)]
    public void GLPK_s_bound_on_a_marked_integer_is_named_where_it_may_explain_a_no(
        string kind,
        string answer,
        string verdict,
        string assumed
    ) => AssertJudged(Mps($"{Integer}|BOUNDS| {kind} b x 0"), answer, verdict, assumed);

    /// <summary>GLPK gives the constant the other sign: its total is -9 + 4, and ours is -9 - 4.</summary>
    [Theory]
    [InlineData("c Problem: t\nc Objective: o = -5 (MINimum)\ns bas 1 1 f f -5\ni 1 u 9 -1\nj 1 b 9 0\ne o f\n")]
    [InlineData(
        "Non-zeros: 1\nStatus: OPTIMAL\nObjective: o = -5 (MINimum)\nNo. Column name\n---\n1 x B 9 0\nEnd of output\n"
    )]
    public void Both_of_glpsol_s_files_get_one_verdict(string answer)
    {
        string model = Mps(Real + "| s o 4");
        AssertJudged(model, answer, "verified", "constant");
        AssertJudged(model, answer.Replace("-5", "-6"), "refuted", "constant");
    }

    [Fact]
    public void GLPK_s_columns_are_the_model_s_in_order_and_number()
    {
        const string Answer = "s bas 1 2 f f 20\ni 1 s 10 5\nj 1 b 4 0\nj 2 u 6 -5\ne o f\n";
        AssertJudged(Lp("min|5 hire|st|r: own + hire = 10|bounds|own <= 6"), Answer, "verified", null);
        Iflow("verify", Save(Lp("min|5 hire|st|r: own + hire + buy = 10")), Save(Answer)).Refused("2 columns");
    }

    [Fact]
    public void A_bare_list_rests_on_the_order_of_an_LP_file_s_variables()
    {
        string model = Lp("min|5 hire|st|r: own + hire = 10|bounds|own <= 6");
        AssertJudged(model, "[4, 6]", "verified", "first mentions them: hire, own");
        AssertJudged(model, "[6, 4]", "suboptimal", "--answer-as flows");
        AssertJudged(model, "[5, 5]", "suboptimal", null);
        AssertJudged(model, "[4, 6]", "verified", null, "--answer-as", "flows");
        AssertJudged(Mps("COLUMNS| x o -1 r 1| y r 1|RHS| s r 9"), "[9, 0]", "verified", null);
    }
}
