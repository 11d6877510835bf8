namespace ImpreciseFlow.Exact.Tests.Verification;

public class RankingTests : Sandbox
{
    private const string Triangles = "from,to,cost\ns,t,\"(1,6,7)\"\ns,t,\"(5,5,7)\"";

    private static readonly string[] OneUnit = ["--supply", "s=1,t=-1"];

    public static TheoryData<Ranking> Rankings => [.. Enum.GetValues<Ranking>()];

    /// <summary>From the textbook's formulas, with nothing of parts or weights.</summary>
    private static Rational Rank(Ranking ranking, Cost cost)
    {
        Rational Point(int index) => cost.AsTrapezoid().Points[index];
        var (a, b, c, d) = cost.Kind switch
        {
            CostKind.Interval when cost.AsInterval() is var range => (range.Min, range.Min, range.Max, range.Max),
            CostKind.Fuzzy when cost.AsFuzzy() is var peak => (
                peak.Mean - peak.Left,
                peak.Mean,
                peak.Mean,
                peak.Mean + peak.Right
            ),
            _ => (Point(0), Point(1), Point(2), Point(3)),
        };
        return ranking switch
        {
            Ranking.Yager => (a + b + c + d) / 4,
            Ranking.GradedMean => (a + 2 * b + 2 * c + d) / 6,
            Ranking.Middle => (b + c) / 2,
            Ranking.Lowest => a,
            _ => d,
        };
    }

    private string Routes(params string[] costs) =>
        Save("from,to,cost\n" + string.Join('\n', costs.Select(cost => $"s,t,\"{cost}\"")));

    [Theory]
    [MemberData(nameof(Rankings))]
    public void Brute_force_agrees_on_every_kind_for_costs_and_gains(Ranking ranking)
    {
        var random = new Random(27);
        HashSet<CostKind> seen = [];
        for (int count = 0; count < 200; count++)
        {
            var problem = Generators.RandomProblem(random, 4, 6);
            var network = problem.Network;
            if (network.Kind == CostKind.Crisp || network.Unlimited.Contains(true))
                continue;
            Rational[] ranks =
            [
                .. BruteForce.FeasibleFlows(network).Select(flows => Rank(ranking, problem.Total(flows))),
            ];
            if (ranks is [])
                continue;
            seen.Add(network.Kind);
            Assert.Equal(ranks.Min(), Solver.Solve(problem.RankedBy(ranking)).Objective);
            Assert.Equal(
                ranks.Max(),
                -Solver.Solve(problem.On(problem.Network.Maximized()).RankedBy(ranking)).Objective
            );
        }
        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void A_verdict_names_the_ranking_and_gives_points()
    {
        var run = Iflow(["verify", Save(Triangles), Save("[0, 1]"), .. OneUnit, "--lists", "ends", "--rank", "yager"])
            .Expect(1);
        Assert.Contains("(5, 5, 7): by Yager's ranking, 5.5", run.Output);
        Assert.Contains("(1, 6, 7): by Yager's ranking, 5\n", run.Output);
        Assert.Contains("least (a + 2b + c) / 4", run.Output);
    }

    [Theory]
    [InlineData("lowest", "(5, 5, 7): by the lowest point, 5")]
    [InlineData("middle", "(1, 6, 7): by the middle of the top, 6")]
    public void Gains_keep_their_own_points(string ranking, string total) =>
        Assert.Contains(
            total,
            Iflow(["solve", Save(Triangles), .. OneUnit, "--lists", "ends", "--rank", ranking, "--maximize"])
                .Expect(0)
                .Output
        );

    [Fact]
    public void Exported_gains_are_their_true_negatives() =>
        Assert.Contains(
            "a 1 2 0 inf -9 -4 -2 -1\n",
            Iflow(["export", Routes("(1,2,4,9)"), .. OneUnit, "--rank=lowest", "--maximize", "--to=dimacs"])
                .Expect(0)
                .Output
        );

    [Fact]
    public void Triangular_gains_may_be_ranked_by_their_centroid() =>
        Assert.Equal(
            new Rational(17, 3),
            Iflow([
                    "solve",
                    Save(Triangles),
                    .. OneUnit,
                    "--lists=ends",
                    "--weights=1,-1/3,1/3",
                    "--maximize",
                    "--json",
                ])
                .Expect(0)
                .Polynomial("objective")
        );

    [Theory]
    [InlineData("4", 0)]
    [InlineData("3", 1)]
    public void Under_a_ranking_a_plain_total_is_the_rank(string total, int exit) =>
        Iflow(["verify", Routes("(1,2,4,9)"), Save($"s {total}\nf s t 1"), .. OneUnit, "--rank=robust"]).Expect(exit);

    [Fact]
    public void A_tie_is_told_where_it_happens()
    {
        string[] ranked = [.. OneUnit, "--rank", "yager"];
        var tied = Iflow(["solve", Routes("(1,2,4,9)", "(4,4,4,4)"), .. ranked, "--unique"]).Expect(0);
        Assert.Contains("ties with another optimum's", tied.Error);
        Assert.Contains("which ties with this one", tied.Output);
        Assert.Equal("", Iflow(["solve", Routes("(1,2,4,9)", "(1,2,4,9)", "(4,4,4,5)"), .. ranked]).Expect(0).Error);
    }

    [Theory]
    [InlineData("[1, 2, 4, 9]", "[1, 0]", "", 0)]
    [InlineData("[4, 4, 4, 4]", "[1, 0]", "", 1)]
    [InlineData("[4, 4, 4, 4]", "[1.0000001, 0]", "--tolerance=1e-3", 1)]
    [InlineData("[1, 2, 4, 9]", "[1.0000001, 0]", "--tolerance=1e-3", 0)]
    [InlineData("[1, 2, 4, 9]", "[1, 0]", "--total-only", 0)]
    [InlineData("[4, 4, 4, 4]", "[0, 1]", "--total-only", 0)]
    [InlineData("[4, 4, 4, 5]", "[0, 1]", "--total-only", 1)]
    public void A_stated_total_is_held_point_by_point_and_a_tied_one_is_not_blamed(
        string points,
        string flows,
        string option,
        int exit
    )
    {
        string answer = Save($"{{\"flows\": {flows}, \"cost\": {{\"points\": {points}}}}}");
        string[] more = option == "" ? [] : [option];
        Iflow(["verify", Routes("(1,2,4,9)", "(4,4,4,4)"), answer, .. OneUnit, "--rank", "yager", .. more])
            .Expect(exit);
    }

    [Theory]
    [InlineData("p tmin 2 1\nn 1 2\nn 2 -2\na 1 2 0 5 1 2 4 9")]
    [InlineData(
        """
            {"nodes": [{"id": 1, "supply": 2}, {"id": 2, "supply": -2}],
             "arcs": [{"from": 1, "to": 2, "cost": {"points": [1, 2, 4, 9]}}]}
            """
    )]
    [InlineData(
        """
            {"nodes": [{"id": 1, "supply": 2}, {"id": 2, "supply": -2}],
             "arcs": [{"from": 1, "to": 2, "center": 3, "width": 1, "left": 1, "right": 5}]}
            """
    )]
    [InlineData(",inn,supply\nkiln,(1; 2; 4; 9),2\ndemand,2,")]
    public void A_trapezoid_is_read_in_each_form_and_written_back(string file)
    {
        var problem = IO.AnyFile.ReadProblem(Save(file));
        Cost total = Trapezoid.FromPoints(2, 4, 8, 18);
        Assert.Equal(total, Solver.Solve(problem).Total);
        Assert.Equal(new(6, 2, 2, 10), Solver.Solve(problem).Objective);
        Assert.Equal(total, Solver.Solve(IO.AnyFile.ReadProblem(Save(ProblemFile.ToDimacs(problem)))).Total);
        Assert.Equal(total, Solver.Solve(IO.AnyFile.ReadProblem(Save(ProblemFile.ToJson(problem)))).Total);
    }

    [Theory]
    [InlineData("(1,5,4,9)", "", "do not ascend")]
    [InlineData("(1,2,4,9; 0.5)", "", "height")]
    [InlineData("(1,2,4,9)", "--weights=1,1,1,1 --maximize", "--rank")]
    [InlineData("(1,2,4,9)", "--lists=center", "four points")]
    [InlineData("(1,2,4,9)", "--rank=centroid", "not linear")]
    [InlineData("(1,2,4,9)", "--rank=yager --order=lex", "--rank stands for")]
    [InlineData("(1,2,4,9)", "--rank=yager --weights=1,1,1,1", "--rank stands for")]
    [InlineData("(1,2,4,9)", "--weights=0,1,1,1", "positive")]
    [InlineData("(1,2,4,9)", "--weights=1,1,1", "4 weights")]
    [InlineData("(1,2,4,9)", "--maximize", "--rank")]
    public void What_has_no_one_meaning_is_refused(string cost, string options, string reason) =>
        Iflow(["solve", Routes(cost), .. OneUnit, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)])
            .Refused(reason);

    [Theory]
    [InlineData("a 1 2 0 5 1 3 2 9", "do not ascend")]
    [InlineData("a 1 2 0 5 1 2 3", "A B C D")]
    [InlineData("a 1 2 -1 5 1 2 3 4", "negative")]
    public void A_bad_line_of_trapezoids_is_refused(string line, string reason) =>
        Iflow("solve", Save($"p tmin 2 1\n{line}")).Refused("line 2", reason);

    [Fact]
    public void A_scenario_s_range_is_the_alpha_cut()
    {
        var optimum = Solver.Solve(IO.AnyFile.ReadProblem(Save("p tmin 2 1\nn 1 1\nn 2 -1\na 1 2 0 5 1 2 4 9")));
        var study = Exact.Lab.Scenarios.ScenarioStudy.Of(optimum, new() { Count = 5, Alpha = new(1, 2) });
        Assert.Equal(Interval.FromEnds(new(3, 2), new(13, 2)), study.Predicted);
    }

    [Fact]
    public void The_frontier_reaches_a_negative_weight()
    {
        var problem = IO.AnyFile.ReadProblem(Save("p tmin 2 2\nn 1 1\nn 2 -1\na 1 2 0 5 1 6 6 7\na 1 2 0 5 5 5 5 7"));
        var frontier = Exact.Lab.Weighting.Frontier.Of(problem.RankedBy(Ranking.Yager), part: 2);
        Assert.Equal([new Rational(-3, 20)], frontier.Breakpoints);
        Assert.Equal([1, 0], frontier.OwnRange.Flows);
    }

    [Theory]
    [InlineData("--costs=trapezoid")]
    [InlineData("--rank=graded-mean --admit=ties")]
    [InlineData("--weights=1,-pi,0")]
    public void A_hunt_finds_where_rounding_goes_wrong(string options)
    {
        string folder = Path.Combine(Folder, "cases");
        var run = Iflow(["hunt", "--arithmetic=binary16", "--count=1", "--out", folder, .. options.Split(' ')]);
        Assert.Contains("Saved", run.Output);
        Assert.Contains("binary16", Iflow("replay", Directory.GetDirectories(folder).Single()).Expect(0).Output);
    }
}
