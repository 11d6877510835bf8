using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>
/// The flow from which a tolerance takes its scale. It comes from the problem alone, never from an answer.
/// </summary>
internal static class Yardstick
{
    /// <summary>
    /// The optimum that moves least, so that a free circulation sets no scale. An infeasible problem first has its
    /// supplies changed as little as will do. Of an unbounded one, it is the feasible flow that moves least.
    /// </summary>
    public static Column Of(Solution truth, CancellationToken cancellation)
    {
        truth = OfNearestFeasible(truth, cancellation);
        if (truth.Status == Status.Unbounded)
            truth = Solver.Solve(truth.Problem.WithCrispCosts(new(truth.FlowColumn.Times(0))), cancellation);
        return LeastMoving(truth, cancellation);
    }

    /// <summary>The truth about the problem itself, unless that is infeasible.</summary>
    public static Solution OfNearestFeasible(Solution truth, CancellationToken cancellation) =>
        truth.Status == Status.Infeasible
            ? Solver.Solve(MadeFeasible(truth.Problem, cancellation), cancellation)
            : truth;

    /// <summary>Each node may trade with an added one, at a cost of 1. All else is free.</summary>
    private static Problem MadeFeasible(Problem problem, CancellationToken cancellation)
    {
        var network = problem.Network;
        if (network.Question.Model is { Contradiction: not null } map)
        {
            // The supply that stands for it is no amount of the model's.
            Rational[] supplies = [.. network.Supplies.Take(map.Root), network.Supplies[^2] + network.Supplies[^1], 0];
            network = network.WithAmounts(Column.Of(supplies), network.Lowers, network.Capacities);
        }
        int added = network.NodeCount;
        var nodes = Enumerable.Range(0, added);
        Arc[] trades =
        [
            .. nodes.SelectMany(node => new Arc[] { new(node, added, 0, null, 0), new(added, node, 0, null, 0) }),
        ];
        var elastic = network.Numbered().Extended([("(rest)", -network.Supplies.Sum())], trades);
        var costs = Column.Zeros(network.ArcCount).Concat([.. trades.Select(_ => (Rational)1)]);
        var least = Solver.Solve(new Problem(elastic).WithCrispCosts(new(costs)), cancellation);
        return NearbyProblem.Of(problem, least.FlowColumn.Padded(network.ArcCount));
    }

    /// <summary>Minimises the sum of |flow| on the user's arcs. For that, each arc is split at zero into two.</summary>
    private static Column LeastMoving(Solution optimum, CancellationToken cancellation)
    {
        var network = optimum.Problem.Network;
        int[] movable = OptimalFace.MovableArcs(optimum);
        if (movable.Length == 0)
            return optimum.FlowColumn;

        var supplies = new Rational[network.NodeCount];
        List<Arc> halves = [];
        foreach (int index in movable)
        {
            var arc = network.Arc(index);
            supplies[arc.Tail] += optimum.FlowColumn[index];
            supplies[arc.Head] -= optimum.FlowColumn[index];
            bool isOwn = (network.Question.Model?.QuantityOfArc(index) ?? index) < network.OwnArcs;
            halves.AddRange(Halves(arc, cost: isOwn ? 1 : 0));
        }
        var least = Solver.Solve(new(Network.Of(CostKind.Crisp, supplies, halves)), cancellation).FlowColumn;
        var moved = Column.Of(movable.Select((_, position) => least[2 * position] - least[2 * position + 1]));
        var change = moved.Minus(optimum.FlowColumn.Pick(movable));
        return optimum.FlowColumn.Plus(change.Scattered(movable, network.ArcCount));
    }

    private static Arc[] Halves(Arc arc, long cost)
    {
        Rational? mostForward = arc.Capacity is { } capacity ? Rational.Max(capacity, 0) : null;
        var leastBackward = arc.Capacity is { Sign: < 0 } negative ? -negative : 0;
        var forward = new Arc(arc.Tail, arc.Head, Rational.Max(arc.Lower, 0), mostForward, cost);
        var backward = new Arc(arc.Head, arc.Tail, leastBackward, Rational.Max(-arc.Lower, 0), cost);
        return [forward, backward];
    }
}
