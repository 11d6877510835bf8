using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>Dijkstra's method. It stops once every target is settled.</summary>
internal sealed class Dijkstra<T>(Residual residual, Lengths<T> lengths) : PathSearch
    where T : struct, IExact<T>
{
    private readonly PathTree<T> tree = new(residual.NodeCount);
    private readonly PriorityQueue<int, Length<T>> farther = new(lengths);
    private readonly bool[] isSeen = new bool[residual.NodeCount];
    private readonly bool[] isTarget = new bool[residual.NodeCount];
    private readonly List<int> seen = [];

    /// <summary>
    /// The nodes as near as the last one settled. A whole basis is, so this spares the heap most work.
    /// </summary>
    private readonly Queue<int> asNear = [];

    public override ShortestPath?[] Run(PathQuery query)
    {
        Restart(query.Root);
        int missing = 0;
        foreach (int target in query.Targets.Where(target => !isTarget[target]))
        {
            isTarget[target] = true;
            missing++;
        }
        while (missing > 0 && (asNear.TryDequeue(out int node) || farther.TryDequeue(out node, out _)))
        {
            if (tree.Ranks[node] > 0)
                continue;
            Settle(node, query);
            missing -= isTarget[node] ? 1 : 0;
        }
        Array.ForEach(query.Targets, target => isTarget[target] = false);

        if (query.Targets.Length > 0 && tree.Flaw(query, residual, lengths) is { } flaw)
            throw new CheckFailedException($"a shortest path failed its check: {flaw}");
        return Array.ConvertAll(query.Targets, target => PathTo(target, query.Root));
    }

    private void Restart(int root)
    {
        foreach (int node in seen)
        {
            isSeen[node] = false;
            tree.Ranks[node] = 0;
        }
        seen.Clear();
        tree.Settled.Clear();
        farther.Clear();
        asNear.Clear();
        See(root, new(T.From(0), 0), step: -1);
        asNear.Enqueue(root);
    }

    private void Settle(int node, PathQuery query)
    {
        tree.Settled.Add(node);
        tree.Ranks[node] = tree.Settled.Count;
        foreach (int step in residual.StepsFrom(node))
        {
            int next = residual.Ends[step];
            int taken = query.Taken(step, residual);
            if (taken < 0 || tree.Ranks[next] > 0)
                continue;
            var distance = tree.Distances[node] + lengths.OfStep[taken];
            if (isSeen[next] && lengths.Compare(distance, tree.Distances[next]) >= 0)
                continue;
            See(next, distance, step);
            if (lengths.OfStep[taken].Packed.Sign == 0)
                asNear.Enqueue(next);
            else
                farther.Enqueue(next, distance);
        }
    }

    private void See(int node, Length<T> distance, int step)
    {
        if (!isSeen[node])
            seen.Add(node);
        isSeen[node] = true;
        tree.Distances[node] = distance;
        tree.Arrivals[node] = step;
    }

    private ShortestPath? PathTo(int target, int root)
    {
        if (tree.Ranks[target] == 0)
            return null;
        int lastArc = target == root ? -1 : Residual.ArcOf(tree.Arrivals[target]);
        return new(lengths.Exactly(tree.Distances[target]), lastArc);
    }
}
