namespace ImpreciseFlow.Exact.Tests.Binding;

/// <summary>
/// Files that a reasonable writer could have meant in two ways. The verdict then names an option, and the option
/// settles it.
/// </summary>
public class SecondReadingTests : Sandbox
{
    private const string Crews = "[[8, 3, 9], [2, 7, 6], [5, 9, 1]]";
    private const string Shuffled =
        """{"columns": [0, 1, 2], "index": [2, 0, 1], "data": [[1, 7, 7], [7, 1, 7], [7, 7, 1]]}""";
    private const string Detour = "from,to,cost\n1,9,8\n9,2,8\n1,5,1\n5,2,1\n";
    private const string Market = "%%MatrixMarket matrix ";

    [Theory]
    [InlineData("2.0,8.0,8.0\n,,\n8.0,8.0,2.0", "s infeasible", "verified", "--empty ignored", "refuted")]
    [InlineData("2.0,8.0,8.0\n,,\n8.0,8.0,2.0", "[(0, 0), (1, 2)]", "violated", "--empty ignored", "verified")]
    [InlineData(",2.0,8.0\n,8.0,2.0", "[(0, 1), (1, 2)]", "verified", "--empty forbidden", "verified")]
    [InlineData("2.0,8.0,\n8.0,2.0,\n5.0,5.0,", "s infeasible", "verified", "--empty ignored", "refuted")]
    [InlineData("a,2.0,\nb,8.0,", "s infeasible", "verified", "--empty ignored", "refuted")]
    [InlineData("a,,\nb,1.0,2.0", "s infeasible", "verified", "--empty ignored", "refuted")]
    [InlineData("NaN\n3\n0", "[(2, 0)]", "verified", "--empty forbidden", "verified")]
    [InlineData("2,8\n,\n8,2", "[0, 1]", "verified", "--empty ignored", "verified")]
    [InlineData("   0    1\n0 2.0 NaN\n1 8.0 2.0", "[0, 1]", "verified", "--empty forbidden", "verified")]
    [InlineData("0,1\n4.0,8.0\n8.0,4.0", "[(0, 0), (1, 1)]", "verified", "--headers none", "suboptimal")]
    [InlineData("0,1,2\n1,0,1\n2,1,0", "[0, 1, 2]", "verified", "--headers none", "verified")]
    [InlineData("0,4.0,8.0\n1,8.0,4.0", "[(0, 0), (1, 1)]", "verified", "--headers none", "suboptimal")]
    [InlineData("\"1\",\"2\"\nNA,NA\n8,1", "s infeasible", "verified", "--headers none", "refuted")]
    [InlineData(",101,102\n101,,\n102,2,0", "s infeasible", "verified", "--headers both", "verified")]
    [InlineData(
        Market + "coordinate real general\n2 2 2\n1 1 4\n2 2 5",
        "[(0, 0), (1, 1)]",
        "verified",
        "--empty forbidden",
        "verified"
    )]
    public void A_problem_s_other_reading_is_named(
        string problem,
        string answer,
        string assumed,
        string option,
        string settled
    ) => ExpectSettled([Save(problem), Save(answer)], assumed, option, settled);

    [Theory]
    [InlineData(Crews, "0,1\n0,1\n1,0\n2,2", "verified", "--answer-headers top", "verified")]
    [InlineData(
        Crews,
        "0,1\n1,0\n2,2",
        "verified",
        "--answer-as pairs --count-from 0 --answer-headers top",
        "violated"
    )]
    [InlineData(Crews, "0\n1\n0\n2", "verified", "--answer-headers top", "verified")]
    [InlineData(Crews, "0,0,1\n1,1,0\n2,2,2", "verified", "--answer-headers left", "verified")]
    [InlineData(Crews, "-1 0 -1\n0 -1 -1\n-1 -1 0", "verified", "--answer-as marks", "verified")]
    [InlineData(Crews, "[(0, 1, 1), (1, 0, 1), (2, 2, 1)]", "verified", "--answer-as triples", "verified")]
    [InlineData(Crews, "[(0, 1, 3), (1, 0, 2), (2, 2, 1)]", "verified", "--answer-as triples", "verified")]
    [InlineData("[[1], [9], [5]]", "0 0 1", "suboptimal", "--answer-as triples", "verified")]
    [InlineData("[[7, 1], [1, 7]]", "   1   0", "violated", "--answer-as columns --count-from 0", "verified")]
    [InlineData(Shuffled, "[(0, 0), (1, 1), (2, 2)]", "verified", "--node-ids names", "suboptimal")]
    [InlineData(Shuffled, "[(2, 0), (0, 1), (1, 2)]", "suboptimal", "--node-ids names", "verified")]
    [InlineData(Shuffled, "from,to,flow\n2,0,1\n0,1,1\n1,2,1", "verified", "--count-from 0", "suboptimal")]
    [InlineData(Shuffled, ",0,1,2\n0,1,0,0\n1,0,1,0\n2,0,0,1", "suboptimal", "--node-ids positions", "verified")]
    [InlineData(
        "[[1, 7], [7, 1]]",
        "(2, [1, 0], [1, 0])",
        "verified",
        "--answer-as columns --count-from 0",
        "suboptimal"
    )]
    [InlineData("[[1, 7], [7, 1]]", "(2, [[0, 1], [0, 1]])", "verified", "--answer-as plan", "violated")]
    [InlineData("[[7, 1], [1, 7]]", "[1] 1 0", "violated", "--count-from 0", "verified")]
    public void An_answer_s_other_reading_is_named(
        string problem,
        string answer,
        string assumed,
        string option,
        string settled
    ) => ExpectSettled([Save(problem), Save(answer)], assumed, option, settled);

    [Fact]
    public void An_empty_cell_at_the_end_of_a_list_may_stand_for_none() =>
        Assert.Contains(
            "write NA",
            Iflow("verify", Save("[[4, 7], [1, 9], [6, 2]]"), Save(",0,1"), "--json")["assumed"]
        );

    [Fact]
    public void A_partial_assignment_from_one_answers_a_maximum_flow() =>
        ExpectSettled(
            [Save("[4 missing; missing missing]"), Save("([1, 0], 4)"), "--max-flow"],
            "verified",
            "--count-from 1",
            "verified"
        );

    [Fact]
    public void A_matrix_of_flows_may_follow_the_nodes_numbers_or_the_file()
    {
        string[] files =
        [
            "verify",
            Save(Detour),
            Save("[[0,0,3,0], [0,0,0,0], [0,3,0,0], [0,0,0,0]]"),
            "--supply",
            "1=3,2=-3",
            "--json",
        ];
        Iflow(files).Refused("--node-ids names", "--node-ids positions");
        Assert.Equal("verified", Iflow([.. files, "--node-ids", "names", "--strict"])["verdict"]);
        Assert.Equal("suboptimal", Iflow([.. files, "--node-ids", "positions"])["verdict"]);
    }

    [Theory]
    [InlineData("2,8\n8,2\n,\n,", "[0, 1]", "verified")]
    [InlineData("Crews,,\n,,\n,2,8\n,8,2", "[0, 1]", "verified")]
    [InlineData(Market + "array real general\n% by columns\n2 3\n9\n9\n1\ninf\n9\n2", "[(0, 1), (1, 2)]", "verified")]
    [InlineData(Market + "array integer symmetric\n2 2\n5\n1\n5", "[1, 0]", "verified")]
    [InlineData(Market + "array integer skew-symmetric\n2 2\n4", "(0, [1, 0])", "verified")]
    [InlineData(Crews, Market + "coordinate pattern general\n3 3 3\n1 2\n2 1\n3 3", "verified")]
    [InlineData("inf = 3\nM = [[inf, 20], [30, inf]]", "[1, 0]", "suboptimal")]
    [InlineData("#define INF 3\nint m[2][2] = {{INF, 20}, {30, -INF}};", "(0, [0, 1])", "verified")]
    [InlineData("BIG = 99\nM = [[BIG, 20], [30, BIG]]", "[1, 0]", "verified")]
    [InlineData("np.array([[9., 1.], [1., 9.]], dtype=int)", "[1, 0]", "verified")]
    [InlineData(Crews, "$score\n[1] 6\n\n$matching\n[1] 2 1 3", "verified")]
    [InlineData(Crews, "$score\n[1] 40\n\n$matching\n[1] 2 1 3", "undecided")]
    [InlineData(Crews, "$status\n[1] \"infeasible\"", "refuted")]
    [InlineData(Crews, "     row col\n[1,]   2   1\n[2,]   1   2\n[3,]   3   3", "verified")]
    [InlineData("[[4, 7], [1, 9], [6, 2]]", "NA,0,1", "verified")]
    [InlineData(",x,y\nAda,9,1\nBen,1,9", "[('Ada', 'y'), ('Ben', 'x')]", "verified")]
    [InlineData(",x,y\nAda,9,1\nBen,1,9", "row,column\nAda,x\nBen,y", "suboptimal")]
    [InlineData(",x\nAda,\nBen,4", "[(1, 0)]", "verified")]
    [InlineData("\"V1\"\n\"0\" 3\n\"1\" 0", "[(1, 0)]", "verified")]
    public void A_file_with_one_reading_has_a_plain_verdict(string problem, string answer, string verdict) =>
        Assert.Equal(verdict, Iflow("verify", Save(problem), Save(answer), "--strict", "--json")["verdict"]);

    [Theory]
    [InlineData("np.array([[0.9, 1.0], [0.1, 0.9]], dtype=int)", "cannot hold '0.9'")]
    [InlineData("np.array([[300, 1], [1, 9]], dtype=np.uint8)", "cannot hold '300'")]
    [InlineData("np.int32([[inf, 1], [1, 9]])", "cannot hold 'inf'")]
    [InlineData("M = [[inf, 20], [30, inf]]\ninf = 3", "after its use")]
    [InlineData(Market + "array real general\n2 2\n1\n2\n3", "one value")]
    [InlineData(Market + "array real general\n1 1\n1\n2", "its end")]
    [InlineData(Market + "coordinate real general\n2 2 1\n3 1 5", "from 1 to 2")]
    [InlineData(Market + "coordinate complex general\n1 1 1\n1 1 5 0", "real numbers")]
    [InlineData(Market + "coordinate real general\n9000000 9000000 1\n1 1 5", "are empty")]
    [InlineData(
        """{"a": {"index": [0, 1], "data": [1, 2]}, "b": [3], "M": {"index": [1, 0], "data": [[1], [2]]}}""",
        "another order"
    )]
    public void What_would_be_misread_is_refused(string problem, string cause) =>
        Iflow("solve", Save(problem)).Refused(cause);

    [Theory]
    [InlineData("plant\nf 1 2 9\nnorth", "csv")]
    [InlineData("plant\n# 1\n{\ns 4\n", "csv")]
    [InlineData("f 1 2 9", "csv")]
    [InlineData("f 1 2 9", "matrix")]
    [InlineData("a \"b\"\np min 2 1\nf 1 2 9\nc", "matrix")]
    public void Our_own_tables_are_read_back_whatever_the_names_hold(string name, string format)
    {
        string problem = Save($",x,supply\n\"{name.Replace("\"", "\"\"")}\",5,2\ndemand,2,\n");
        string answer = Save(Iflow("solve", problem, "--format", format).Expect(0).Output);
        Iflow("verify", problem, answer, "--strict").Expect(0);
    }

    private static void ExpectSettled(string[] files, string assumed, string option, string settled)
    {
        var open = Iflow(["verify", .. files, "--json"]);
        Assert.True(open.Exit < 2, open.Error);
        Assert.Equal(assumed, open["verdict"]);
        Assert.Contains(option, open["assumed"]);

        var sure = Iflow(["verify", .. files, "--json", .. option.Split(' ')]);
        Assert.True(sure.Exit < 2, sure.Error);
        Assert.Equal((settled, "[]"), (sure["verdict"], sure["assumed"]));
    }
}
