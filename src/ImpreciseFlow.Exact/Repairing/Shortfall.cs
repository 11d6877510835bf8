using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Repairing;

/// <summary>
/// By how much a problem is infeasible, where, and what would mend it. Demand may be unable to arrive, and supply
/// unable to leave. Where supplies balance these are one amount, seen from two sides. Otherwise the greater counts.
/// </summary>
/// <param name="Network">The infeasible network.</param>
/// <param name="Side">The side from which the groups are seen.</param>
/// <param name="Groups">The greatest shortfall first. None if a model's bounds contradict each other.</param>
/// <param name="OtherSide">The amount that is seen from the other side.</param>
/// <param name="Repair">Changes whose sum is least, with which the problem was solved.</param>
internal sealed record Shortfall(
    Network Network,
    Side Side,
    IReadOnlyList<ShortGroup> Groups,
    Rational OtherSide,
    IReadOnlyList<Change> Repair
)
{
    /// <summary>
    /// The least that must stay unshipped. Null if bounds contradict each other, whatever is shipped.
    /// </summary>
    public Rational? Amount => Groups.Count == 0 ? null : Sum(Groups);

    /// <exception cref="CheckFailedException">A group or the repair failed its check.</exception>
    public static Shortfall Of(Solution infeasible, CancellationToken cancellation)
    {
        if (infeasible.Status != Status.Infeasible)
            throw new ArgumentException("Only an infeasible problem has a shortfall.", nameof(infeasible));
        var network = infeasible.Problem.Network;
        if (network.Question.Model is { Contradiction: not null })
            return new(network, Side.Demand, [], 0, []);

        var effort = new BestEffort(network, cancellation);
        var unmet = effort.Groups(Side.Demand, cancellation);
        var unsent = effort.Groups(Side.Supply, cancellation);
        var repair = network.Question.Model is { } map
            ? ModelRepair.Of(map, cancellation)
            : NetworkRepair.Of(network, cancellation);
        return IsToldByDemand(network, unmet, unsent)
            ? new(network, Side.Demand, unmet, Sum(unsent), repair)
            : new(network, Side.Supply, unsent, Sum(unmet), repair);
    }

    private static Rational Sum(IEnumerable<ShortGroup> groups) => Rational.Sum(groups.Select(group => group.Amount));

    /// <summary>An assignment or a model has no customers to prefer, so it gets the shorter story.</summary>
    private static bool IsToldByDemand(Network network, List<ShortGroup> unmet, List<ShortGroup> unsent)
    {
        if (Sum(unmet) != Sum(unsent))
            return Sum(unmet) > Sum(unsent);
        if (network.Question is { IsAssignment: false, Model: null })
            return true;
        return unmet.Sum(group => group.Nodes.Count) < unsent.Sum(group => group.Nodes.Count);
    }
}
