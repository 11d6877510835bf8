using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>Says what dual values speak of: the problem as their solver had it, in either sign.</summary>
internal static class Pricings
{
    /// <summary>The usual sign comes first.</summary>
    /// <param name="claim">The values.</param>
    /// <param name="asked">The problem's network.</param>
    /// <param name="optimum">Its optimum, or the nearby problem's.</param>
    /// <param name="tolerance">The user's tolerance, or zero.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static Pricing[] Of(
        DualClaim claim,
        Network asked,
        Solution optimum,
        Rational tolerance,
        CancellationToken cancellation
    )
    {
        if (!claim.IsOurs && asked.TotalIsAmount)
            optimum = OfAmount(optimum.Problem, cancellation);
        else if (!claim.IsOurs && asked.Question.Matrix is not null)
            optimum = WithoutImpliedCapacities(optimum, claim.Kind, cancellation);
        var network = optimum.Problem.Network;
        var dust = tolerance * Violations.OwnAmounts(network, optimum.FlowColumn).GreatestMagnitude();

        Pricing InSign(bool isUsual)
        {
            // As potentials, u and v are added to a cost, and usually they are subtracted. Negated gains negate all.
            bool isKept = (isUsual == (claim.Kind != DualKind.Lines)) != network.Question.Maximizes;
            var values = isKept ? claim.Values : claim.Values.Negated();
            string convention = $"{network.CostName} {Formula(claim.Kind, isUsual)}";
            return claim.Kind == DualKind.Rows
                ? new ModelPricing(asked.Question.Model!, optimum, values) { Convention = convention }
                : new NetworkPricing(optimum, AddedPotentials.Appended(optimum, values, dust))
                {
                    Convention = convention,
                };
        }
        return [InSign(isUsual: true), InSign(isUsual: false)];
    }

    private static string Formula(DualKind kind, bool isUsual) =>
        kind switch
        {
            DualKind.Nodes => isUsual ? "+ p(tail) − p(head)" : "− p(tail) + p(head)",
            DualKind.Lines => isUsual ? "− u − v" : "+ u + v",
            _ => isUsual ? "− Σ coefficient × dual" : "+ Σ coefficient × dual",
        };

    /// <summary>
    /// A plain maximum flow costs nothing, which any equal potentials would prove. Its duals must prove the amount.
    /// </summary>
    private static Solution OfAmount(Problem problem, CancellationToken cancellation)
    {
        var network = problem.Network;
        int back = MaximumFlow.ReturnArc(network);
        var lowers = network.Lowers.Padded(back).Concat([0]);
        var capacities = network.Capacities.Padded(back).Concat([0]);
        var open = network.WithBounds(lowers, capacities, [.. network.Unlimited[..back], true]);
        var gaining = open.With(network.Question with { Maximizes = true });
        return Solver.Solve(MaximumFlow.RewardingAmount(gaining), cancellation);
    }

    /// <summary>
    /// A capacity that a matrix's masses imply is no constraint of the user's, so it must excuse no reduced cost. For
    /// u and v, the same goes for what a row or a column has left over.
    /// </summary>
    private static Solution WithoutImpliedCapacities(Solution optimum, DualKind kind, CancellationToken cancellation)
    {
        var network = optimum.Problem.Network;
        bool IsImplied(int arc)
        {
            var (tail, head) = (network.Tails[arc], network.Heads[arc]);
            if (arc >= network.OwnArcs)
                return kind == DualKind.Lines && Math.Min(tail, head) < network.OwnNodes;
            var most = Rational.Min(network.Supply(tail), -network.Supply(head));
            return !network.IsForbidden(arc) && network.Capacities[arc] >= most;
        }
        bool[] unlimited = [.. network.Unlimited.Select((isUnlimited, arc) => isUnlimited || IsImplied(arc))];
        if (unlimited.AsSpan().SequenceEqual(network.Unlimited))
            return optimum;
        int[] limited = [.. Enumerable.Range(0, unlimited.Length).Where(arc => !unlimited[arc])];
        var capacities = network.Capacities.Pick(limited).Scattered(limited, unlimited.Length);
        return Solver.Solve(
            optimum.Problem.On(network.WithBounds(network.Lowers, capacities, unlimited)),
            cancellation
        );
    }
}
