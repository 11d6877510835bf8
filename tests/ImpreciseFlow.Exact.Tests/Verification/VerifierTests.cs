namespace ImpreciseFlow.Exact.Tests.Verification;

public class VerifierTests
{
    private static readonly Problem FourOrPi = ProblemFile.Parse(
        "p imin 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 4 0\na 1 2 0 1 0 1"
    );
    private static readonly Problem Million = ProblemFile.Parse("p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 -1000000");

    [Property]
    public void A_bare_flow_gets_brute_force_s_verdict_and_gap(Tiny tiny)
    {
        var (status, optimum) = BruteForce.Solve(tiny.Problem);
        foreach (var flows in BruteForce.FeasibleFlows(tiny.Problem.Network).Take(12))
        {
            var (judgement, gap) = (
                Verifier.Verify(tiny.Problem, Claim.OfFlows(flows)),
                BruteForce.CostOf(tiny.Problem, flows) - optimum
            );
            Assert.Equal(
                status == Status.Unbounded ? Verdict.Refuted
                    : gap.IsZero ? Verdict.Verified
                    : Verdict.Suboptimal,
                judgement.Verdict
            );
            Assert.Equal(judgement.Verdict == Verdict.Suboptimal ? gap : (Polynomial?)null, judgement.Gap);
            Assert.Equal(judgement.Verdict == Verdict.Verified, judgement.Cycle.Count == 0);
        }
    }

    [Property]
    public void A_bare_status_is_verified_only_if_true(Tiny tiny)
    {
        foreach (var status in new[] { Status.Infeasible, Status.Unbounded })
        {
            Assert.Equal(
                BruteForce.Solve(tiny.Problem).Status == status ? Verdict.Verified : Verdict.Refuted,
                Verifier.Verify(tiny.Problem, new() { Status = status }).Verdict
            );
        }
    }

    [Property]
    public void Our_own_document_is_verified_and_no_forgery_of_it_is(Tiny tiny)
    {
        var problem = tiny.Problem;
        var honest = SolutionFile.Parse(SolutionFile.ToJson(Solver.Solve(problem)), problem);
        Assert.Equal(Verdict.Verified, Verifier.Verify(problem, honest).Verdict);
        Claim[] forgeries = honest.Status switch
        {
            Status.Optimal =>
            [
                honest with
                {
                    Objective = honest.Objective + Rational.Power(10, -30),
                },
                honest with
                {
                    Total = new Cost(problem.Network.Kind, honest.Total.Value.Parts + 1),
                },
                honest with
                {
                    Potentials = [.. honest.Potentials, 0],
                },
                honest with
                {
                    Status = Status.Infeasible,
                    Cut = ["1"],
                },
                honest with
                {
                    Status = Status.Unbounded,
                    Cycle = [new(0, true)],
                },
            ],
            Status.Infeasible =>
            [
                honest with
                {
                    Cut = [],
                },
                honest with
                {
                    Cut = [.. honest.Cut, "nowhere"],
                },
                honest with
                {
                    Status = Status.Unbounded,
                },
            ],
            _ =>
            [
                honest with
                {
                    Cycle = [],
                },
                honest with
                {
                    Cycle = [],
                    Flows = null,
                },
                honest with
                {
                    Status = Status.Optimal,
                },
                honest with
                {
                    Flows = [.. honest.Flows.Select(_ => (Rational)(-9))],
                },
                honest with
                {
                    Flows = [.. honest.Flows.Select(_ => (Rational)(-9))],
                    Cycle = null,
                },
            ],
        };
        Assert.All(forgeries, forgery => Assert.Equal(Verdict.Refuted, Verifier.Verify(problem, forgery).Verdict));
    }

    [Theory]
    [InlineData("1", "it has an optimum")]
    [InlineData("-1", "it is unbounded")]
    public void A_false_status_is_told_the_true_one(string cost, string truth) =>
        Assert.EndsWith(
            truth,
            Verifier
                .Verify(ProblemFile.Parse($"p min 1 1\na 1 1 0 inf {cost}"), new() { Status = Status.Infeasible })
                .Reason
        );

    [Fact]
    public void Each_broken_constraint_is_listed() =>
        Assert.Equal(
            [
                new(Constraint.Capacity, 0, 2),
                new(Constraint.LowerBound, 1, 1),
                new(Constraint.Balance, 0, 1),
                new Violation(Constraint.Balance, 1, -1),
            ],
            Verifier.Verify(FourOrPi, Claim.OfFlows(3, -1)).Violations
        );

    [Theory]
    [InlineData("-1000000", Verdict.Verified)]
    [InlineData("-1000001", Verdict.Refuted)]
    [InlineData("-1e6", Verdict.Verified)]
    [InlineData("-1000000.0000000001", Verdict.Verified)]
    [InlineData("-1000000.1", Verdict.Refuted)]
    [InlineData("-9.99995e5", Verdict.Refuted)]
    public void A_printed_cost_is_exact_in_plain_digits_and_else_right_to_its_own(string printed, Verdict verdict) =>
        Assert.Equal(verdict, Verifier.Verify(Million, SolutionFile.Parse($"s {printed}\nf 1 2 1", Million)).Verdict);

    [Fact]
    public void A_printed_cost_is_only_noted_on_an_imprecise_problem()
    {
        var judgement = Verifier.Verify(FourOrPi, Claim.OfFlows(1, 0) with { PrintedCost = 4000 });
        Assert.Equal(Verdict.Verified, judgement.Verdict);
        Assert.Contains("4000", Assert.Single(judgement.Notes));
    }

    [Fact]
    public void The_problem_s_order_comes_before_the_claim_s()
    {
        var claim = Claim.OfFlows(0, 1) with { Order = Order.Real };
        Assert.Equal(Verdict.Verified, Verifier.Verify(FourOrPi, claim).Verdict);
        Assert.Equal(Verdict.Suboptimal, Verifier.Verify(FourOrPi.With(Order.Lex), claim).Verdict);
    }

    [Fact]
    public void Naming_other_weights_does_not_get_a_false_objective_past()
    {
        var (problem, claim) = (
            FourOrPi.With(weights: Weights.Parse("1,pi")),
            Claim.OfFlows(1, 0) with
            {
                Weights = Weights.Parse("2,pi"),
            }
        );
        Assert.Equal(Verdict.Verified, Verifier.Verify(problem, claim with { Objective = 8 }).Verdict);
        Assert.Equal(Verdict.Refuted, Verifier.Verify(problem, claim with { Objective = 7 }).Verdict);
    }

    [Theory]
    [InlineData("2.9999999996 1e-12", "1e-6", "3 0")]
    [InlineData("2.0000000004 0.9999999", "1e-6", "2 1")]
    [InlineData("2.9 0.1", "1e-6", "2.9 0.1")]
    [InlineData("2.99 0", "1e-6", "2.99 0")]
    public void Snapping_moves_a_flow_no_further_than_the_tolerance(string given, string tolerance, string snapped) =>
        Assert.Equal(
            snapped.Split(' ').Select(Rational.Parse),
            Snapping
                .Snap(
                    ProblemFile.Parse("p min 2 2\nn 1 3\nn 2 -3\na 1 2 0 3 1\na 1 2 0 3 1"),
                    [.. given.Split(' ').Select(Rational.Parse)],
                    Rational.Parse(tolerance),
                    default
                )
                .ToArray()
        );

    [Theory]
    [InlineData("-999999.9999", Verdict.Verified)]
    [InlineData("-777", Verdict.Refuted)]
    public void Snapping_does_not_excuse_a_false_total(string stated, Verdict verdict)
    {
        var claim = Claim.OfFlows(Rational.Parse("0.9999999999"));
        foreach (
            var stating in new[]
            {
                claim with
                {
                    Objective = Rational.Parse(stated),
                },
                claim with
                {
                    Total = Rational.Parse(stated),
                },
            }
        )
        {
            Assert.Equal(
                verdict,
                Verifier.Verify(Million, Snapping.Snap(Million, stating, Rational.Parse("1e-6"))).Verdict
            );
        }
    }

    [Fact]
    public void Snapping_mends_the_balance_of_a_flow_that_is_on_no_grid()
    {
        var problem = ProblemFile.Parse("p min 2 3\nn 1 1\nn 2 -1\na 1 2 0 1 1\na 1 2 0 1 1\na 1 2 0 1 1");
        var snapped = Snapping.Snap(
            problem,
            [.. Enumerable.Repeat(Rational.Parse("0.3333333"), 3)],
            Rational.Parse("1e-6"),
            default
        );
        Assert.Equal(Verdict.Verified, Verifier.Verify(problem, Claim.OfFlows(snapped)).Verdict);
    }
}
