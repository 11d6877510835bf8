using System.Text.Json;

namespace ImpreciseFlow.Exact.Tests.Verification;

/// <summary>An answer's own dual values must prove the optimum, whichever they are.</summary>
public class DualTests : Sandbox
{
    private const string Bins = """{"a": [3, 0, 1], "b": [2, 2], "M": [[1, 4], [-2, 6], [5, 2]]}""";
    private const string Plan = "\"plan\": [[2, 1], [0, 0], [0, 1]]";
    private const string Routes = "p min 3 3\nn 1 3\nn 3 -3\na 1 2 0 2 1\na 2 3 0 9 1\na 1 3 0 9 5\n";
    private const string Pipes = "p max 3 3\nn 1 s\nn 3 t\na 1 2 2\na 2 3 9\na 1 3 4\n";

    /// <summary>Its row "twice" repeats "stock", and "few" only bounds a variable.</summary>
    private const string Shop = """
        Minimize
         cost: 2 x + 7 y + 9 z
        Subject To
         stock: x + y <= 6
         twice: 2 x + 2 y <= 12
         need: 3 x + 3 y + 3 z >= 24
         few: x <= 4
        End
        """;

    [Theory]
    [InlineData("[0, -3, -2]", "[1, 4]", "verified", "cost − u − v")]
    [InlineData("[10, -50, 8]", "[-9, -6]", "verified", "cost − u − v")]
    [InlineData("[0, 3, 2]", "[-1, -4]", "verified", "cost + u + v")]
    [InlineData("[0, -2, -2]", "[1, 4]", "refuted", "row 1, column 0 has the reduced cost -1")]
    [InlineData("[0, -3, -3]", "[1, 4]", "refuted", "row 2, column 1 has the reduced cost 1")]
    [InlineData("[0, -3, -2]", "[-1, -4]", "refuted", "reduced cost")]
    [InlineData("[0, 0, 0]", "[0, 0]", "refuted", "reduced cost")]
    public void U_and_v_must_be_feasible_and_leave_no_gap(string u, string v, string verdict, string words) =>
        Assert.Contains(words, Expect(verdict, Bins, $$"""{{{Plan}}, "u": {{u}}, "v": {{v}}}"""));

    [Theory]
    [InlineData(Routes, "[2, 2, 1]", "[0, 4, 5]", "verified")]
    [InlineData(Routes, "[2, 2, 1]", "[7, 3, 2]", "verified")]
    [InlineData(Routes, "[2, 2, 1]", "[0, 1, 5]", "refuted")]
    [InlineData(Pipes, "[2, 2, 4]", "[1, 0, 0]", "verified")]
    [InlineData(Pipes, "[2, 2, 4]", "[0, 1, 1]", "verified")]
    [InlineData(Pipes, "[2, 2, 4]", "[1, 1, 0]", "refuted")]
    [InlineData(Pipes, "[2, 2, 4]", "[0, 0, 0]", "refuted")]
    public void Potentials_count_in_either_sign(string problem, string flows, string potentials, string verdict) =>
        Expect(verdict, problem, $$"""{"flows": {{flows}}, "potentials": {{potentials}}}""");

    [Theory]
    [InlineData("[[1, 5, 3]]", "[0]", "[1]", "[0, 0, 0]", "verified")]
    [InlineData("[[1, 5, 3]]", "[0]", "[12]", "[-11, -10, -10]", "verified")]
    [InlineData("[[1, 5, 3]]", "[0]", "[1]", "[0, 4, 0]", "refuted")]
    [InlineData("[[1, 5, 3]]", "[0]", "[1]", "[0, -1, -1]", "refuted")]
    [InlineData("[[1, 5, 3]]", "[1]", "[5]", "[0, 0, 0]", "verified", "--maximize")]
    [InlineData("[[1, 5, 3]]", "[1]", "[2]", "[0, 3, 0]", "refuted", "--maximize")]
    [InlineData("[[1, 9, 9]]", "[0]", "[-1]", "[2, 2, 2]", "verified", "--unmatched", "2")]
    [InlineData("[[1, 9, 9]]", "[0]", "[5]", "[-4, 2, 2]", "refuted", "--unmatched", "2")]
    public void Added_nodes_need_no_values(
        string costs,
        string columns,
        string u,
        string v,
        string verdict,
        params string[] options
    ) =>
        Expect(
            verdict,
            costs,
            $$"""{"columns": {{columns}}, "u": {{u}}, "v": {{v}}}""",
            [.. options, "--answer-as", "columns", "--count-from", "0"]
        );

    /// <summary>Against the definition: feasible in every cell, with the optimum as their objective.</summary>
    [Property(MaxTest = 150)]
    public void The_verdict_is_that_of_weak_duality(Seed seed)
    {
        var random = seed.Start();
        int Small() => random.Next(-1, 2);
        int[][] costs =
        [
            [Small(), Small()],
            [Small(), Small()],
        ];
        int[] u = [Small(), Small()];
        int[] v =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(j => Math.Min(costs[0][j] - u[0], costs[1][j] - u[1]) + random.Next(6) / 5),
        ];
        var (straight, crossed) = (costs[0][0] + costs[1][1], costs[0][1] + costs[1][0]);
        int[][] plan =
            straight <= crossed
                ?
                [
                    [1, 0],
                    [0, 1],
                ]
                :
                [
                    [0, 1],
                    [1, 0],
                ];
        bool Proves(int sign) =>
            sign * (u.Sum() + v.Sum()) == Math.Min(straight, crossed)
            && Enumerable.Range(0, 4).All(cell => sign * (u[cell / 2] + v[cell % 2]) <= costs[cell / 2][cell % 2]);

        string problem = $$"""{"a": [1, 1], "b": [1, 1], "M": {{JsonSerializer.Serialize(costs)}}}""";
        Expect(
            Proves(1) || Proves(-1) ? "verified" : "refuted",
            problem,
            JsonSerializer.Serialize(
                new
                {
                    plan,
                    u,
                    v,
                }
            )
        );
    }

    [Theory]
    [InlineData("examples/harvest.json")]
    [InlineData("examples/closed-road.min", "--max-flow")]
    [InlineData("examples/closed-road.min", "--surplus", "--maximize")]
    public void Our_own_certificate_passes(string example, params string[] options)
    {
        string solution = Iflow(["solve", InProject(example), "--json", .. options]).Expect(0).Output;
        Expect("verified", File.ReadAllText(InProject(example)), solution, options);
    }

    [Property(MaxTest = 120)]
    public void Whatever_proves_the_optimum_with_the_added_nodes_does_so_without(Seed seed)
    {
        var random = seed.Start();
        int[] Some(int count, int least) => [.. Enumerable.Range(0, count).Select(_ => random.Next(least, 6))];
        var (rows, columns) = (random.Next(1, 4), random.Next(1, 4));
        int[][] costs = [.. Enumerable.Range(0, rows).Select(_ => Some(columns, -3))];
        object transport = new
        {
            a = Some(rows, 0),
            b = Some(columns, 0),
            M = costs,
        };
        (object Problem, string[] Options)[] questions =
        [
            (costs, []),
            (costs, ["--maximize"]),
            (costs, ["--unmatched", $"{random.Next(-2, 3)}"]),
            (transport, ["--max-flow"]),
        ];
        var (asked, options) = questions[random.Next(questions.Length)];
        string problem = JsonSerializer.Serialize(asked);
        var solution = Iflow(["solve", Save(problem), "--json", .. options]).Expect(0).Json;
        var flows = solution.GetProperty("flows");
        var potentials = solution.GetProperty("potentials").EnumerateArray().Take(rows + columns);
        Expect(
            "verified",
            problem,
            JsonSerializer.Serialize(new { flows, potentials }),
            [.. options, "--answer-as", "flows"]
        );
    }

    [Fact]
    public void A_tolerance_gives_the_bound_that_they_prove()
    {
        string answer = $$"""{{{Plan}}, "u": [0, -3, -1.999999], "v": [1, 4]}""";
        var run = Verify(Bins, answer, "--duals", "--tolerance", "1e-5", "--json").Expect(0);
        Assert.Equal(("close", "close"), (run["verdict"], run["duals"]));
        Assert.Equal(8, run.Polynomial("dualBound"));

        answer = $$"""{{{Plan}}, "u": [-0.000001, -3, -2], "v": [1, 4]}""";
        run = Verify(Bins, answer, "--duals", "--tolerance", "1e-5", "--json").Expect(0);
        Assert.Equal(Rational.Parse("7.999997"), run.Polynomial("dualBound"));
        Assert.Equal(Rational.Parse("0.000003"), run.Polynomial("dualGap"));
        Assert.Contains("--tolerance 1e-5", Expect("refuted", Bins, answer, "--tolerance", "1e-9"));
    }

    [Theory]
    [InlineData(Bins, "[0, -2, -2]")]
    [InlineData("""{"a": [3, 0, 1], "b": [2, 2], "M": [[1, 4], [-2, 1e18], [5, 2]]}""", "[0, -2, -2]")]
    [InlineData("""{"a": [3, 0, 1], "b": [2, 2], "M": [[1, 4], [-2, 6], [1e18, 2]]}""", "[0, -3, -3]")]
    public void Neither_an_empty_row_nor_a_penalty_hides_a_flaw_from_a_tolerance(string problem, string u) =>
        Expect("refuted", problem, $$"""{{{Plan}}, "u": {{u}}, "v": [1, 4]}""", "--tolerance", "1e-6");

    [Fact]
    public void Masses_that_do_not_balance_have_a_nearby_optimum()
    {
        const string Masses = """{"a": [0.30000000000000004], "b": [0.1, 0.2], "M": [[1, 2]]}""";
        Expect("close", Masses, """{"plan": [[0.1, 0.2]], "u": [0], "v": [1, 2]}""", "--tolerance", "1e-12");
        Expect("refuted", Masses, """{"plan": [[0.1, 0.2]], "u": [0], "v": [1, 1]}""", "--tolerance", "1e-12");
    }

    [Fact]
    public void A_plan_and_a_log_are_read_as_they_are_printed()
    {
        const string Printed = """
            (array([[2., 1.],
                   [0., 0.],
                   [0., 1.]]), {'cost': 8.0, 'u': array([ 0., -3., -2.]), 'v': array([1., 4.]),
                   'warning': None, 'result_code': 1})
            """;
        Expect("verified", Bins, Printed);
        Expect("refuted", Bins, Printed.Replace("-3.", "99."));
        Assert.Contains("--duals", Verify(Bins, Printed.Replace("-3.", "99.")).Expect(0).Output);
    }

    [Theory]
    [InlineData(Bins, "{" + Plan + "}", "no dual values")]
    [InlineData(Bins, "{" + Plan + ", \"u\": [1, 2], \"v\": [1, 2]}", "2 values for 3 rows")]
    [InlineData(Bins, "{" + Plan + ", \"u\": [1, 2, null], \"v\": [1, 2]}", "infinite or missing")]
    [InlineData(Routes, """{"flows": [2, 2, 1], "u": [1], "v": [1, 2]}""", "this problem is none")]
    [InlineData(Shop, "Optimal - objective value 40\n 0 x 4 0\n 1 y 2 0\n 2 z 2 0\n", "printingOptions all")]
    public void Values_that_are_missing_or_broken_matter_only_when_asked_for(
        string problem,
        string answer,
        string words
    )
    {
        Verify(problem, answer, "--duals").Refused(words);
        Verify(problem, answer).Expect(0);
    }

    [Theory]
    [InlineData(-3, 0)]
    [InlineData(-2, 1)]
    public void An_archive_has_them_by_name(double ofEmptyRow, int exit)
    {
        byte[] archive = NumPyBytes.Archive(
            ("G", NumPyBytes.Doubles("(3, 2)", 2, 1, 0, 0, 0, 1)),
            ("u", NumPyBytes.Doubles("(3,)", 0, ofEmptyRow, -2)),
            ("v", NumPyBytes.Doubles("(2,)", 1, 4))
        );
        Iflow("verify", Save(Bins), Save(archive), "--duals").Expect(exit);
        Assert.Contains("--duals", Iflow("verify", Save(Bins), Save(archive)).Expect(0).Output);
    }

    [Fact]
    public void The_other_checkers_take_an_exact_flow_beside_close_values()
    {
        string answer = $$"""{{{Plan}}, "u": [-0.000001, -3, -2], "v": [1, 4]}""";
        var run = Verify(Bins, answer, "--duals", "--tolerance", "1e-5", "--coq", NewPath(".v"), "--json").Expect(0);
        Assert.Equal(8, run.Polynomial("nearbyOptimum"));
    }

    [Fact]
    public void A_total_alone_may_have_close_values() =>
        Expect(
            "close",
            Bins,
            """{"cost": 8, "u": [-0.000001, -3, -2], "v": [1, 4]}""",
            "--tolerance",
            "1e-5",
            "--total-only"
        );

    [Fact]
    public void A_wrong_flow_keeps_its_own_verdict()
    {
        var run = Verify(Routes, """{"flows": [0, 0, 3], "potentials": [0, 4, 5]}""", "--duals", "--json").Expect(1);
        Assert.Equal(("suboptimal", "verified"), (run["verdict"], run["duals"]));
    }

    public static TheoryData<string> Reports =>
        [
            "Model status\nOptimal\n# Primal solution values\nFeasible\nObjective 40\n# Columns 3\nx 4\ny 2\nz 2\n"
                + "# Rows 4\nstock 6\ntwice 12\nneed 24\nfew 4\n# Dual solution values\nFeasible\n"
                + "# Columns 3\nx 0\ny 0\nz 0\n# Rows 4\nstock {0}\ntwice {1}\nneed {2}\nfew {3}\n"
                + "# Basis\nValid\n# Rows 4\nstock 2\ntwice 1\nneed 0\nfew 2\n",
            "Columns\nIndex Status Lower Upper Primal Dual Name\n0 BS 0 inf 4 0 x\n1 BS 0 inf 2 0 y\n2 BS 0 inf 2 0 z\n"
                + "Rows\nIndex Status Lower Upper Primal Dual Name\n0 "
                + "UB -inf 6 6 {0} stock\n1 UB -inf 12 12 {1} twice\n"
                + "2 LB 24 inf 24 {2} need\n3 UB -inf 4 4 {3} few\nModel status: Optimal\nObjective value: 40\n",
            "Optimal - objective value 40\n0 stock 6 {0}\n1 twice 12 {1}\n2 need 24 {2}\n3 few 4 {3}\n"
                + "0 x 4 0\n1 y 2 0\n2 z 2 0\n",
            "Non-zeros: 8\nStatus: OPTIMAL\nObjective: cost = 40 (MINimum)\n"
                + "No. Row name St Activity Lower bound Upper bound Marginal\n---\n"
                + "1 stock NU 6 6 {0}\n2 twice\nNU 12 12 {1}\n3 need NL 24 24 {2}\n4 few NU 4 4 {3}\n"
                + "No. Column name St Activity Lower bound Upper bound Marginal\n---\n"
                + "1 x B 4 0\n2 y B 2 0\n3 z B 2 0\nEnd of output\n",
            "s bas 4 3 f f 40\ni 1 u 6 {0}\ni 2 u 12 {1}\ni 3 l 24 {2}\ni 4 u 4 {3}\n"
                + "j 1 b 4 0\nj 2 b 2 0\nj 3 b 2 0\ne o f\n",
            "Value of objective function: 40\nActual values of the variables:\nx 4\ny 2\nz 2\n"
                + "Dual values with from - till limits:\nDual value From Till\n"
                + "stock {0} 4 8\ntwice {1} -1e+30 1e+30\nneed {2} 18 1e+30\nfew {3} 0 6\nx 0 0 1\ny 0 0 1\nz 0 0 1\n",
        ];

    [Theory]
    [MemberData(nameof(Reports))]
    public void A_report_is_judged_on_the_models_own_rows(string report)
    {
        string With(params string[] duals) =>
            duals.Index().Aggregate(report, (text, dual) => text.Replace($"{{{dual.Index}}}", dual.Item));
        Expect("verified", Shop, With("-2", "0", "3", "-5"));
        Expect("verified", Shop, With("-1", "-0.5", "3", "-5"));
        Expect("verified", Shop, With("2", "0", "-3", "5"));
        Assert.Contains("row twice has the dual value 1", Expect("refuted", Shop, With("-4", "1", "3", "-5")));
        Assert.Contains("variable x has the reduced cost -5", Expect("refuted", Shop, With("-2", "0", "3", "0")));
        Assert.Contains("--duals", Verify(Shop, With("9", "9", "9", "9")).Expect(0).Output);
    }

    [Theory]
    [InlineData("Minimize", ">=", "0.33333333", 0)]
    [InlineData("Maximize", "<=", "0.33333333", 0)]
    [InlineData("Minimize", ">=", "0.33333334", 1)]
    [InlineData("Maximize", "<=", "0.3333", 1)]
    public void Digits_that_were_not_printed_are_an_assumption(string sense, string relation, string dual, int exit)
    {
        string model = $"{sense}\n cost: x + y\nSubject To\n need: 3 x + 3 y {relation} 6\nEnd\n";
        string report = $"Optimal - objective value 2\n0 need 6 {dual}\n0 x 2 0\n1 y 0 0\n";
        Verify(model, report, "--duals").Expect(exit);
        Verify(model, report, "--duals", "--strict").Expect(exit == 0 ? 3 : 1);
    }

    [Fact]
    public void A_row_that_is_not_listed_has_zero()
    {
        const string Columns = "0 x 4 0\n1 y 2 0\n2 z 2 0\n";
        Expect("verified", Shop, "Optimal - objective value 40\n0 stock 6 -2\n2 need 24 3\n3 few 4 -5\n" + Columns);
        Expect("refuted", Shop, "Optimal - objective value 40\n2 need 24 3\n3 few 4 -5\n" + Columns);
    }

    [Fact]
    public void An_integer_program_need_not_have_duals()
    {
        string report = "Optimal - objective value 40\n0 stock 6 0\n2 need 24 0\n0 x 4 2\n1 y 2 7\n2 z 2 9\n";
        Verify(Shop.Replace("End", "General\n x y z\nEnd"), report, "--duals").Refused("integer variables");
    }

    private Run Verify(string problem, string answer, params string[] options) =>
        Iflow(["verify", Save(problem), Save(answer), .. options]);

    /// <summary>Gives the text, with the notes.</summary>
    private string Expect(string verdict, string problem, string answer, params string[] options)
    {
        int exit = verdict == "refuted" ? 1 : 0;
        var run = Verify(problem, answer, [.. options, "--duals", "--json"]).Expect(exit);
        Assert.Equal((verdict, verdict), (run["verdict"], run["duals"]));
        var text = Verify(problem, answer, [.. options, "--duals"]).Expect(exit);
        return text.Output + text.Error;
    }
}
