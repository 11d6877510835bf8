using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>Which shortest paths are wanted.</summary>
/// <param name="Root">Where they begin; or end, if backwards.</param>
/// <param name="Targets">Their other ends.</param>
/// <param name="IsBackwards">Whether they lead to the root.</param>
/// <param name="AvoidedArc">An arc that they may not use either way, or −1.</param>
internal sealed record PathQuery(int Root, int[] Targets, bool IsBackwards = false, int AvoidedArc = -1)
{
    /// <summary>What a path takes where the search follows this step; or −1, if it may not.</summary>
    public int Taken(int step, Residual residual)
    {
        int taken = IsBackwards ? Residual.Reverse(step) : step;
        return residual.HasRoom[taken] && Residual.ArcOf(step) != AvoidedArc ? taken : -1;
    }
}

/// <summary>A shortest path's reduced cost, and its arc at the target. That is −1 for a path of no steps.</summary>
internal sealed record ShortestPath(Polynomial ReducedCost, int LastArc);

/// <summary>Shortest paths by reduced costs, each checked. One search serves one thread.</summary>
internal abstract class PathSearch
{
    /// <summary>What makes searches in the narrowest type of number that will do.</summary>
    public static Func<PathSearch> Factory(Residual residual, Polynomial[] reducedCosts, Order order)
    {
        var packing = new Packing(reducedCosts);
        Func<PathSearch> In<T>()
            where T : struct, IExact<T>
        {
            var lengths = new Lengths<T>(reducedCosts, packing, order);
            return () => new Dijkstra<T>(residual, lengths);
        }

        return packing.Width switch
        {
            Width.Exact64 => In<Exact64>(),
            Width.Exact128 => In<Exact128>(),
            Width.Exact256 => In<Exact256>(),
            _ => In<Rational>(),
        };
    }

    /// <summary>For each target its path, or null if it has none.</summary>
    public abstract ShortestPath?[] Run(PathQuery query);
}
