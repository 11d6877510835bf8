using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Repairing;

/// <summary>What cannot be shipped: demand that cannot arrive, or supply that cannot leave.</summary>
internal enum Side
{
    Demand,
    Supply,
}

/// <summary>
/// Nodes that together need more than can reach them. That is the side of demand; from the side of supply, read "must
/// send" for "need", and turn every arc round.
/// </summary>
internal sealed record ShortGroup
{
    /// <summary>The cut, ascending.</summary>
    public required IReadOnlyList<int> Nodes { get; init; }

    /// <summary>The nodes that need something.</summary>
    public required IReadOnlyList<int> Needy { get; init; }

    /// <summary>The nodes that give all that they have.</summary>
    public required IReadOnlyList<int> Givers { get; init; }

    public required Rational Need { get; init; }

    /// <summary>What lower bounds take out of the group, on top of its need.</summary>
    public required Rational Forced { get; init; }

    /// <summary>The shortfall, as the checker has it.</summary>
    public required Rational Amount { get; init; }

    /// <summary>The step that would relieve the group, on each of the user's arcs across its boundary.</summary>
    public required IReadOnlyList<Step> Boundary { get; init; }

    /// <summary>
    /// The bounds of which each, eased alone, lessens the shortfall: a capacity if forward, and else a lower bound.
    /// </summary>
    public required IReadOnlyList<Step> Bottlenecks { get; init; }

    /// <summary>The most that the givers and the arcs can bring.</summary>
    public Rational Available => Need + Forced - Amount;

    /// <param name="network">The infeasible network.</param>
    /// <param name="side">The side from which the group is seen.</param>
    /// <param name="nodes">The cut.</param>
    /// <param name="crossings">The step that would relieve the group, on each arc across its boundary.</param>
    /// <param name="helps">Whether there is anything to send along such a step.</param>
    /// <exception cref="CheckFailedException">The nodes are no cut that proves infeasibility.</exception>
    public static ShortGroup Checked(
        Network network,
        Side side,
        List<int> nodes,
        List<Step> crossings,
        Func<Step, bool> helps
    )
    {
        var amount = CheckedAmount(network, side, nodes, crossings);
        Rational Limit(Step step) => step.Forward ? network.Capacities[step.Arc] : -network.Lowers[step.Arc];

        // An added arc is leeway that the question gives a node, so it counts against that node's need.
        var needs = nodes.ToDictionary(node => node, node => network.Supplies[node] * (side == Side.Demand ? -1 : 1));
        foreach (var step in crossings.Where(step => step.Arc >= network.OwnArcs))
        {
            var (from, to) = network.Ends(step);
            needs[side == Side.Demand ? to : from] -= Limit(step);
        }
        var own = crossings.FindAll(step => step.Arc < network.OwnArcs);
        return new()
        {
            Nodes = nodes,
            Needy = nodes.FindAll(node => needs[node].Sign > 0),
            Givers = nodes.FindAll(node => needs[node].Sign < 0),
            Need = Rational.Sum(needs.Values.Where(need => need.Sign > 0)),
            Forced = -Rational.Sum(own.Select(Limit).Where(limit => limit.Sign < 0)),
            Amount = amount,
            Boundary = own,
            Bottlenecks = own.FindAll(step => Change.MayEase(network, step) && helps(step)),
        };
    }

    /// <summary>Only the arcs across a cut bear on it. Leaving out the rest keeps many groups quick.</summary>
    private static Rational CheckedAmount(Network network, Side side, List<int> nodes, List<Step> crossings)
    {
        var balance = CutBalance.Of(network.Picked([.. crossings.Select(step => step.Arc)]), nodes);
        return side switch
        {
            Side.Demand when balance.HasTooMuchDemand => -balance.Supply - balance.MostIn!.Value,
            Side.Supply when balance.HasTooMuchSupply => balance.Supply - balance.MostOut!.Value,
            _ => throw new CheckFailedException("a group that falls short failed its check as a cut"),
        };
    }
}
