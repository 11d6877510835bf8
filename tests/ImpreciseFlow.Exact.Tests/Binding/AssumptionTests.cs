namespace ImpreciseFlow.Exact.Tests.Binding;

/// <summary>What a file leaves open is settled by the rules, refused, or said.</summary>
public class AssumptionTests : Sandbox
{
    private const string Twins = "p min 3 3\nn 1 6\nn 2 -6\na 1 2 0 6 2\na 1 2 0 6 50\na 1 3 0 6 1";
    private const string Shuffled = """
        {"nodes": [{"id": 1, "supply": 2}, {"id": 3}, {"id": 2}, {"id": 4, "supply": -2}],
         "arcs": [{"from": 1, "to": 3, "cost": 1}, {"from": 3, "to": 4, "cost": 1},
                  {"from": 1, "to": 2, "cost": 9}, {"from": 2, "to": 4, "cost": 9}]}
        """;

    private Run Verify(string problem, string answer, params string[] options) =>
        Iflow(["verify", Save(problem), Save(answer), "--json", .. options]);

    [Theory]
    [InlineData("f 1 2 6", "verified", true)]
    [InlineData("s 12\nf 1 2 6", "verified", false)]
    [InlineData("s 12.0\nf 1 2 6", "verified", false)]
    [InlineData("s 60\nf 1 2 6", "suboptimal", false)]
    [InlineData("s 11\nf 1 2 6", "refuted", true)]
    [InlineData("f 1 2 1\nf 1 2 5", "suboptimal", false)]
    [InlineData("s 12\nf 1 2 0\nf 1 2 6", "suboptimal", false)]
    [InlineData("f 1 3 0\nf 1 2 0\nf 1 2 6", "verified", true)]
    [InlineData("f 1 2 6\nf 1 2 0\nTotal cost: 13", "refuted", false)]
    [InlineData("from,to,cost,flow\n1,2,50,6", "suboptimal", false)]
    [InlineData("from,to,cost,flow\n1,2,300,6\n1,2,0,0", "verified", true)]
    [InlineData("Total cost,13\nfrom,to,flow\n1,2,6\n1,2,0", "refuted", false)]
    public void Parallel_arcs_are_judged_as_stated(string answer, string verdict, bool assumes)
    {
        var run = Verify(Twins, answer);
        Assert.Equal((verdict, assumes), (run["verdict"], run.Json.GetProperty("assumed").GetArrayLength() > 0));
        Verify(Twins, answer, "--strict")
            .Expect(
                verdict != "verified" ? 1
                : assumes ? 3
                : 0
            );
    }

    [Fact]
    public void A_yes_on_an_assumption_says_so_first_and_in_the_library()
    {
        string headline = Iflow("verify", Save(Twins), Save("f 1 2 6")).Expect(0).Output.Split('\n')[0];
        Assert.True(headline.Contains("assumption") && !headline.Contains("optimal"), headline);
        var problem = ProblemFile.Parse(Twins);
        Assert.Contains(
            "1 → 2",
            Assert.Single(Verifier.Verify(problem, SolutionFile.Parse("f 1 2 6", problem)).Assumed)
        );
    }

    [Theory]
    [InlineData("from,to,flow,center,width\na,b,4,1,2\na,b,0,5,1", 1)]
    [InlineData("from,to,flow,min,max\na,b,0,-1,3\na,b,4,4,6", 0)]
    [InlineData("ID,from,to,flow\nroad,a,b,4\nrail,a,b,0", 1)]
    [InlineData("id,from,to,flow\nroad,a,b,0\nrail,a,b,4", 0)]
    [InlineData("id,from,to,flow\n1,a,b,4\n2,a,b,0", 3)]
    public void Any_column_that_both_files_have_says_which_arc_is_meant(string answer, int exit) =>
        Verify("id,from,to,center,width\nrail,a,b,5,1\nroad,a,b,1,2", answer, "--supply", "a=4,b=-4", "--strict")
            .Expect(exit);

    [Fact]
    public void A_total_alone_that_is_only_near_is_an_assumption() =>
        Verify(Twins, "s 12.000000000000002", "--total-only", "--strict").Expect(3);

    [Fact]
    public void A_rounded_total_does_not_pick_out_a_split()
    {
        const string Close = "p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 1000000\na 1 2 0 1 1000001";
        Verify(Close, "s 1e+06\nf 1 2 1", "--strict").Expect(3);
        Verify(Close, "s 1000000\nf 1 2 1", "--strict").Expect(0);
    }

    [Fact]
    public void A_split_that_cannot_matter_is_no_assumption() =>
        Verify("p min 2 2\nn 1 5\nn 2 -5\na 1 2 0 4 7\na 1 2 0 3 7", "f 1 2 5", "--strict").Expect(0);

    [Fact]
    public void Numerals_that_may_be_names_or_positions_are_never_guessed()
    {
        Verify(Shuffled, "f 1 2 2\nf 2 4 2").Refused("--node-ids");
        Verify(Shuffled, "f 1 2 2\nf 2 4 2", "--node-ids", "names").Expect(1);
        Verify(Shuffled, "f 1 2 2\nf 2 4 2", "--node-ids", "positions").Expect(0);
        Verify(Shuffled, "s 36\nf 1 2 2\nf 2 4 2").Expect(1);
        Verify(Shuffled, "f 1 2 1\nf 2 4 1").Expect(1);
    }

    [Fact]
    public void Our_dimacs_says_which_number_is_which_node()
    {
        string ours = Iflow("solve", Save(Shuffled), "--format", "dimacs").Output;
        Assert.Contains("c node 2 is 3\n", ours);
        Verify(Shuffled.Replace("{\"id\": 3}, {\"id\": 2}", "{\"id\": 2}, {\"id\": 3}"), ours, "--strict").Expect(0);
    }

    [Theory]
    [InlineData("s 12", 0)]
    [InlineData("{\"objective_value\": 12.000000000000002}", 0)]
    [InlineData("s 13\nf 1 2 6", 1)]
    [InlineData("s infeasible", 1)]
    [InlineData("f 1 2 6", 2)]
    public void A_total_can_be_judged_alone(string answer, int exit) =>
        Verify(Twins, answer, "--total-only").Expect(exit);

    [Fact]
    public void A_total_without_flows_names_the_option_for_it() =>
        Assert.Contains("--total-only", Verify(Twins, "s 12").Expect(1).Error);

    [Theory]
    [InlineData("{\"flows\": [6, 0, 0], \"duals\": [1]}", "duals")]
    [InlineData("{\"flows\": [6, 0, 0], \"cut\": [1]}", "cut")]
    [InlineData("# objective: 99\nf 1 2 6\nf 1 2 0", "objective: 99")]
    [InlineData("c status: infeasible\nf 1 2 6\nf 1 2 0", "infeasible")]
    [InlineData("f 1 2 6\nf 1 2 0\nv 1 7", "v 1 7")]
    [InlineData("from,to,flow,reduced\n1,2,6,0\n1,2,0,48", "reduced")]
    public void What_is_not_checked_is_named(string answer, string what) =>
        Assert.Contains(what, Verify(Twins, answer).Expect(0)["unchecked"]);

    [Theory]
    [InlineData("1.0", "2.5", "1.0", "2.5")]
    [InlineData("[0, 1]", "[\"a b\", 2.0]", "(0, 1)", "('a b', 2.0)")]
    [InlineData("[7]", "[[1, 2], \"x\"]", "(7,)", "((1, 2), 'x')")]
    public void A_graph_s_nodes_match_their_keys_in_its_dictionary(
        string from,
        string to,
        string fromKey,
        string toKey
    ) =>
        Verify(
                $$"""
                {"directed": true,
                 "nodes": [{"id": {{from}}, "demand": -1, "location": "Paris", "x": NaN},
                           {"id": {{to}}, "demand": 1, "supply": 5}],
                 "links": [{"source": {{from}}, "target": {{to}},
                            "weight": 2, "width": 3, "cost": 9, "Weight": -Infinity}]}
                """,
                $$$"""{"total": 2, "flows": {"{{{fromKey}}}": {"{{{toKey}}}": 1}, "{{{toKey}}}": {} } }""",
                "--strict"
            )
            .Expect(0);

    [Fact]
    public void An_attribute_that_networkx_ignores_is_ignored_and_said()
    {
        const string Graph = """{"directed": true, "links": [{"source": 1, "target": 1, "capacity": 1, "cost": -1}]}""";
        Assert.Contains("--column", Verify(Graph, "[0]", "--strict").Expect(3)["assumed"]);
        Verify(Graph, "[0]", "--column", "cost=cost").Expect(1);
    }

    [Theory]
    [InlineData("Profit,X,supply\nA,9,1\ndemand,1,", "--maximize")]
    [InlineData("from,to,cost,lower,upper\na,a,1,-1,-1", "bounds -1 and -1")]
    [InlineData("p min 1 1\na 1 1 -1 -1 1", "bounds -1 and -1")]
    public void A_problem_that_may_not_be_what_it_seems_gets_a_note(string problem, string note) =>
        Assert.Contains(note, IflowReading(problem, "solve", "-").Expect(0).Error);

    [Theory]
    [InlineData("p min 2 1\nn 1 1e-7\nn 2 -1e-7\na 1 2 0 1 1", "[1e-7]")]
    [InlineData("p min 2 1\nn 1 1e-7\nn 2 -1e-7\na 1 2 0 1 1", "[1.00000000001e-7]")]
    [InlineData("p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 1\na 1 2 0 1e-7 0", "[0.9999999, 1e-7]")]
    public void Snapping_never_breaks_a_right_flow(string problem, string flows) =>
        Verify(problem, flows, "--snap", "1e-6").Expect(0);

    [Fact]
    public void Snapping_does_not_excuse_a_wrong_integer_total() =>
        Verify(
                "p min 2 1\nn 1 1000\nn 2 -1000\na 1 2 0 2000 5000000",
                "s 5000000777\nf 1 2 1000.0000000001",
                "--snap",
                "1e-6"
            )
            .Expect(1);

    [Theory]
    [InlineData("p min 2 0\nn 1 1\nn 2 -1")]
    [InlineData("p min 1 1\na 1 1 0 inf -1")]
    public void Our_table_of_a_result_without_an_optimum_reads_back(string problem)
    {
        string table = IflowReading(problem, "solve", "-", "--format", "csv").Expect(1).Output;
        Verify(problem, table).Expect(0);
        Verify(Twins, table).Expect(1);
    }
}
