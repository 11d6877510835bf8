using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Tests.Binding;

/// <summary>
/// One answer to a row, at the edge of some rule of reading. Its outcome is a verdict, which may rest on an
/// assumption, or some words of a refusal.
/// </summary>
public class ReadingTests : Sandbox
{
    private const string Square = "[[4, 1, 7], [7, 6, 2], [3, 9, 9]]";
    private const string Diagonal = "[[1, 9], [9, 1]]";
    private const string TwoOfThree = "[[1, 9, 9], [9, 1, 9], [9, 9, 9]]";
    private const string Labelled = ",X,Y,Z\nAb,1,9,9\naB,9,1,9\nC,9,9,1";
    private const string Line = "p min 3 2\nn 1 1\nn 3 -1\na 1 2 0 9 1\na 2 3 0 9 1";
    private const string Edges = "3 2 1 3\n1 2 5 2\n2 3 4 3";
    private const string Twins = "p min 3 3\nn 1 6\nn 2 -6\na 1 2 0 6 2\na 1 2 0 9 12\na 1 3 0 6 1";
    private const string TwoByTwo = "p min 4 4\nn 1 3\nn 2 1\nn 3 -1\nn 4 -3\n";
    private const string TwoByThree =
        "p min 5 5\nn 1 3\nn 2 1\nn 3 -1\nn 4 -2\nn 5 -1\n"
        + "a 1 3 0 9 1\na 1 4 0 9 1\na 2 4 0 9 5\na 2 5 0 9 1\na 2 3 0 9 5";
    private const string Matching = "p min 4 3\nn 1 1\nn 2 1\nn 3 -1\nn 4 -1\na 1 3 0 1 9\na 1 4 0 1 1\na 2 3 0 1 1";
    private const string Shuffled = """
        {"nodes": [{"id": 1, "supply": 2}, {"id": 3}, {"id": 2}, {"id": 4, "supply": -2}],
         "arcs": [{"from": 1, "to": 3, "cost": 1}, {"from": 3, "to": 4, "cost": 1},
                  {"from": 1, "to": 2, "cost": 9}, {"from": 2, "to": 4, "cost": 9}]}
        """;
    private const string WithASpur = """
        {"nodes": [{"id": 2, "supply": 1}, {"id": 1, "supply": -1}, {"id": 3}, {"id": 0}],
         "arcs": [{"from": 2, "to": 1, "cost": 1}, {"from": 1, "to": 2, "cost": 1}, {"from": 2, "to": 3, "cost": 1},
                  {"from": 0, "to": 1, "cost": 1}]}
        """;
    private const string Swapped = """
        {"nodes": [{"id": 2, "supply": 1}, {"id": 1, "supply": -1}],
         "arcs": [{"from": 2, "to": 1, "cost": 1}, {"from": 1, "to": 2, "cost": 1}]}
        """;

    [Theory]
    [InlineData(TwoByThree, "[[1, 2, 0], [0, 0, 1]]", "", "verified")]
    [InlineData(TwoByThree, "[[1, 1, 1], [0, 1, 0]]", "", "refused: no route")]
    [InlineData(TwoByThree, "[1, 2, 0, 0, 0, 1]", "", "refused: 6 flows for 5 arcs")]
    [InlineData(TwoByThree, "[1, 2, 0, 0, 0, 1]", "--answer-as plan", "verified")]
    [InlineData(TwoByThree, "([1, 2, 0], [0, 0, 1])", "", "verified")]
    [InlineData(TwoByTwo + "a 1 4 0 9 1\na 1 3 0 9 1\na 2 4 0 9 1\na 2 3 0 9 9", "[[1, 2], [0, 1]]", "", "verified")]
    [InlineData(TwoByTwo + "a 2 3 0 9 9\na 2 4 0 9 1\na 1 3 0 9 1\na 1 4 0 9 1", "[(1, 2), (0, 1)]", "", "verified")]
    [InlineData(Line, "[[0, 1, 0], [0, 0, 1], [0, 0, 0]]", "", "verified")]
    [InlineData(Line, "[[0, 1, 0], [0, 0, 1], [0, 0, 0]]", "--surplus", "verified")]
    [InlineData(Line, "[[1, 0], [0, 1]]", "", "refused: 3 × 3")]
    [InlineData(Line, "[[0, 1, 0], [0, 0, 1]]", "", "refused: 3 × 3")]
    [InlineData(Line, "[[0, 1], [0, 0], [0, 0]]", "", "refused: 3 × 3")]
    [InlineData(Twins, "[[0, 6, 0], [0, 0, 0], [0, 0, 0]]", "", "refused: several arcs")]
    [InlineData(Diagonal, "[[0, 0, 1, 0], [0, 0, 0, 1], [0, 0, 0, 0], [0, 0, 0, 0]]", "", "refused: 2 × 2")]
    [InlineData(
        "p min 3 3\nn 1 6\nn 3 -6\na 1 2 0 6 2\na 1 2 0 9 12\na 1 3 0 6 1",
        "[[0, 0, 6], [0, 0, 0], [0, 0, 0]]",
        "",
        "verified"
    )]
    [InlineData(Matching, "[1, 0]", "", "refused: 2 flows for 3 arcs")]
    [InlineData(Matching, "[1, 0]", "--answer-as columns", "verified")]
    public void A_plan_lands_on_the_arcs_of_its_cells(string problem, string answer, string options, string outcome) =>
        Expect(problem, answer, options, outcome);

    [Theory]
    [InlineData(Labelled, ",Y,X,Z\nAb,0,1,0\naB,1,0,0\nC,0,0,1", "verified")]
    [InlineData(Labelled, ",W,Y,Z\nAb,1,0,0\naB,0,1,0\nC,0,0,1", "refused: no column")]
    [InlineData(Labelled, ",X,Y,Z\nab,1,0,0\naB,0,1,0\nC,0,0,1", "refused: no row")]
    [InlineData(Labelled, ",X,x,Z\nAb,1,0,0\naB,0,1,0\nC,0,0,1", "refused: same label")]
    [InlineData(Labelled, ",V1,V2,V3\nAb,1,0,0\naB,0,1,0\nC,0,0,1", "verified")]
    [InlineData(",V2,V1,V3\nA,1,9,9\nB,9,1,9\nC,9,9,1", ",V1,V2,V3\nA,0,1,0\nB,1,0,0\nC,0,0,1", "verified")]
    // The first line numbers the columns. It could be amounts only if each fits its column's demand.
    [InlineData("""{"a": [2, 1], "b": [2, 1], "M": [[1, 9], [9, 1]]}""", "0,1\n2,0\n0,1", "verified, assuming")]
    [InlineData("""{"a": [2, 1], "b": [2, 1], "M": [[1, 9], [9, 1]]}""", "1,2\n2,0\n0,1", "verified")]
    public void Labels_say_which_line_is_which(string problem, string answer, string outcome) =>
        Expect(problem, answer, "", outcome);

    [Theory]
    [InlineData(Square, "([1, 2, 0], [0, 1, 2])", "--answer-as columns", "refused: a list of 3")]
    [InlineData(Square, "([1, 2, 0], [2, 0, 1, -1])", "--answer-as columns", "refused: a list of 4")]
    [InlineData("[[9, 9], [1, 9]]", "[[null, 0], [1, null]]", "--answer-as columns --unmatched 2", "verified")]
    [InlineData(
        "[[1, 9], [9, 9]]",
        "[[0, null], [0, null]]",
        "--answer-as columns --count-from 0 --unmatched 2",
        "verified"
    )]
    [InlineData("[[9, 9], [9, 1]]", "[[null, 1], [null, 1]]", "--answer-as columns --unmatched 2", "verified")]
    // Brackets say which of two forms is meant, unless the user does.
    [InlineData(Diagonal, "[(0, 0), (1, 1)]", "", "verified")]
    [InlineData(Diagonal, "([0, 1], [0, 1])", "", "verified")]
    [InlineData(Diagonal, "[(0, 1), (0, 1)]", "--answer-as rows-columns", "verified")]
    [InlineData(Diagonal, "([0, 0], [1, 1])", "--answer-as pairs", "verified")]
    // Readings that claim the same are one.
    [InlineData(Diagonal, "[[0, 1], [1, 0]]", "", "suboptimal")]
    // Counting from 0 is promised. Counting from 1 yields where it leaves a row out, if no row may stay out.
    [InlineData("[[9, 9], [9, 1]]", "from,to,flow\n1,1,1", "--unmatched 2", "verified, assuming")]
    [InlineData(Diagonal, "[0, 1]", "", "verified")]
    [InlineData(Diagonal, "[0, 1]", "--unmatched 2", "verified, assuming")]
    [InlineData(Diagonal, "[0, null]", "", "violated, assuming")]
    // Rows and columns are promised, though not as two short lines of text; and though pairs say the same.
    [InlineData(TwoOfThree, "[[0, 1], [0, 1]]", "--unmatched 2", "verified, assuming")]
    [InlineData(TwoOfThree, "0 1\n0 1", "--unmatched 2", "refused: Say which is meant")]
    [InlineData("[[9, 9, 9], [9, 9, 1], [9, 1, 9]]", "[[1, 2], [2, 1]]", "--unmatched 2", "verified, assuming")]
    // A list of flows is promised, and in our own document it is certain.
    [InlineData("[[1, null], [null, 1]]", "[1, 1]", "", "verified, assuming")]
    [InlineData("[[1, null], [null, 1]]", """{"format": "iflow-solution/1", "flows": [1, 1]}""", "", "verified")]
    public void An_assignment_s_indexes_mean_one_thing(string problem, string answer, string options, string outcome) =>
        Expect(problem, answer, options, outcome);

    [Theory]
    [InlineData(Square, "6 1 2 0", "", "verified")]
    [InlineData(Square, "1 2 0 7", "", "refused: 7 is no column")]
    [InlineData(Square, "1 2 0 7", "--answer-as columns", "refuted")]
    [InlineData("[[1000000, 9000000], [9000000, 0]]", "1000001\n0 1", "--answer-as columns", "refuted")]
    // Where lines may stay out, a total may be that of the pairs alone.
    [InlineData("[[1, 9], [9, 8]]", "(1, [0, -1])", "--unmatched 2", "verified")]
    [InlineData("[[1, 9], [9, 8]]", "(5, [0, -1])", "--unmatched 2", "verified")]
    [InlineData("[[1, 9], [9, 8]]", "(2, [0, -1])", "--unmatched 2", "refuted")]
    [InlineData("[[1, 9], [9, 8]]", """{"cost": 1, "assignments": [0, -1]}""", "--unmatched 2", "verified")]
    [InlineData("[[5, 1, 9], [9, 9, 9]]", "(7, [1, -1])", "--unmatched 2", "verified")]
    // Both ways of counting have this total. The promise does not reach to a number cut off a list.
    [InlineData("[[0, 9], [1, 1]]", "(1, [0, 1])", "--unmatched 2", "verified, assuming")]
    [InlineData("[[0, 9], [1, 1]]", "1 0 1", "--unmatched 2 --answer-as columns", "refused: Say which is meant")]
    // SciPy can only minimise.
    [InlineData(Line, """{"x": [1, 1], "fun": -2}""", "--maximize", "verified")]
    // Beside a maximum flow, a bare number may be the amount.
    [InlineData(Edges, "(4, [4, 4])", "--problem-as edges", "verified")]
    [InlineData(Edges, "(20, [4, 4])", "--problem-as edges", "verified")]
    [InlineData(Edges, "(5, [4, 4])", "--problem-as edges", "refuted")]
    [InlineData(Edges, """{"flows": [4, 4], "total_cost": 4}""", "--problem-as edges", "refuted")]
    [InlineData(Edges, "(4, 20, [4, 4])", "--problem-as edges", "verified")]
    [InlineData("2 1 1 2\n1 2 4 5", "[4, 20]", "--problem-as edges", "verified")]
    [InlineData(Edges, "[4, 20]", "--problem-as edges", "violated")]
    [InlineData(Edges, "4 20", "--problem-as edges", "violated, assuming")]
    [InlineData(Line, "(1, [1, 1])", "", "refuted")]
    public void A_number_beside_the_flow_is_its_total(string problem, string answer, string options, string outcome) =>
        Expect(problem, answer, options, outcome);

    [Theory]
    [InlineData(Shuffled, "s 4\nf 1 2 2\nf 2 4 2", "verified, assuming")]
    [InlineData(Shuffled, "s 4.000000000000001\nf 1 2 2\nf 2 4 2", "verified, assuming")]
    [InlineData(Shuffled, "s 36.0\nf 1 2 2\nf 2 4 2", "suboptimal, assuming")]
    [InlineData(Shuffled, "from,to,flow\n1,2,2\n2,4,2", "suboptimal")]
    [InlineData(Swapped, "f 1 2 1", "refused: --node-ids")]
    [InlineData(Swapped, "f 1 2 1\nf 2 1 0", "refused: --node-ids")]
    [InlineData(Swapped, "c order lex\nf 1 2 1\nf 2 1 0", "verified")]
    // No position is 0; and as positions, no arc leads from 2 to 3.
    [InlineData(WithASpur, "f 2 1 1\nf 0 1 0", "verified")]
    [InlineData(WithASpur, "f 2 1 1\nf 2 3 0", "verified")]
    public void Numerals_are_names_or_positions_as_the_file_shows(string problem, string answer, string outcome) =>
        Expect(problem, answer, "", outcome);

    [Theory]
    [InlineData(Twins, "from,to,capacity,flow\n1,2,9,6", "", "suboptimal")]
    [InlineData(Twins, "from,to,cost,flow\n1,2,12,6", "", "suboptimal, assuming")]
    [InlineData(Twins, "s 400\nf 1 2 6", "", "refuted, assuming")]
    [InlineData(
        "p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 0.1\na 1 2 0 1 0.3",
        "from,to,cost,flow\n1,2,0.3,1",
        "--read-as binary64-costs",
        "suboptimal"
    )]
    // A column that fits no arc matters only where parallel arcs are told apart by their order.
    [InlineData(Line, "from,to,cost,flow\n1,2,7,1\n2,3,7,1", "", "verified")]
    [InlineData(
        "p min 3 4\nn 1 1\nn 3 -1\na 1 2 0 1 1\na 1 2 0 1 2\na 2 3 0 1 1\na 2 3 0 1 2",
        "from,to,cost,flow\n1,2,7,1\n1,2,7,0\n2,3,7,1\n2,3,7,0",
        "",
        "verified, assuming"
    )]
    // Two amounts go whole to two arcs, so no total between two ways of doing so picks out a split.
    [InlineData(
        "p min 2 3\nn 1 3\nn 2 -3\na 1 2 0 9 1\na 1 2 0 9 2\na 1 2 0 9 9",
        "s 6\nf 1 2 1\nf 1 2 2",
        "",
        "suboptimal, assuming"
    )]
    public void Parallel_arcs_are_told_apart(string problem, string answer, string options, string outcome) =>
        Expect(problem, answer, options, outcome);

    [Fact]
    public void A_total_between_two_splits_picks_out_the_one_that_has_it()
    {
        var problem = ProblemFile.Parse(
            "p min 3 4\nn 1 6\nn 3 -6\na 1 2 0 6 2\na 1 2 0 9 12\na 2 3 0 6 0\na 2 3 0 6 0"
        );
        Assert.Equal([5, 1, 6, 0], SolutionFile.Parse("s 22\nf 1 2 6\nf 2 3 6", problem).Flows);
    }

    [Theory]
    [InlineData("flow 7 9", "refused: looks like a flow")]
    [InlineData("x 7 9", "refused: looks like a flow")]
    [InlineData("arc 7 9", "refused: looks like a flow")]
    [InlineData("flow 7", "verified, assuming")]
    [InlineData("f 1 2 0\nf 1 3 0\nx 7 9", "verified")]
    public void An_unread_line_may_not_hide_the_flow_of_an_unlisted_arc(string lines, string outcome) =>
        Expect(Twins, "f 1 2 6\n" + lines, "", outcome);

    [Theory]
    [InlineData("s 0", "verified")]
    [InlineData("s 0\nsolved by simplex", "verified, assuming")]
    [InlineData("f 1 2 0\nsolved by simplex", "verified")]
    public void No_flow_beside_unread_lines_is_zero_only_by_assumption(string answer, string outcome) =>
        Expect("p min 2 2\na 1 2 0 1 1\na 2 1 0 1 1", answer, "", outcome);

    [Fact]
    public void A_line_that_looks_like_a_flow_is_no_fault_of_the_solver()
    {
        var problem = ProblemFile.Parse(Line);
        Assert.True(Assert.Throws<InputException>(() => SolutionFile.Parse("f 1 2 1\nx 7 9", problem)).IsAmbiguity);
    }

    [Fact]
    public void A_sparse_plan_lands_on_its_stored_cells()
    {
        var plan = new NumberArray([2, 2], Column.Of([1, 1]), []) { Stored = [(0, 1), (1, 0)] };
        var stated = new StatedAnswer("plan", new()) { Arrays = new(plan) };
        Assert.Equal([0, 1, 1, 0], new AnswerCheck(ProblemFile.Parse(Diagonal), new()).ChooseReading(stated).Flows);
    }

    [Fact]
    public void An_exact_objective_picks_out_its_reading_on_an_assumption()
    {
        var planOrPairs = new NumberArray([2, 2], Column.Of([1, 0, 0, 1]), []);
        var stated = new StatedAnswer("answer", new() { Objective = 18 }) { Arrays = new(planOrPairs) };
        var claim = new AnswerCheck(ProblemFile.Parse(Diagonal), new()).ChooseReading(stated);
        Assert.Equal([0, 1, 1, 0], claim.Flows);
        Assert.Contains("--answer-as plan", Assert.Single(claim.Assumed));
    }

    [Theory]
    [InlineData("s infeasible", false)]
    [InlineData("s infeasible\nf 1 2 1", true)]
    [InlineData("""{"status": "infeasible"}""", false)]
    [InlineData("""{"status": "infeasible", "flows": [1]}""", true)]
    public void Flows_beside_a_claim_of_infeasibility_are_named_as_unchecked(string answer, bool isNamed)
    {
        var problem = ProblemFile.Parse("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 1 1");
        Assert.Equal(isNamed, Verifier.Verify(problem, SolutionFile.Parse(answer, problem)).Unchecked.Count > 0);
    }

    [Theory]
    [InlineData("p min 2 1\nn 1 1\na 1 2 0 1 1", "--rescale", "refused: no demand")]
    [InlineData("p min 2 1\nn 2 -1\na 1 2 0 1 1", "--rescale", "refused: no supply")]
    [InlineData("p max 2 1\nn 1 s\nn 2 t\na 1 2 5", "--surplus", "refused: says already")]
    [InlineData("p min 2 1\nn 1 1\nn 2 -1\na 1 2 5 9 1", "--max-flow", "verified")]
    public void A_question_is_restated_only_where_that_has_a_meaning(string problem, string options, string outcome) =>
        Expect(problem, "s infeasible", options, outcome);

    private void Expect(string problem, string answer, string options, string outcome)
    {
        string[] given = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var run = Iflow(["verify", Save(problem), Save(answer), "--json", .. given]);
        if (outcome.Split(": ") is ["refused", var words])
        {
            run.Refused(words);
            return;
        }
        Assert.True(run.Exit is 0 or 1, run.Error);
        Assert.Equal(outcome, run["verdict"] + (run["assumed"] == "[]" ? "" : ", assuming"));
    }
}
