using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Repairing;

/// <summary>
/// An elastic program: a network whose own arcs are free, with priced arcs that stand for breaking its rules. A new
/// node, the <i>hub</i>, balances the others. The nodes that a question added only take up what is left, so they trade
/// with the hub for nothing.
/// </summary>
internal static class Elastic
{
    public static int Hub(Network network) => network.NodeCount;

    /// <summary>
    /// The cheapest flow: on the network's arcs, and on the priced ones. These must make it feasible.
    /// </summary>
    public static (Column Flows, Column Breaches) Solve(
        Network network,
        IReadOnlyList<Arc> priced,
        CancellationToken cancellation
    )
    {
        int hub = Hub(network);
        List<Arc> arcs = [.. priced];
        for (int added = network.OwnNodes; added < hub; added++)
        {
            arcs.Add(new(hub, added, 0, null, default));
            arcs.Add(new(added, hub, 0, null, default));
        }
        var elastic = WithoutCosts(network).Extended([("hub", -network.Supplies.Sum())], [.. arcs]);
        var flows = Feasible(elastic, "the elastic problem", cancellation);
        return (flows.Padded(network.ArcCount), flows.Pick([.. Enumerable.Range(network.ArcCount, priced.Count)]));
    }

    /// <exception cref="CheckFailedException">The repaired network has no feasible flow.</exception>
    public static void RequireFeasible(Network repaired, CancellationToken cancellation) =>
        Feasible(WithoutCosts(repaired), "the repaired problem", cancellation);

    /// <summary>
    /// The price of a unit of change. A cycle has at most one arc for each node, so no sum of reluctances outweighs a
    /// unit: they only choose among the least repairs.
    /// </summary>
    public static Rational Price(Network network, Reluctance reluctance) =>
        (long)Reluctance.Utmost * (network.NodeCount + 2L) + (long)reluctance;

    private static Network WithoutCosts(Network network) =>
        network.Numbered().WithCosts(CostKind.Crisp, new(Column.Zeros(network.ArcCount)));

    private static Column Feasible(Network network, string what, CancellationToken cancellation)
    {
        var solution = Solver.Solve(new Problem(network), cancellation);
        return solution.Status == Status.Optimal
            ? solution.FlowColumn
            : throw new CheckFailedException($"{what} has no optimum");
    }
}

/// <summary>How unwelcome a kind of change is, beside others of the same size.</summary>
internal enum Reluctance
{
    None,
    Slight,
    Great,
    Utmost,
}
