namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>One end of a breadth-first search from both ends. It grows a whole level at a time.</summary>
/// <param name="residual">The steps.</param>
/// <param name="hasRoom">Which of them have room now.</param>
/// <param name="isBackwards">Whether paths lead to its root.</param>
internal sealed class SearchSide(Residual residual, bool[] hasRoom, bool isBackwards)
{
    private const int Unreached = -1;
    private const int AtRoot = -2;

    private readonly int[] arrivals = [.. Enumerable.Repeat(Unreached, residual.NodeCount)];
    private int scanned;

    public List<int> Reached { get; } = [];

    public bool IsBackwards => isBackwards;

    /// <summary>How many nodes its last level has. If none, the nodes that it reached are a cut.</summary>
    public int Waiting => Reached.Count - scanned;

    public bool Has(int node) => arrivals[node] != Unreached;

    public void Restart(int root)
    {
        Reached.ForEach(node => arrivals[node] = Unreached);
        Reached.Clear();
        scanned = 0;
        Reach(root, AtRoot);
    }

    /// <summary>The node at which it meets the other side; or null, after one more level.</summary>
    public int? Grow(SearchSide other, int avoidedArc)
    {
        for (int end = Reached.Count; scanned < end; scanned++)
        {
            foreach (int step in residual.StepsFrom(Reached[scanned]))
            {
                int next = residual.Ends[step];
                if (!hasRoom[Taken(step)] || Has(next) || Residual.ArcOf(step) == avoidedArc)
                    continue;
                Reach(next, step);
                if (other.Has(next))
                    return next;
            }
        }
        return null;
    }

    /// <summary>The steps of the path between a node and the root, beginning at the node.</summary>
    public IEnumerable<int> StepsBetweenRootAnd(int node)
    {
        for (; arrivals[node] != AtRoot; node = residual.From(arrivals[node]))
            yield return Taken(arrivals[node]);
    }

    private int Taken(int step) => isBackwards ? Residual.Reverse(step) : step;

    private void Reach(int node, int step)
    {
        arrivals[node] = step;
        Reached.Add(node);
    }
}
