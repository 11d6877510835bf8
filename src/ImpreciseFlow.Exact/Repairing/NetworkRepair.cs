using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Repairing;

/// <summary>
/// A least repair of a network or a matrix. It may raise a capacity, lower a lower bound or a demand, and raise or
/// lower a supply. An assignment has forbidden cells allowed instead, as far as those can mend it.
/// </summary>
internal static class NetworkRepair
{
    public static List<Change> Of(Network network, CancellationToken cancellation)
    {
        var flows = ArcEasing.LeastBreach(network, SupplyChanges(network), cancellation);
        var outflows = Outflows(network, flows);
        List<Change> changes = [];
        if (network.Question is { IsAssignment: true, Matrix: { } matrix })
            changes.AddRange(PairTheRest(matrix, outflows));
        changes.AddRange(BrokenBounds(network, flows));
        changes.AddRange(MissedSupplies(network, outflows));
        Elastic.RequireFeasible(Applied(network, changes), cancellation);
        return changes;
    }

    /// <summary>The user's network with the changes and without costs, asked the same question anew.</summary>
    private static Network Applied(Network network, List<Change> changes)
    {
        // Without added nodes, an added arc only returns what goes from a source to a sink, and stays as it is.
        int kept = network.Question.AddedNodes == 0 ? network.ArcCount : network.OwnArcs;
        List<Arc> arcs = [.. network.Arcs.Take(kept).Select(arc => arc with { Cost = default })];
        Rational[] supplies = [.. network.Supplies.Take(network.OwnNodes)];
        foreach (var change in changes)
        {
            switch (change)
            {
                case Change.OfArc((var arc, var isCapacity), _, var to):
                    arcs[arc] = isCapacity ? arcs[arc] with { Capacity = to } : arcs[arc] with { Lower = to };
                    break;
                case Change.OfSupply(var node, _, var to):
                    supplies[node] = to;
                    break;
                case Change.OfCell(var row, var column):
                    arcs.Add(new(row, column, 0, 1, default));
                    break;
            }
        }
        var own = Network.Of(CostKind.Crisp, supplies, arcs);
        return network.Question switch
        {
            Surplus => Surplus.Of(own),
            Shortage => Shortage.Of(own),
            { AddedNodes: > 0 } => MaximumFlow.OfSupplies(own),
            _ => own,
        };
    }

    /// <summary>Whether the question lets a node send, or get, less than its supply says.</summary>
    private static bool MayFallShort(Network network, int node) =>
        network.Question switch
        {
            Surplus => network.Supplies.Sign(node) > 0,
            Shortage => network.Supplies.Sign(node) < 0,
            var question => question.AddedNodes > 0,
        };

    private static IEnumerable<Arc> SupplyChanges(Network network)
    {
        int hub = Elastic.Hub(network);
        Rational Price(Reluctance reluctance) => Elastic.Price(network, reluctance);

        // A problem without supplies, such as a flow from a source to a sink, takes none.
        bool takesSupply = !network.Question.IsAssignment && !network.Supplies.IsZero;
        for (int node = 0; node < network.OwnNodes; node++)
        {
            var supply = network.Supplies[node];
            if (takesSupply && supply.Sign >= 0)
                yield return new(hub, node, 0, null, Price(supply.IsZero ? Reluctance.Great : Reluctance.Slight));
            if (MayFallShort(network, node))
                continue;
            if (supply.Sign > 0)
                yield return new(node, hub, 0, supply, Price(Reluctance.Slight));
            if (supply.Sign < 0)
                yield return new(hub, node, 0, -supply, Price(Reluctance.Utmost));
        }
    }

    /// <summary>Each of the user's nodes' net outflow, but for what it trades with added nodes.</summary>
    private static Rational[] Outflows(Network network, Column flows)
    {
        var outflows = new Rational[network.OwnNodes];
        foreach (int arc in flows.NonZeroIndexes())
        {
            var (tail, head) = (network.Tails[arc], network.Heads[arc]);
            if (Math.Max(tail, head) >= network.OwnNodes)
                continue;
            outflows[tail] += flows[arc];
            outflows[head] -= flows[arc];
        }
        return outflows;
    }

    /// <summary>
    /// Pairs the rows and columns that a greatest matching leaves, and counts them as served. Each such cell is
    /// forbidden, or the matching would have it.
    /// </summary>
    private static List<Change> PairTheRest(MatrixLayout matrix, Rational[] outflows)
    {
        int[] Left(MatrixSide side) => Array.FindAll(side.Nodes, node => outflows[node].IsZero);
        List<Change> cells = [];
        foreach (var (row, column) in Left(matrix.Rows).Zip(Left(matrix.Columns)))
        {
            cells.Add(new Change.OfCell(row, column));
            outflows[row] = 1;
            outflows[column] = -1;
        }
        return cells;
    }

    private static IEnumerable<Change> BrokenBounds(Network network, Column flows)
    {
        for (int arc = 0; arc < network.OwnArcs; arc++)
        {
            if (network.Capacity(arc) is { } capacity && flows[arc] > capacity)
                yield return new Change.OfArc(new(arc, Forward: true), capacity, flows[arc]);
            if (flows[arc] < network.Lowers[arc])
                yield return new Change.OfArc(new(arc, Forward: false), network.Lowers[arc], flows[arc]);
        }
    }

    private static IEnumerable<Change> MissedSupplies(Network network, Rational[] outflows)
    {
        foreach (var (node, outflow) in outflows.Index())
        {
            var supply = network.Supplies[node];
            bool isAllowed = MayFallShort(network, node) && outflow.Abs() < supply.Abs();
            if (outflow != supply && !isAllowed)
                yield return new Change.OfSupply(node, supply, outflow);
        }
    }
}
