using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>
/// A solver knows nothing of the one or two nodes that a question adds, so their potentials are chosen in its favour.
/// Each step that has room in an optimum asks that p(to) ≤ p(from) + cost. If any choice meets all of these, then so
/// does the greatest that the steps into the added nodes allow. What is chosen here is checked with the rest.
/// </summary>
internal static class AddedPotentials
{
    /// <param name="optimum">The optimum.</param>
    /// <param name="stated">The potentials of the user's nodes, or of all.</param>
    /// <param name="dust">Room up to this much asks nothing.</param>
    public static PolynomialColumn Appended(Solution optimum, PolynomialColumn stated, Rational dust)
    {
        var problem = optimum.Problem;
        var network = problem.Network;
        if (stated.Count == network.NodeCount)
            return stated;

        var steps = Enumerable
            .Range(network.OwnArcs, network.ArcCount - network.OwnArcs)
            .SelectMany(Step.BothWays)
            .Where(step => network.Room(step, optimum.FlowColumn) is not { } room || room > dust)
            .Select(step => (Ends: network.Ends(step), Cost: problem.CostOf([step])))
            .ToList();
        var potentials = new Polynomial?[network.NodeCount];
        foreach (var (node, potential) in stated.Index())
            potentials[node] = potential;
        int[] added = [.. Enumerable.Range(stated.Count, network.NodeCount - stated.Count)];
        void Move(int[] nodes, int node, Polynomial? limit, int direction)
        {
            if (limit is not { } value || !nodes.Contains(node))
                return;
            if (potentials[node] is not { } now || (value - now).Sign(problem.Order) == direction)
                potentials[node] = value;
        }

        foreach (var ((from, to), cost) in added.SelectMany(_ => steps))
            Move(added, to, potentials[from] + cost, direction: -1);

        // A node that no step limits from above need only be high enough.
        int[] unlimited = Array.FindAll(added, node => potentials[node] is null);
        foreach (var ((from, to), cost) in unlimited.SelectMany(_ => steps))
            Move(unlimited, from, potentials[to] - cost, direction: 1);
        return PolynomialColumn.Of([.. potentials.Select(potential => potential ?? default)]);
    }
}
