using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>A solver that prints 15 digits is not to blame for the sixteenth.</summary>
internal static class PrintedDigits
{
    /// <summary>
    /// The claim with the cheapest feasible flow that would have been printed as its flow was. If that is wrong, so is
    /// every other. Null if no amount has lost digits, or if no such flow is feasible.
    /// </summary>
    public static Claim? Unrounded(Problem problem, Claim claim, CancellationToken cancellation)
    {
        if (claim is not { Status: Status.Optimal, SignificantDigits: { } digits, Flows: { } flows })
            return null;
        var settled = claim.Settle(problem);
        var network = settled.Network;
        if (!flows.Take(network.OwnArcs).Any(flow => MayBeRounded(flow, digits)))
            return null;

        Arc[] arcs = [.. network.Arcs];
        for (int arc = 0; arc < network.OwnArcs; arc++)
        {
            var size = flows[arc].Abs();
            var reach = MayBeRounded(size, digits) ? LastUnit(size, digits) / 2 : 0;
            var least = Rational.Max(flows[arc] - reach, arcs[arc].Lower);
            var most = flows[arc] + reach;
            if (arcs[arc].Capacity is { } capacity)
                most = Rational.Min(most, capacity);
            if (least > most)
                return null;
            arcs[arc] = arcs[arc] with { Lower = least, Capacity = most };
        }

        var best = Solver.Solve(settled.On(Network.Of(network.Kind, network.Supplies, arcs)), cancellation);
        if (best.Status != Status.Optimal)
            return null;
        string assumption = $"the flows were rounded to {digits} digits from the cheapest feasible ones that print so";
        return (claim with { Flows = best.FlowColumn, IsUnrounded = true }).Assuming(assumption);
    }

    /// <summary>Whether a flow breaks its constraints by no more than the digits that were not printed could.</summary>
    public static bool IsNearMiss(Judgement judgement)
    {
        if (judgement is not { Verdict: Verdict.Violated, Claim: { SignificantDigits: { } digits, Flows: { } flows } })
            return false;
        var worst = Violations.WorstAsFlow(judgement.Problem.Network, judgement.Violations);
        return !worst.IsInteger && worst * Rational.Power(10, digits - 2) <= Rational.MaxAbs(flows);
    }

    public static Judgement WithHint(Judgement judgement)
    {
        if (judgement.Infeasibility is not null || !IsNearMiss(judgement))
            return judgement;
        int digits = judgement.Claim.SignificantDigits!.Value;
        string hint =
            $"this solver prints about {digits} digits, which may explain a miss so small. "
            + $"Try {Setting.Tolerance.Is($"1e-{digits - 2}")}";
        return judgement with { Notes = [.. judgement.Notes, hint] };
    }

    private static Rational LastUnit(Rational amount, int digits) =>
        Rational.Power(10, amount.Abs().FloorLog(10) + 1 - digits);

    /// <summary>
    /// An integer that was printed in full stands for itself, and so does a fraction with digits to spare.
    /// </summary>
    private static bool MayBeRounded(Rational amount, int digits) =>
        amount.IsInteger
            ? amount.Abs() >= Rational.Power(10, digits)
            : !(amount / LastUnit(amount, digits - 2)).IsInteger;
}
