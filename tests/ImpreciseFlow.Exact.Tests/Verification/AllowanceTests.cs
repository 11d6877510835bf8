using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Tests.Verification;

/// <summary>Each limit of a tolerance, from both sides.</summary>
public class AllowanceTests
{
    private const string Hundred = "n 1 100\nn 2 -100\n";
    private const string FreeOrNot = "p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 2 0\na 1 2 0 2 1";
    private const string ThreePriced =
        "p min 2 4\n" + Hundred + "a 1 2 0 200 0\na 1 2 0 99 1\na 1 2 0 99 1\na 1 2 0 99 1";
    private const string LargeAndTiny =
        "p min 4 4\nn 1 1\nn 2 -1\nn 3 1e-9\nn 4 -1e-9\na 1 2 0 2 0\na 1 2 0 2 1\na 3 4 0 2 0\na 3 4 0 2 1";

    /// <summary>At 1%, one miss may be a hundredth of the largest amount, and all a tenth of what is shipped.</summary>
    [Theory]
    [InlineData(1, 10, "1", Verdict.Close)]
    [InlineData(1, 20, "0.5", Verdict.Close)]
    [InlineData(1, 20, "0.501", Verdict.Violated)]
    [InlineData(2, 20, "1", Verdict.Close)]
    [InlineData(2, 21, "1", Verdict.Violated)]
    [InlineData(2, 1, "1.01", Verdict.Violated)]
    public void Misses_are_limited_alone_and_together(int sources, int closedArcs, string each, Verdict verdict)
    {
        var miss = Rational.Parse(each);
        var closed = Enumerable.Repeat(new Arc(0, 1, 0, 0, 1), closedArcs);
        var network = Network.Of(
            CostKind.Crisp,
            sources == 1 ? [100, -100, 0, 0] : [100, -100, 100, -100],
            [new Arc(0, 1, 0, null, 1), new Arc(2, 3, 0, null, 1), .. closed]
        );
        Rational[] flows = [100 - closedArcs * miss, 100 * (sources - 1), .. Enumerable.Repeat(miss, closedArcs)];
        foreach (var unit in new Rational[] { 1, new(1, 1_000_000) })
        {
            var problem = new Problem(network).Magnified(unit, 1);
            var claim = Claim.OfFlows(flows.Select(flow => flow * unit));
            Assert.Equal(verdict, Verifier.VerifyWithin(problem, claim, new(1, 100)).Verdict);
        }
    }

    [Theory]
    // Two arcs of 50 leave one node, or reach one.
    [InlineData("p min 3 2\nn 1 100\nn 2 -50\nn 3 -50\na 1 2 0 inf 1\na 1 3 0 inf 1", "100")]
    [InlineData("p min 3 2\nn 1 -100\nn 2 50\nn 3 50\na 2 1 0 inf 1\na 3 1 0 inf 1", "100")]
    [InlineData("p min 4 2\nn 1 70\nn 2 -70\nn 3 30\nn 4 -30\na 1 2 0 inf 1\na 3 4 0 inf 1", "70")]
    // Nothing needs to move.
    [InlineData("p min 2 2\na 1 2 0 1e9 1\na 1 2 0 5 1", "1")]
    [InlineData("p min 2 2\na 1 2 0 1e9 1\na 1 2 0 1/4 1", "1/4")]
    // Only 7 can be shipped; and a cycle without a limit sets no scale.
    [InlineData("p min 2 1\nn 1 100\nn 2 -100\na 1 2 0 7 1", "7")]
    [InlineData("p min 2 1\nn 1 100\nn 2 -7\na 1 2 0 7 1", "7")]
    [InlineData("p min 2 1\nn 1 7\nn 2 -100\na 1 2 0 7 1", "7")]
    [InlineData("p min 2 2\nn 1 7\nn 2 -7\na 1 2 0 inf 1\na 2 1 0 inf -2", "7")]
    // A free cycle, whose bounds keep it from rest.
    [InlineData("p min 2 2\na 1 2 3 9 0\na 2 1 0 9 0", "3")]
    [InlineData("p min 2 2\na 1 2 -9 -3 0\na 2 1 -9 9 0", "3")]
    // All that a maximum flow ships.
    [InlineData("p max 3 3\nn 1 s\nn 3 t\na 1 2 4\na 2 3 4\na 1 3 5", "9")]
    public void The_scale_comes_from_the_problem(string problem, string largest) =>
        Assert.Equal(Rational.Parse(largest), AllowanceOf(ProblemFile.Parse(problem), "1e-3").LargestAmount);

    [Fact]
    public void A_supply_that_cannot_be_shipped_excuses_no_miss() =>
        Assert.Equal(Verdict.Violated, Judge($"p min 2 1\n{Hundred}a 1 2 0 7 1", "[7]", "4").Verdict);

    [Theory]
    [InlineData("-9 -3", -3)]
    [InlineData("-9 9", 0)]
    [InlineData("3 9", 3)]
    public void The_yardstick_keeps_a_free_cycle_as_near_to_rest_as_it_may(string bounds, int flow)
    {
        var truth = Solver.Solve(ProblemFile.Parse($"p min 2 2\na 1 2 {bounds} 0\na 2 1 -9 9 0"));
        Assert.Equal([flow, flow], Yardstick.Of(truth, default));
    }

    [Fact]
    public void The_scale_of_a_maximum_flow_is_all_that_it_ships_and_a_surplus_sets_none()
    {
        var twoPairs = ProblemFile.Parse("p min 4 2\nn 1 900\nn 2 -70\nn 3 30\nn 4 -30\na 1 2 0 inf 1\na 3 4 0 inf 1");
        Assert.Equal(100, AllowanceOf(Shipment.MaxFlow(twoPairs).Problem, "1e-3").LargestAmount);
        Assert.Equal(70, AllowanceOf(Shipment.WithSurplus(twoPairs).Problem, "1e-3").LargestAmount);
    }

    /// <summary>
    /// The optimum sends the amount from node 3 to node 4 at a cost of 1, and 1e6 elsewhere for nothing.
    /// </summary>
    [Theory]
    [InlineData("1", "1e6", "1e6", "1e-3", true)]
    [InlineData("1", "0", "0", "1e-3", true)]
    [InlineData("1", "0", "0", "1e-6", true)]
    [InlineData("1", "0", "0", "0.99e-6", false)]
    [InlineData("1.01", "0", "0", "1e-3", false)]
    [InlineData("1", "999999", "1e6", "1e-3", false)]
    [InlineData("1", "1e6", "999999", "1e-3", false)]
    public void Dust_in_the_optimum_adds_nothing_to_the_budget(
        string amount,
        string supply,
        string demand,
        string tolerance,
        bool isDust
    )
    {
        var size = Rational.Parse(amount);
        var network = Network.Of(
            CostKind.Crisp,
            [1_000_000, -1_000_000, Rational.Parse(supply), -Rational.Parse(demand)],
            [new Arc(0, 1, 0, null, 0), new Arc(2, 3, 0, null, 1)]
        );
        var allowance = new Allowance(new(network), Column.Of([1_000_000, size]), Rational.Parse(tolerance));
        Assert.Equal(isDust ? 0 : size * Rational.Parse(tolerance), allowance.Budget);
    }

    [Theory]
    [InlineData(FreeOrNot, "[0.999999, 1e-6]", "1e-6", Verdict.Close)]
    [InlineData(FreeOrNot, "[0.99999899, 1.01e-6]", "1e-6", Verdict.Suboptimal)]
    [InlineData(FreeOrNot, "[0.999, 1e-3]", "1e-3", Verdict.Close)]
    [InlineData(FreeOrNot, "[0.999999999999, 1e-12]", "1e-13", Verdict.Suboptimal)]
    // Noise adds up, as misses do.
    [InlineData(ThreePriced, "[50, 25, 25, 0]", "0.25", Verdict.Close)]
    [InlineData(ThreePriced, "[49, 25, 25, 1]", "0.25", Verdict.Suboptimal)]
    // A tiny supply may be swamped by noise, but not misrouted alone.
    [InlineData(LargeAndTiny, "[0.9999999999, 1e-10, 0, 1e-9]", "1e-6", Verdict.Close)]
    [InlineData(LargeAndTiny, "[1, 0, 0, 1e-9]", "1e-6", Verdict.Suboptimal)]
    [InlineData(LargeAndTiny, "[1, 1e-16, 0, 1e-9]", "1e-6", Verdict.Suboptimal)]
    // Where the optimum costs something, noise has its price.
    [InlineData("p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 2 1\na 1 2 0 2 1e30", "[1, 1e-17]", "1e-6", Verdict.Suboptimal)]
    public void Noise_is_forgiven_up_to_its_limit(string problem, string answer, string tolerance, Verdict verdict) =>
        Assert.Equal(verdict, Judge(problem, answer, tolerance).Verdict);

    /// <summary>The optimum's terms are 1000 and -999, and the answer's one term is its cost.</summary>
    [Theory]
    [InlineData("100/99", Verdict.Close)]
    [InlineData("101/99", Verdict.Suboptimal)]
    public void The_flow_s_own_terms_narrow_the_budget(string cost, Verdict verdict)
    {
        string problem = $"p min 3 3\nn 1 1\nn 2 -1\na 1 3 0 1 1000\na 3 2 0 1 -999\na 1 2 0 1 {cost}";
        Assert.Equal(verdict, Judge(problem, "[0, 0, 1]", "0.01").Verdict);
    }

    /// <summary>The flow costs 299.97, and the budget is 3.</summary>
    [Theory]
    [InlineData("302.97", Verdict.Close)]
    [InlineData("296.97", Verdict.Close)]
    [InlineData("302.98", Verdict.Refuted)]
    [InlineData("296.96", Verdict.Refuted)]
    public void Each_kind_of_total_gets_the_budget(string stated, Verdict verdict)
    {
        var problem = ProblemFile.Parse($"p min 2 1\n{Hundred}a 1 2 0 inf 3");
        var flow = Claim.OfFlows(Rational.Parse("99.99"));
        var total = Rational.Parse(stated);
        Verdict Of(Claim claim) => Verifier.VerifyWithin(problem, claim, new(1, 100)).Verdict;
        Assert.Equal(verdict, Of(flow with { Objective = total }));
        Assert.Equal(verdict, Of(flow with { Total = total }));
        Assert.Equal(verdict, Of(flow with { PrintedCost = total }));
    }

    [Fact]
    public void An_imprecise_total_is_weighted_and_a_plain_one_is_not_held_against_the_flow()
    {
        var problem = ProblemFile.Parse($"p imin 2 1\no real\nw 2 1\n{Hundred}a 1 2 0 inf 3 1");
        var flow = Claim.OfFlows(Rational.Parse("99.99"));
        Verdict Of(Claim claim) => Verifier.VerifyWithin(problem, claim, new(1, 100)).Verdict;
        Assert.Equal(Verdict.Close, Of(flow with { Total = Interval.FromCenter(300, 100) }));
        Assert.Equal(Verdict.Refuted, Of(flow with { Total = Interval.FromCenter(300, 110) }));
        Assert.Equal(Verdict.Close, Of(flow with { Total = 700 }));
        Assert.Equal(Verdict.Close, Of(flow with { PrintedCost = 7 }));
    }

    [Theory]
    [InlineData("101", "0.01", Verdict.Close)]
    [InlineData("99", "0.01", Verdict.Close)]
    [InlineData("101.01", "0.01", Verdict.Refuted)]
    [InlineData("98.99", "0.01", Verdict.Refuted)]
    // Its own digits are enough under any tolerance.
    [InlineData("100.000", "1e-12", Verdict.Close)]
    [InlineData("100.0005", "1e-12", Verdict.Refuted)]
    public void A_maximum_flow_s_amount_may_be_off_by_one_miss(string amount, string tolerance, Verdict verdict)
    {
        const string Problem = "p max 3 2\nn 1 s\nn 3 t\na 1 2 100\na 2 3 100";
        string answer = $$"""{"flows": [100.00000000001, 100], "amount": {{amount}}}""";
        Assert.Equal(verdict, Judge(Problem, answer, tolerance).Verdict);
    }

    /// <summary>
    /// The arc in use has the cost 3 and 100 units on it, so the budget is 3. The other arc's cost sets how much of a
    /// reduced cost is rounding.
    /// </summary>
    [Theory]
    [InlineData("inf 3", "0 4", "0, 3.04", Verdict.Close)]
    [InlineData("inf 3", "0 4", "0, 3.041", Verdict.Refuted)]
    [InlineData("inf 3", "0 -4", "0, 2.96", Verdict.Close)]
    [InlineData("inf 3", "0 -4", "0, 2.959", Verdict.Refuted)]
    [InlineData("101 3", "0 4", "0, 99", Verdict.Close)]
    [InlineData("101.01 3", "0 4", "0, 99", Verdict.Refuted)]
    [InlineData("102 3", "0 4", "0, 4.5", Verdict.Close)]
    [InlineData("102 3", "0 4", "0, 4.51", Verdict.Refuted)]
    [InlineData("1e9 3", "0 0", "0, 3.03", Verdict.Close)]
    [InlineData("inf 3", "0 4", "0, 3, 0", Verdict.Refuted)]
    public void Potentials_may_be_wrong_by_rounding_or_where_it_cannot_matter(
        string used,
        string closed,
        string potentials,
        Verdict verdict
    )
    {
        string problem = $"p min 2 2\n{Hundred}a 1 2 0 {used}\na 1 2 0 {closed}";
        string answer = $$"""{"flows": [100, 1e-9], "potentials": [{{potentials}}]}""";
        Assert.Equal(verdict, Judge(problem, answer, "0.01").Verdict);
    }

    [Fact]
    public void What_is_stated_in_other_terms_is_checked_there_or_named_as_unchecked()
    {
        var problem = ProblemFile.Parse($"p imin 2 1\no real\nw 1 2\n{Hundred}a 1 2 0 inf 3 1");
        var exact = Claim.OfFlows(100) with { Weights = Weights.Parse("1,5") };
        var near = exact with { Flows = [Rational.Parse("99.99")] };
        Judgement Of(Claim claim) => Verifier.VerifyWithin(problem, claim, new(1, 100));
        Assert.Equal(Verdict.Refuted, Of(exact with { Objective = 7 }).Verdict);
        Assert.Equal(Verdict.Close, Of(near with { Objective = 7 }).Verdict);
        Assert.Single(Of(near with { Objective = 7 }).Unchecked);
        Assert.Single(Of(near with { Potentials = [0, 0] }).Unchecked);
        Assert.Empty(Of(near).Unchecked);
    }

    [Theory]
    [InlineData("s infeasible", "a 1 2 0 1 1", Verdict.Verified)]
    [InlineData("s infeasible", "a 1 2 0 100 1", Verdict.Refuted)]
    [InlineData("s unbounded", "a 1 2 0 100 1", Verdict.Refuted)]
    public void A_status_gets_no_tolerance(string answer, string arc, Verdict verdict) =>
        Assert.Equal(verdict, Judge($"p min 2 1\n{Hundred}{arc}", answer, "0.5").Verdict);

    [Fact]
    public void A_negative_tolerance_is_refused()
    {
        var problem = ProblemFile.Parse(FreeOrNot);
        Assert.Throws<InputException>(() => Verifier.VerifyWithin(problem, Claim.OfFlows(1, 0), -1));
        Assert.Throws<InputException>(() => Snapping.Snap(problem, Claim.OfFlows(1, 0), -1));
    }

    private static Allowance AllowanceOf(Problem problem, string tolerance) =>
        new(problem, Yardstick.Of(Solver.Solve(problem), default), Rational.Parse(tolerance));

    private static Judgement Judge(string problem, string answer, string tolerance)
    {
        var parsed = ProblemFile.Parse(problem);
        return Verifier.VerifyWithin(parsed, SolutionFile.Parse(answer, parsed), Rational.Parse(tolerance));
    }
}
