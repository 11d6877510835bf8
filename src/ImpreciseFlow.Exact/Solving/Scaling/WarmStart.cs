using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving.Simplex;

namespace ImpreciseFlow.Exact.Solving.Scaling;

/// <summary>
/// Chooses between the two algorithms as it goes. Cost scaling is quick to get near the optimum and slow to finish; the
/// simplex is the reverse. So once the flow is near, or scaling has begun to labour, the simplex tries to finish
/// within a budget. If it cannot, scaling goes on and the budget doubles.
/// </summary>
internal static class WarmStart
{
    /// <summary>With more arcs to a node than this, the simplex gets the first try: it looks at few of them twice.</summary>
    private const long DenseDegree = 32;

    /// <summary>A phase with more pushes and relabels to a node than this has laboured.</summary>
    private const long Labour = 30;

    public static NetworkSimplex<T> Run<T>(ShiftedNetwork<T> network, long[] guide, T ample, CancellationToken cancellation)
        where T : struct, IExact<T>
    {
        long budget = 120 * ((long)network.NodeCount + network.ArcCount);
        if (network.ArcCount > DenseDegree * network.NodeCount)
        {
            var cold = new NetworkSimplex<T>(Basis<T>.Star(network));
            if (cold.Run(guide, cancellation, 4 * budget) != Outcome.OutOfBudget)
                return cold;
        }
        var scaling = new CostScaling<T>(network, guide, ample);
        while (true)
        {
            long work = scaling.Refine(cancellation);
            if (!scaling.IsSpent && !scaling.IsNear && work < Labour * network.NodeCount)
                continue;
            var simplex = new NetworkSimplex<T>(Crossover<T>.From(network, scaling.Flows, guide, scaling.GuidePrices()));
            if (simplex.Run(guide, cancellation, scaling.IsSpent ? long.MaxValue : budget) != Outcome.OutOfBudget)
                return simplex;
            budget *= 2;
        }
    }
}
