using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Machine;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Sensitivity.Paths;

namespace ImpreciseFlow.Exact.Sensitivity;

/// <summary>
/// What the first unit of a change to an optimal flow costs, if the rest of the flow adapts at least cost. That is a
/// shortest path in the residual network, whichever basis the solver ended on. Null is a change that cannot be made.
/// </summary>
internal sealed class Slopes
{
    private readonly Solution optimum;
    private readonly Func<PathSearch> newSearch;
    private readonly CancellationToken cancellation;

    public Slopes(Solution optimum, CancellationToken cancellation)
    {
        this.optimum = optimum;
        this.cancellation = cancellation;
        Residual = Residual.Of(Network, optimum.FlowColumn);
        Reduced =
        [
            .. Enumerable
                .Range(0, Network.ArcCount)
                .Select(arc => ReducedCosts.Of(optimum.Problem, optimum.PotentialColumn, arc)),
        ];
        newSearch = PathSearch.Factory(Residual, Reduced, optimum.Problem.Order);
    }

    public Network Network => optimum.Problem.Network;

    public Residual Residual { get; }

    /// <summary>Each arc's reduced cost.</summary>
    public Polynomial[] Reduced { get; }

    public Polynomial? Cheaper(Polynomial? first, Polynomial? second)
    {
        if (first is not { } one || second is not { } another)
            return first ?? second;
        return (one - another).Sign(optimum.Problem.Order) <= 0 ? one : another;
    }

    /// <summary>For each node, the cost of a unit from the root to it; or from it to the root, if backwards.</summary>
    public Polynomial?[] OfShipping(int root, bool isBackwards)
    {
        int[] nodes = [.. Enumerable.Range(0, Network.NodeCount)];
        var paths = newSearch().Run(new(root, nodes, isBackwards));
        Polynomial? Cost(int node)
        {
            var rise = optimum.PotentialColumn[node] - optimum.PotentialColumn[root];
            return paths[node]?.ReducedCost + (isBackwards ? -rise : rise);
        }
        return Array.ConvertAll(nodes, Cost);
    }

    /// <summary>
    /// For each of these steps, the cost of a unit along it and back by other arcs, whether or not it has room. The
    /// result is indexed by step.
    /// </summary>
    public Polynomial?[] OfSteps(IEnumerable<int> steps, Action<string> progress)
    {
        var slopes = new Polynomial?[Residual.Ends.Length];
        int[][] byEnd = [.. steps.Distinct().GroupBy(step => Residual.Ends[step], (_, group) => group.ToArray())];
        int done = 0;
        Chunks.Run(Chunks.For((long)byEnd.Length * Network.ArcCount), (chunk, count) =>
        {
            var search = newSearch();
            for (int place = chunk; place < byEnd.Length; place += count)
            {
                FindWaysBack(byEnd[place], search, slopes);
                progress($"ranges of costs, {100L * Interlocked.Increment(ref done) / byEnd.Length}%");
            }
        });
        return slopes;
    }

    /// <summary>How much each of these steps can take at a slope of zero. Null is no limit.</summary>
    public Dictionary<int, Rational?> LeewaysOf(int[] steps, Action<string> progress)
    {
        var free = Residual.Among(Enumerable.Range(0, Network.ArcCount).Where(arc => Reduced[arc].IsZero));
        var newCirculation = Circulation.Factory(free);
        var leeways = new Rational?[steps.Length];
        int done = 0;
        Chunks.Split(steps.Length, bytesEach: Network.ArcCount, (start, end) =>
        {
            var circulation = newCirculation();
            for (int place = start; place < end; place++)
            {
                leeways[place] = circulation.MostAlong(steps[place], cancellation);
                progress($"ties, {100L * Interlocked.Increment(ref done) / steps.Length}%");
            }
        });
        return steps.Zip(leeways).ToDictionary();
    }

    /// <summary>One search serves all steps to one node, but for those whose best way back is their own arc.</summary>
    private void FindWaysBack(int[] steps, PathSearch search, Polynomial?[] slopes)
    {
        int end = Residual.Ends[steps[0]];
        var paths = steps is [_] ? null : search.Run(new(end, Array.ConvertAll(steps, Residual.From)));
        foreach (var (place, step) in steps.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            int arc = Residual.ArcOf(step);
            var back = paths?[place];
            if (paths is null || back?.LastArc == arc)
                back = search.Run(new(end, [Residual.From(step)], AvoidedArc: arc))[0];
            slopes[step] = back?.ReducedCost + (Residual.IsAlong(step) ? Reduced[arc] : -Reduced[arc]);
        }
    }
}
