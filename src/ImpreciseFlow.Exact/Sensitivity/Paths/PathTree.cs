using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>The nodes whose distances a search has settled, nearest first: the certificate of its paths.</summary>
internal sealed class PathTree<T>(int nodeCount)
    where T : struct, IExact<T>
{
    public List<int> Settled { get; } = [];

    /// <summary>Each node's place in <see cref="Settled"/>, from 1. It is 0 for the others.</summary>
    public int[] Ranks { get; } = new int[nodeCount];

    public Length<T>[] Distances { get; } = new Length<T>[nodeCount];

    /// <summary>The step by which the search came to each node.</summary>
    public int[] Arrivals { get; } = new int[nodeCount];

    /// <summary>
    /// What is wrong with it as an answer to the query; or null, if it proves each target's distance.
    /// </summary>
    public string? Flaw(PathQuery query, Residual residual, Lengths<T> lengths)
    {
        if (Settled is not [var root, ..] || root != query.Root || Distances[root].Packed.Sign != 0)
            return "it does not begin at the root";
        if (!Settled.Skip(1).All(node => IsReached(node, query, residual, lengths)))
            return "a distance is not that of a path";

        // No path leaves the settled nodes for less than the last one's distance. If a target is missing, none does.
        var radius = Distances[Settled[^1]];
        bool missesTarget = Array.Exists(query.Targets, target => Ranks[target] == 0);
        foreach (int node in Settled)
        {
            if (lengths.Compare(Distances[node], radius) > 0)
                return "the last node is not the farthest";
            foreach (int step in residual.StepsFrom(node))
            {
                int taken = query.Taken(step, residual);
                if (taken < 0)
                    continue;
                int next = residual.Ends[step];
                if (Ranks[next] == 0 && missesTarget)
                    return "a node within reach is left out";
                var least = Ranks[next] == 0 ? radius : Distances[next];
                if (lengths.Compare(Distances[node] + lengths.OfStep[taken], least) < 0)
                    return "a step makes a path shorter";
            }
        }
        return null;
    }

    private bool IsReached(int node, PathQuery query, Residual residual, Lengths<T> lengths)
    {
        int step = Arrivals[node];
        int before = residual.From(step);
        int taken = query.Taken(step, residual);
        return taken >= 0
            && residual.Ends[step] == node
            && Ranks[before] > 0
            && Ranks[before] < Ranks[node]
            && (Distances[before].Packed + lengths.OfStep[taken].Packed).CompareTo(Distances[node].Packed) == 0;
    }
}
