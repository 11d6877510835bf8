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
    public static NetworkSimplex<T> Run<T>(ShiftedNetwork<T> network, long[] guide, T ample, CancellationToken cancellation) where T : struct, IExact<T>
    {
        Tune.Log("guide");
        var scaling = new CostScaling<T>(network, guide, ample);
        long size = (long)network.NodeCount + network.ArcCount, budget = 100 * size;
        while (true)
        {
            long work = scaling.Refine(cancellation);
            if (!scaling.IsSpent && !scaling.IsNear && work < Tune.Get("HV", 40) * network.NodeCount)
                continue;
            var simplex = new NetworkSimplex<T>(Crossover<T>.From(network, scaling.Flows, guide, scaling.GuidePrices()));
            var o = simplex.Run(guide, cancellation, scaling.IsSpent ? long.MaxValue : budget);
            Tune.Log($"simplex {o}");
            if (o != Outcome.OutOfBudget)
                return simplex;
            budget *= 2;
        }
    }
}
