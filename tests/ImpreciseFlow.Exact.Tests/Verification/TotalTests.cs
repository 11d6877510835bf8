namespace ImpreciseFlow.Exact.Tests.Verification;

/// <summary>When a stated total or amount is right, and what it proves.</summary>
public class TotalTests
{
    private const string Pipe = "p max 2 1\nn 1 s\nn 2 t\na 1 2 ";
    private const string Million = "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 2 1000000";

    /// <summary>Plain digits must be exact only where every number of the problem is an integer.</summary>
    [Theory]
    [InlineData("a 1 2 0 0 1", Verdict.Refuted)]
    [InlineData("a 1 2 0 0 0.5", Verdict.Verified)]
    [InlineData("a 1 2 0 0 pi", Verdict.Verified)]
    [InlineData("a 1 1 0 0.5 1", Verdict.Verified)]
    [InlineData("a 1 1 -0.5 0 0", Verdict.Verified)]
    [InlineData("a 1 2 0 0 1e99", Verdict.Refuted)]
    [InlineData("a 1 2 0 0 1e-99", Verdict.Verified)]
    public void A_fraction_anywhere_lets_plain_digits_be_rounded(string otherArc, Verdict verdict)
    {
        string problem = Million.Replace("2 1\nn 1", "2 2\nn 1") + "000000000001\n" + otherArc;
        Assert.Equal(verdict, Judge(problem, """{"flows": [1, 0], "total": 1000000000000000000}""").Verdict);
    }

    [Theory]
    [InlineData("1000000", "1000001", Verdict.Refuted)]
    [InlineData("1000005", "1.00000e6", Verdict.Verified)]
    [InlineData("1000006", "1.00000e6", Verdict.Refuted)]
    [InlineData("1000000", "1000005.0", Verdict.Refuted)]
    [InlineData("1000000", "2000001/2", Verdict.Refuted)]
    [InlineData("1000000.5", "1000001", Verdict.Verified)]
    public void An_amount_is_exact_unless_it_can_have_been_rounded(string capacity, string stated, Verdict verdict) =>
        Assert.Equal(verdict, Judge(Pipe + capacity, $"s {stated}\nf 1 2 {capacity}").Verdict);

    [Theory]
    [InlineData("2000000", "2000009.125", Verdict.Refuted)]
    [InlineData("2000000", "2000000.1", Verdict.Refuted)]
    [InlineData("2000000", "2000000.0000000002", Verdict.Verified)]
    [InlineData("2000004", "2.00000e+06", Verdict.Verified)]
    [InlineData("2000004", "2e+06", Verdict.Verified)]
    [InlineData("2000006", "2e+06", Verdict.Refuted)]
    [InlineData("2000004", "2.000000e+06", Verdict.Refuted)]
    [InlineData("2000000.04", "2000000.0", Verdict.Verified)]
    [InlineData("2000000.04", "2000000.000", Verdict.Refuted)]
    [InlineData("2.500004", "2.5", Verdict.Verified)]
    [InlineData("2.5001", "2.5", Verdict.Refuted)]
    [InlineData("0.0012345678", "0.00123457", Verdict.Verified)]
    [InlineData("0.0012345678", "0.00123456", Verdict.Refuted)]
    [InlineData("1e-9", "0.0", Verdict.Refuted)]
    public void A_total_is_held_to_the_digits_that_it_shows(string cost, string total, Verdict verdict)
    {
        string problem = $"p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 2 {cost}";
        string[] answers = [$"s {total}\nf 1 2 1", $"({total}, [1])", $"{{\"flows\": [1], \"total\": {total}}}"];
        Assert.All(answers, answer => Assert.Equal(verdict, Judge(problem, answer).Verdict));

        var parsed = ProblemFile.Parse(problem);
        string plain = PlainFiles.Answer(SolutionFile.Parse(answers[0], parsed));
        Assert.Equal(verdict, Judge(problem, plain).Verdict);
    }

    [Theory]
    [InlineData("(np.float32(0.70000005), [1])", Verdict.Verified)]
    [InlineData("(np.float64(0.70000005), [1])", Verdict.Refuted)]
    [InlineData("(np.float32(0.70001), [1])", Verdict.Refuted)]
    public void A_sum_in_single_precision_loses_more(string answer, Verdict verdict) =>
        Assert.Equal(verdict, Judge("p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 2 0.7", answer).Verdict);

    /// <summary>The dearer of two parallel arcs must differ by more than the total's digits can hide.</summary>
    [Theory]
    [InlineData("200000", "1", "2e5", false)]
    [InlineData("1000000", "1", "1e6", true)]
    [InlineData("1000000", "1", "1000000.0", false)]
    [InlineData("100000", "1.5", "1e5", true)]
    [InlineData("100000", "1.5", "100000.0", false)]
    [InlineData("1000000", "1.5", "1000000", true)]
    [InlineData("2000001/2", "1", "2000001/2", false)]
    public void A_total_picks_out_a_split_only_if_no_other_could_round_to_it(
        string cost,
        string capacity,
        string total,
        bool assumes
    )
    {
        string problem = $"p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 {capacity} {cost}\na 1 2 0 1 2000000";
        var judgement = Judge(problem, $"s {total}\nf 1 2 1");
        Assert.Equal(Verdict.Verified, judgement.Verdict);
        Assert.Equal(assumes, judgement.Assumed.Count > 0);
    }

    [Theory]
    [InlineData(Million, "s 1000000", Verdict.Verified, 0)]
    [InlineData(Million, "s 1000000.0000000001", Verdict.Verified, 1)]
    [InlineData(Million, "s 7", Verdict.Refuted, 0)]
    [InlineData(Pipe + "1000000", "s 1000000", Verdict.Verified, 0)]
    [InlineData(Pipe + "1000000", "s 1000000.0000000001", Verdict.Verified, 1)]
    [InlineData(Pipe + "1000000", "s 7", Verdict.Refuted, 0)]
    [InlineData("p min 2 0\nn 1 1\nn 2 -1", "s 0", Verdict.Refuted, 0)]
    [InlineData("p min 2 0\nn 1 1\nn 2 -1", "s infeasible", Verdict.Verified, 0)]
    public void A_total_alone_assumes_rounding_just_when_it_is_near(
        string problem,
        string answer,
        Verdict verdict,
        int assumptions
    )
    {
        var parsed = ProblemFile.Parse(problem);
        var judgement = Verifier.VerifyTotal(parsed, SolutionFile.Parse(answer, parsed));
        Assert.Equal(verdict, judgement.Verdict);
        Assert.Equal(assumptions, judgement.Assumed.Count);
    }

    [Fact]
    public void A_fractional_flow_makes_the_step_between_totals_finer()
    {
        const string Half = "p min 2 2\nn 1 0.5\nn 2 -0.5\na 1 2 0 1 200000\na 1 2 0 1 200001";
        Assert.NotEmpty(Judge(Half, "s 1e5\nf 1 2 0.5").Assumed);
    }

    [Fact]
    public void A_total_alone_keeps_what_was_assumed_of_it_and_not_of_a_flow()
    {
        var problem = ProblemFile.Parse(Million);
        var claim = Claim.OfFlows(1).Assuming("something") with { Objective = 1_000_000 };
        Assert.Empty(Verifier.VerifyTotal(problem, claim).Assumed);
        Assert.Single(Verifier.VerifyTotal(problem, claim with { IsTotalOnly = true }).Assumed);
    }

    [Fact]
    public void A_claim_without_a_total_has_none_to_judge() =>
        Assert.Throws<InputException>(() => Verifier.VerifyTotal(ProblemFile.Parse(Million), Claim.OfFlows(1)));

    [Fact]
    public void What_does_not_belong_to_a_status_is_named_as_unchecked()
    {
        var problem = ProblemFile.Parse(Million);
        var everything = Claim.OfFlows(1) with
        {
            Objective = 1_000_000,
            Potentials = [0, 1_000_000],
            Cut = ["1"],
            Cycle = [],
        };
        IReadOnlyList<string> Unchecked(Claim claim, Status status) =>
            Verifier.Verify(problem, claim with { Status = status }).Unchecked;
        Assert.Equal(["the cut", "the cycle"], Unchecked(everything, Status.Optimal));
        Assert.Equal(
            ["the flows", "the total", "the potentials", "the cycle"],
            Unchecked(everything, Status.Infeasible)
        );
        Assert.Equal(["the total", "the potentials", "the cut"], Unchecked(everything, Status.Unbounded));
        Assert.Empty(Unchecked(Claim.OfFlows(1), Status.Optimal));
        Assert.Empty(Unchecked(new(), Status.Infeasible));
        Assert.Empty(Unchecked(new(), Status.Unbounded));
    }

    [Fact]
    public void A_flow_must_fit_every_total_and_one_exact_total_is_enough()
    {
        var problem = ProblemFile.Parse(Million);
        PrintedTotal exact = new(1_000_000, Notation.Integer);
        var claim = Claim.OfFlows(1) with { PrintedTotals = [exact, new(7, Notation.Integer)] };
        Assert.False(claim.FitsItsTotals(problem));
        Assert.True(claim.HasExactTotal(problem, problem.FlowColumn(claim.Flows)));
    }

    [Fact]
    public void A_plain_total_on_imprecise_costs_is_named_as_unchecked() =>
        Assert.Single(Judge("p imin 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 4 1", "s 7\nf 1 2 1").Unchecked);

    private static Judgement Judge(string problem, string answer)
    {
        var parsed = ProblemFile.Parse(problem);
        return Verifier.Verify(parsed, SolutionFile.Parse(answer, parsed));
    }
}
