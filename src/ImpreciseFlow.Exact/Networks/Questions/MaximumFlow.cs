using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Networks.Questions;

/// <summary>
/// As much as possible is shipped, at least cost. The last arc takes back all that is shipped. It is first left open,
/// and then fixed to the most that it can carry, which is a certified optimum itself.
/// </summary>
internal sealed record MaximumFlow : Question
{
    public MaximumFlow(Question asked)
        : base(asked) { }

    /// <summary>Whether a total is the cost even where every cost is zero, and DIMACS would mean the amount.</summary>
    public bool AsksForCost { get; init; }

    public static int ReturnArc(Network network) => network.ArcCount - 1;

    /// <summary>What a flow ships.</summary>
    public static Rational Amount(IReadOnlyList<Rational> flows) => flows[^1];

    /// <summary>What every feasible flow ships.</summary>
    public static Rational Most(Network network) => network.Lowers[ReturnArc(network)];

    /// <summary>
    /// From the suppliers to the customers. What two added nodes do not trade with those, they trade with each other.
    /// </summary>
    public static Network OfSupplies(Network own)
    {
        int unused = own.NodeCount;
        int unmet = unused + 1;
        var back = new Arc(unmet, unused, 0, Rational.Min(own.TotalSupply, own.TotalDemand), default);
        return new MaximumFlow(own.Question).Restating(
            own,
            [("(unused)", -own.TotalSupply), ("(unmet)", own.TotalDemand)],
            [.. UnusedSupplies(own, unused), .. UnmetDemands(own, unmet), back]
        );
    }

    /// <summary>
    /// From a source to a sink. The last arc has more room than any cut of limited arcs lets through.
    /// </summary>
    public static Network Between(Network own, int source, int sink, bool asksForCost)
    {
        var beyond = Rational.Sum(own.NonZeroAmounts.Select(amount => amount.Abs())) + 1;
        var question = new MaximumFlow(own.Question) { AsksForCost = asksForCost };
        return question.Restating(own, [], [new(sink, source, 0, beyond, default)]);
    }

    /// <summary>The last arc earns 1 for each unit, and the others are free.</summary>
    public static Problem RewardingAmount(Network network) =>
        new(network.WithCosts(CostKind.Crisp, new(Column.Zeros(ReturnArc(network)).Concat([-1]))));

    public static Network Shipping(Network network, Rational amount)
    {
        Column Fixed(Column bounds) => bounds.Padded(ReturnArc(network)).Concat([amount]);
        return network.WithAmounts(network.Supplies, Fixed(network.Lowers), Fixed(network.Capacities));
    }
}
