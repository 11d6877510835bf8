namespace ImpreciseFlow.Exact.Tests.Cli;

/// <summary>
/// Transport, assignment, maximum flow and gains, and the forms in which programs print their answers.
/// </summary>
public class SpecialCaseTests : Sandbox
{
    private const string Transport = """{"a": [1, 3], "b": [2, 2], "M": [[1, 5], [2, 3]]}""",
        Routes = "p min 3 3\nn 1 3\nn 3 -3\na 1 2 0 2 1\na 2 3 0 2 1\na 1 3 0 9 5\n";

    [Property(MaxTest = 60)]
    public void An_assignment_is_the_best_of_all_permutations(Seed seed)
    {
        var random = seed.Start();
        var (rows, columns, maximize) = (random.Next(1, 5), random.Next(1, 5), random.Next(2) == 0);
        int?[][] cells =
        [
            .. Enumerable
                .Range(0, rows)
                .Select(_ =>
                    Enumerable
                        .Range(0, columns)
                        .Select(_ => random.Next(5) > 0 ? random.Next(-9, 9) : (int?)null)
                        .ToArray()
                ),
        ];
        IEnumerable<int?> Totals(int line, int[] taken) =>
            line == Math.Min(rows, columns)
                ? [0]
                : Enumerable
                    .Range(0, Math.Max(rows, columns))
                    .Except(taken)
                    .SelectMany(other =>
                        Totals(line + 1, [.. taken, other])
                            .Select(rest => rest + (rows <= columns ? cells[line][other] : cells[other][line]))
                    );

        int? best = maximize ? Totals(0, []).Max() : Totals(0, []).Min();
        var run = IflowReading(
            System.Text.Json.JsonSerializer.Serialize(cells),
            ["solve", "-", "--json", .. maximize ? ["--maximize"] : Array.Empty<string>()]
        );
        if (run.Expect(best is null ? 1 : 0).Exit == 0)
            Assert.Equal(best.Value, run.Polynomial("objective"));
    }

    [Theory]
    [InlineData("[[1, 0], [1, 2]]", "verified")]
    [InlineData("[[0, 1], [2, 1]]", "suboptimal")]
    [InlineData("[[1, 1], [0, 2]]", "violated")]
    [InlineData("[[1. 0.]\n [1. 2.]]", "verified")]
    [InlineData("array([[0, 1],\n       [2, 1]])", "suboptimal")]
    [InlineData("1,0\n1,2\n", "verified")]
    [InlineData(",1,0\n1,2,1\n0,0,1\n", "verified")]
    [InlineData("1\n0\n1\n2\n", "verified")]
    [InlineData("""{"plan": [[1, 0], [1, 2]], "cost": 8}""", "refuted")]
    public void A_plan_is_judged_as_it_is_printed(string plan, string verdict) =>
        Assert.Equal(verdict, Iflow("verify", Save(Transport), Save(plan), "--json")["verdict"]);

    [Theory]
    [InlineData("(9, {1: {2: 2, 3: 1}, 2: {3: 2}, 3: {}})", "verified")]
    [InlineData("(8, {1: {2: 2, 3: 1}, 2: {3: 2}, 3: {}})", "refuted")]
    [InlineData("{'1': {'2': np.float64(1.0), '3': 2}, '2': {'3': 1}}", "suboptimal")]
    [InlineData("c Problem:\ns bas 3 3 f f 9\nj 1 u 2 0\nj 2 b 2 0\nj 3 b 1 0\ne o f\n", "verified")]
    [InlineData("c Problem: routes\ns bas 3 3 f f 9\nj 1 b 1 0\nj 2 u 2 0\nj 3 b 2 0\ne o f\n", "verified")]
    [InlineData("c Problem:\ns bas 3 3 f f 12\nj 1 b 1 0\nj 2 b 1 0\nj 3 b 2 0\ne o f\n", "suboptimal")]
    public void A_flow_is_judged_as_it_is_printed(string flow, string verdict) =>
        Assert.Equal(verdict, Iflow("verify", Save(Routes), Save(flow), "--json")["verdict"]);

    [Theory]
    [InlineData(Transport, "[[1, 0, 0], [1, 2, 0]]", "2 × 3")]
    [InlineData(Transport, "[[1, ..., 0], [1, ..., 2]]", "numpy.save")]
    [InlineData("[[1, 4], [2, 3]]", """{"rows": [0, 2], "columns": [1, 2]}""", "from 0")]
    [InlineData(Routes, "c Problem:\ns bas 3 3 f f 9\nj 1 u 2 0\n", "cut short")]
    public void An_answer_that_does_not_fit_is_refused(string problem, string answer, string cause) =>
        Iflow("verify", Save(problem), Save(answer)).Refused(cause);

    [Theory]
    [InlineData(",0,1\n0,5,6\n1,7,9\n", 13, false)]
    [InlineData(",101,102\n8,5,6\n4,7,9\n", 13, true)]
    [InlineData(",3,4\n8,,6\n4,7,-\n", 13, true)]
    [InlineData("-,101,102\n8,5,6\n4,7,9\n", 111, false)]
    public void Numerals_are_labels_only_beside_an_empty_corner(string matrix, int optimum, bool isAssumed)
    {
        var run = Iflow("solve", Save(matrix), "--json").Expect(0);
        Assert.Equal(
            (optimum, isAssumed),
            ((int)run.Polynomial("objective")[0].Numerator, run.Error.Contains("are labels", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Labels_supplies_and_remarks_may_stand_in_any_column()
    {
        string problem = Save("Supply,Y,Notes,X,\n1,5,new,1,A\n3,3,,2,B\n,2,,2,Demand\n");
        Assert.Equal(
            9,
            Iflow("verify", problem, Save("x,y,,Remarks\n1,2,B,ok\n1,0,A,\n"), "--json").Expect(0).Polynomial("optimum")
        );
    }

    [Fact]
    public void Gains_keep_their_sign_and_their_answer_says_so()
    {
        string problem = Save(Transport),
            answer = NewPath(".sol");
        Iflow("solve", problem, "--maximize", "-o", answer).Expect(0);
        Assert.Equal(12, Iflow("verify", problem, answer, "--maximize", "--json").Expect(0).Polynomial("optimum"));
        Iflow("verify", problem, answer).Refused("--maximize");
        Assert.Equal(
            3,
            Iflow("verify", problem, Save("[[1, 0], [1, 2]]"), "--maximize", "--json").Expect(1).Polynomial("gap")
        );
    }

    [Fact]
    public void A_width_is_a_drawback_of_a_gain_too()
    {
        string problem = Save("p imin 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 10 2\na 1 2 0 1 9 1\n");
        Assert.Contains(
            "⟨9, 1⟩",
            Iflow("solve", problem, "--maximize", "--order", "real").Expect(0).Output.Split('\n')[0]
        );
        Iflow("solve", Save("p fmin 2 1\na 1 2 0 1 1 1 1\n"), "--maximize").Refused("fuzzy");
    }

    [Fact]
    public void Less_than_the_greatest_flow_is_no_answer()
    {
        string problem = Save(Routes.Replace("n 1 3\nn 3 -3\n", ""));
        Assert.Equal(
            49,
            Iflow("solve", problem, "--source", "1", "--sink", "3", "--json").Expect(0).Polynomial("objective")
        );
        Iflow("verify", problem, Save("[2, 2, 9]"), "--source", "1", "--sink", "3").Expect(0);
        Assert.Contains(
            "11 can be shipped",
            Iflow("verify", problem, Save("[2, 2, 8]"), "--source", "1", "--sink", "3").Expect(1).Output
        );
        Iflow("solve", Save("p max 2 1\nn 1 s\nn 2 t\na 1 2 inf\n")).Refused("no greatest flow");
    }

    [Fact]
    public void A_string_among_arrays_is_not_passed_over()
    {
        string arcs = Save(
            """{"start_nodes": [0], "end_nodes": [1], "unit_costs": [1], "supplies": [1, -1], "capacities": "0"}"""
        );
        Iflow("solve", arcs).Refused("capacities", "list");
        Assert.Contains(
            "'sense' is ignored",
            Iflow("solve", Save("""{"M": [[1]], "sense": "maximize"}""")).Expect(0).Error
        );
    }

    [Fact]
    public void Rescaling_balances_exactly()
    {
        string problem = Save("""{"a": [1], "b": [0.333, 0.333, 0.333], "M": [[1, 2, 4]]}""");
        Iflow("solve", problem).Expect(1);
        Assert.Equal(
            new Rational(7, 3),
            Iflow("solve", problem, "--rescale", "--json").Expect(0).Polynomial("objective")
        );
    }

    [Theory]
    [InlineData("max: 3x + 2y;\nc1: x + y <= 4;\n", "lp_solve")]
    [InlineData("@nodes\nlabel\n0\n", "LGF")]
    [InlineData("graph [\n directed 1\n]\n", "GML")]
    [InlineData("""{"nodes": [{"id": 1, "supply": [1, 2]}], "arcs": []}""", "imprecise")]
    [InlineData(",X,Y,Total\nA,1,2,3\nB,3,4,7\n", "margin")]
    public void What_is_not_read_is_named(string text, string name) => Iflow("solve", Save(text)).Refused(name);
}
