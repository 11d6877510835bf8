using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Repairing;

/// <summary>
/// A flow within the bounds that misses the supplies and demands by as little as possible. The nodes that could still
/// pass something to an unmet demand are the smallest cut with the whole shortfall, whichever such flow it is. That
/// cut's connected parts are the groups: parting two nodes that an arc with leeway joins would lose that leeway.
/// </summary>
internal sealed class BestEffort
{
    private readonly Network network;
    private readonly Column flows;

    /// <summary>Each of the user's nodes' unmet demand, and then each one's unsent supply.</summary>
    private readonly Column misses;

    /// <summary>The residual network: the steps that have room.</summary>
    private readonly Step[] open;

    public BestEffort(Network network, CancellationToken cancellation)
    {
        this.network = network;
        int hub = Elastic.Hub(network);
        Rational price = 1;
        var fromHub = OwnNodes.Select(node => new Arc(hub, node, 0, null, price));
        var toHub = OwnNodes.Select(node => new Arc(node, hub, 0, null, price));
        (flows, misses) = Elastic.Solve(network, [.. fromHub, .. toHub], cancellation);
        open = [.. Steps.Where(step => network.Room(step, flows) is not { IsZero: true })];
    }

    private IEnumerable<int> OwnNodes => Enumerable.Range(0, network.OwnNodes);

    private IEnumerable<Step> Steps => Enumerable.Range(0, network.ArcCount).SelectMany(Step.BothWays);

    /// <summary>
    /// The greatest first. Their cuts show that no flow misses less, and this flow that none need miss more.
    /// </summary>
    /// <exception cref="CheckFailedException">A group is no cut, or they do not sum to what is missed.</exception>
    public List<ShortGroup> Groups(Side side, CancellationToken cancellation)
    {
        var other = side == Side.Demand ? Side.Supply : Side.Demand;
        bool[] isShort = Reach(side, Missing(side));
        var addedNodes = Enumerable.Range(network.OwnNodes, network.Question.AddedNodes);
        bool[] hasSpare = Reach(other, Missing(other).Concat(addedNodes));
        var parts = ConnectedParts(isShort);

        bool Crosses(Step step)
        {
            var (near, far) = Ends(side, step);
            return isShort[near] && parts.Leader(near) != parts.Leader(far);
        }
        var crossings = Steps.Where(Crosses).ToLookup(step => parts.Leader(Ends(side, step).Near));
        List<ShortGroup> groups = [];
        foreach (var part in OwnNodes.Where(node => isShort[node]).GroupBy(parts.Leader))
        {
            cancellation.ThrowIfCancellationRequested();
            groups.Add(
                ShortGroup.Checked(network, side, [.. part], [.. crossings[part.Key]], step =>
                    hasSpare[Ends(side, step).Far]
                )
            );
        }

        var missed = Rational.Sum(OwnNodes.Select(node => Miss(side, node)));
        if (Rational.Sum(groups.Select(group => group.Amount)) != missed)
            throw new CheckFailedException("the groups' shortfalls do not sum to the whole");
        return [.. groups.OrderByDescending(group => group.Amount)];
    }

    private Rational Miss(Side side, int node) => misses[side == Side.Demand ? node : network.OwnNodes + node];

    private IEnumerable<int> Missing(Side side) => OwnNodes.Where(node => !Miss(side, node).IsZero);

    /// <summary>The end that a step relieves, and its other end.</summary>
    private (int Near, int Far) Ends(Side side, Step step)
    {
        var (from, to) = network.Ends(step);
        return side == Side.Demand ? (to, from) : (from, to);
    }

    /// <summary>These nodes, and all that could relieve them through the residual network.</summary>
    private bool[] Reach(Side side, IEnumerable<int> starts)
    {
        var neighbours = open.ToLookup(step => Ends(side, step).Near, step => Ends(side, step).Far);
        bool[] isReached = new bool[network.NodeCount];
        Stack<int> waiting = new(starts);
        while (waiting.TryPop(out int node))
        {
            if (isReached[node])
                continue;
            isReached[node] = true;
            foreach (int neighbour in neighbours[node])
                waiting.Push(neighbour);
        }
        return isReached;
    }

    private DisjointSets ConnectedParts(bool[] isInside)
    {
        var parts = new DisjointSets(network.NodeCount);
        foreach (var (from, to) in open.Select(network.Ends))
        {
            if (isInside[from] && isInside[to])
                parts.Join(from, to);
        }
        return parts;
    }
}
