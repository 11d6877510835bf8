using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Swarm;

/// <summary>
/// Networks on which a classic algorithm does its most work, which is where caps on iterations and queues give way.
/// </summary>
internal static class WorstCases
{
    /// <summary>Null if none is this small.</summary>
    public static EditableProblem? Draw(SolverUnderTest solver, RandomSource random, int arcs, int mostNodes)
    {
        int side = Math.Min((int)Math.Sqrt(arcs), mostNodes / 2 - 1);
        int slope = solver.Takes(Traits.NegativeCosts) ? random.Pick(0, 2, 5) : 0;
        if (side < 2)
            return null;
        if (random.OneIn(3))
            return Zadeh(Math.Min(side, 9));
        return FallingLabels(Math.Min(mostNodes, side * 7 / 5 + 1), random.Between(1, 3), slope);
    }

    /// <summary>
    /// After Zadeh (1973): successive shortest paths, and the simplex with the steepest arc, take exponentially many
    /// steps.
    /// </summary>
    private static EditableProblem Zadeh(int pairs)
    {
        int sink = 2 * pairs + 1;
        static long Room(int pair, int side) =>
            pair switch
            {
                0 => side == 0 ? 1 : 2,
                1 => side == 0 ? 3 : 2,
                _ => 5L << (pair - 2),
            };
        long total = Enumerable.Range(0, pairs).Sum(pair => Room(pair, 0));
        List<Arc> arcs = [];
        for (int pair = 0; pair < pairs; pair++)
        {
            arcs.AddRange(new(0, 1 + pair, 0, Room(pair, 0), 0), new(1 + pairs + pair, sink, 0, Room(pair, 1), 0));
            var others = Enumerable.Range(0, pairs).Where(other => other != pair || pair == 0);
            foreach (int other in others)
            {
                long cost = (1L << Math.Max(pair, other)) - 1;
                arcs.Add(new(1 + pair, 1 + pairs + other, 0, total, cost));
            }
        }
        return new(CostKind.Crisp, [total, .. new Rational[2 * pairs], -total], [.. arcs]);
    }

    /// <summary>
    /// A complete acyclic network in which each node improves every later label, listed so that a pass of Bellman–Ford
    /// gains one node. A slope takes the same off every path, and makes the best one negative all along.
    /// </summary>
    private static EditableProblem FallingLabels(int nodes, int amount, int slope)
    {
        var arcs =
            from tail in Enumerable.Range(0, nodes).Reverse()
            from head in Enumerable.Range(tail + 1, nodes - tail - 1).Reverse()
            select new Arc(
                tail,
                head,
                0,
                amount,
                (head == tail + 1 ? 1 : 2 * (nodes - tail) + head) - slope * (head - tail)
            );
        return new(CostKind.Crisp, [amount, .. new Rational[nodes - 2], -amount], [.. arcs]);
    }
}
