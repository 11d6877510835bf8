using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>
/// Turns the checker's word into a verdict. A claim is verified only when a certificate for it has passed the checker:
/// its own if it brings one, else one that the solver supplies.
/// </summary>
internal static class ExactJudge
{
    public static Judgement Judge(Problem problem, Claim claim, CancellationToken cancellation)
    {
        var asked = claim.Settle(problem);
        if (!claim.NamesOtherTermsThan(asked))
            return JudgeAsSettled(asked, claim, cancellation);
        var own = asked.With(claim.Order, claim.Weights);

        // Its certificate and objective speak of other terms. They must hold there, and the bare answer here.
        var here = JudgeAsSettled(asked, claim.Bare(), cancellation) with { Claim = claim };
        if (here.Verdict == Verdict.Verified)
        {
            var there = JudgeAsSettled(own, claim, cancellation);
            if (there.Verdict != Verdict.Verified)
            {
                string reason = $"in {own.Terms}, which the solution names, {there.Reason}";
                return new(asked, claim, Verdict.Refuted, reason) { Truth = here.Truth };
            }
        }
        return here with
        {
            Notes = [.. here.Notes, $"the solution was made in {own.Terms}, and is judged here in other terms"],
        };
    }

    private static Judgement JudgeAsSettled(Problem problem, Claim claim, CancellationToken cancellation) =>
        claim.Status switch
        {
            Status.Optimal => JudgeFlow(problem, claim, cancellation),
            Status.Infeasible => JudgeInfeasibility(problem, claim, cancellation),
            Status.Unbounded => JudgeUnboundedness(problem, claim, cancellation),
            _ => throw new ArgumentOutOfRangeException(nameof(claim)),
        };

    private static Judgement JudgeFlow(Problem problem, Claim claim, CancellationToken cancellation)
    {
        if (claim.Flows is null)
            throw new InputException("a claim of optimality has no flows. Give one flow for each arc.");
        var network = problem.Network;
        var flows = problem.FlowColumn(claim.Flows);
        string? flaw = null;
        if (claim.Potentials is not null)
        {
            var certificate = new Certificate.Optimality(flows, PolynomialColumn.Of(claim.Potentials));
            if (Solution.Check(problem, certificate, out flaw) is { } proved)
                return StatedTotals.Judge(claim, proved);
        }

        var violations = Violations.Of(network, flows);
        if (violations.Count > 0)
        {
            string breaks = $"the {network.AnswerName} breaks {Words.Count(violations.Count, "constraint")}";
            string reason = breaks + Violations.HintAtRounding(problem, flows, violations);
            return new(problem, claim, Verdict.Violated, reason) { Violations = violations };
        }

        var truth = Solver.Solve(problem, flows, cancellation);
        if (truth.Status != Status.Optimal)
        {
            string reason = $"the flow is feasible, but the problem is {truth.Status.Name()}";
            return new(problem, claim, Verdict.Refuted, reason) { Truth = truth, Cycle = truth.Cycle };
        }

        var gap = problem.Objective(flows) - truth.Objective;
        if (!gap.IsZero)
        {
            string better = network.Question.Maximizes ? "gains more" : "is cheaper";
            string reason = $"the {network.AnswerName} is feasible, but another {better}";
            return new(problem, claim, Verdict.Suboptimal, reason)
            {
                Truth = truth,
                Gap = gap,
                Cycle = ImprovingCycle(flows, truth),
            };
        }

        if (flaw is not null)
        {
            string reason = $"the flow is optimal, but its potentials do not prove it: {flaw}";
            return new(problem, claim, Verdict.Refuted, reason) { Truth = truth };
        }
        var optimum = Solution.Certify(problem, new Certificate.Optimality(flows, truth.PotentialColumn));
        return StatedTotals.Judge(claim, optimum);
    }

    public static List<Step> ImprovingCycle(Column flows, Solution optimum)
    {
        var cycle = Cycles.TowardsOptimum(flows, optimum) ?? [];
        if (Checker.ImprovingCycleFlaw(optimum.Problem, flows, cycle) is { } flaw)
            throw new CheckFailedException($"the improving cycle failed its check: {flaw}");
        return cycle;
    }

    public static Judgement JudgeStatus(
        Problem problem,
        Claim claim,
        string? flaw,
        Solution? proved,
        CancellationToken cancellation
    )
    {
        var truth = proved ?? Solver.Solve(problem, cancellation);
        string actual = truth.Status == Status.Optimal ? "has an optimum" : $"is {truth.Status.Name()}";
        Judgement Judged(Verdict verdict, string reason) => new(problem, claim, verdict, reason) { Truth = truth };

        if (truth.Status != claim.Status)
            return Judged(Verdict.Refuted, $"the problem is not {claim.Status.Name()}: it {actual}");
        if (flaw is not null)
            return Judged(Verdict.Refuted, $"the problem {actual}, but the certificate does not prove it: {flaw}");
        return Judged(Verdict.Verified, $"the problem {actual}, as claimed");
    }

    private static Judgement JudgeInfeasibility(Problem problem, Claim claim, CancellationToken cancellation)
    {
        string? flaw = null;
        Solution? proved = null;
        if (claim.Cut is not null)
        {
            // An unknown name becomes an index that the checker refuses.
            int[] cut = [.. claim.Cut.Select(name => problem.Network.FindNode(name) ?? -1)];
            proved = Solution.Check(problem, new Certificate.Infeasibility(cut), out flaw);
        }
        return JudgeStatus(problem, claim, flaw, proved, cancellation);
    }

    /// <summary>Half a certificate proves nothing, but it must still be right.</summary>
    private static Judgement JudgeUnboundedness(Problem problem, Claim claim, CancellationToken cancellation)
    {
        string? flaw = null;
        Solution? proved = null;
        var flows = claim.Flows is null ? null : Column.Of(claim.Flows);
        if (flows is not null && claim.Cycle is not null)
            proved = Solution.Check(problem, new Certificate.Unboundedness(flows, claim.Cycle), out flaw);
        else if (flows is not null)
            flaw = Checker.FlowFlaw(problem.Network, flows);
        else if (claim.Cycle is not null)
            flaw = Checker.EndlessCycleFlaw(problem, claim.Cycle);
        return JudgeStatus(problem, claim, flaw, proved, cancellation);
    }
}
