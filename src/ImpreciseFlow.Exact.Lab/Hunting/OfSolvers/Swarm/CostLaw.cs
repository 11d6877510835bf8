using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Swarm;

/// <summary>One attempt's way of drawing costs, within what the solver claims to take.</summary>
internal sealed class CostLaw
{
    private readonly Func<int, int, long> integer;
    private readonly Func<long, Rational> finish = cost => cost;
    private readonly long most;
    private readonly long ceiling;

    /// <param name="solver">Its limits and whether it takes integers only.</param>
    /// <param name="random">The attempt's draws.</param>
    /// <param name="nodes">How many there are.</param>
    /// <param name="totalCapacity">The sum over all arcs, which bounds the total.</param>
    public CostLaw(SolverUnderTest solver, RandomSource random, int nodes, long totalCapacity)
    {
        // Totals fit a double, and 64 bits hold cost scaling's potentials: 16 n times the cost, along n arcs.
        ceiling = (long)
            Rational.Min(solver.MaxCost ?? long.MaxValue, (1L << 58) / ((nodes + 1L) * (nodes + 1))).Floor();
        most = Math.Clamp((1L << 52) / Math.Max(1, totalCapacity), 1, Math.Min(ceiling, 10_000_000_000_000));
        long scale = Math.Min(
            most,
            random.Pick(1, 2, 3, 9, 9, 30, 100, 100, 999, 999, 10_000, 1_000_000, int.MaxValue, most, most)
        );
        var magnitude = Magnitudes(random, scale, nodes);
        integer =
            solver.Takes(Traits.NegativeCosts) && random.OneIn(3)
                ? Signed(
                    magnitude,
                    random,
                    scale,
                    nodes,
                    solver.Takes(Traits.NegativeCycles) || solver.Shape.IsMatrix()
                )
                : magnitude;
        if (!solver.WholeCosts && random.OneIn(2))
            finish = Fractional(solver, random);
    }

    public Cost Of((int Tail, int Head) arc) => finish(Math.Clamp(integer(arc.Tail, arc.Head), -most, most));

    /// <summary>
    /// The largest cost that one unit can have on top of the others, as a penalty for a forbidden route.
    /// </summary>
    public Cost Penalty => Math.Min(ceiling, (1L << 52) - 1);

    /// <summary>The largest cost that every arc can have at once.</summary>
    public Cost Largest => most;

    /// <summary>
    /// Some negative costs; all negative; or as many as potentials give, which make no cycle negative.
    /// </summary>
    private static Func<int, int, long> Signed(
        Func<int, int, long> magnitude,
        RandomSource random,
        long scale,
        int nodes,
        bool mayHaveNegativeCycles
    )
    {
        int rarity = random.Pick(1, 2, 4, 20);
        if (random.OneIn(mayHaveNegativeCycles ? 3 : 1))
        {
            long[] potentials = [.. Enumerable.Range(0, nodes).Select(_ => random.Between(0, scale))];
            return (tail, head) => magnitude(tail, head) + potentials[tail] - potentials[head];
        }
        return (tail, head) => random.OneIn(rarity) ? -magnitude(tail, head) : magnitude(tail, head);
    }

    /// <summary>Decimals; differences below the usual tolerances; or a few costs that swamp the rest.</summary>
    private static Func<long, Rational> Fractional(SolverUnderTest solver, RandomSource random)
    {
        var unit = Rational.Power(10, -random.Pick(1, 2, 6, 12));
        var gap = Rational.Power(10, -random.Between(5, 14));
        var penalty = Rational.Min(Rational.Power(10, random.Between(9, 24)), solver.MaxCost ?? Rational.Power(10, 24));
        return random.Between(0, 2) switch
        {
            0 => cost => cost * unit,
            1 => cost => cost - Math.Sign(cost) * random.Between(0, 5) * gap,
            _ => cost => random.OneIn(5) ? penalty : cost,
        };
    }

    private static Func<int, int, long> Magnitudes(RandomSource random, long scale, int nodes)
    {
        static long Span(int tail, int head) => Math.Min(Math.Abs(head - tail), 3000);
        long step = Math.Max(1, scale / nodes);
        return random.Between(0, 12) switch
        {
            0 => (_, _) => scale,
            1 or 8 => (_, _) => scale - random.Between(0, Math.Min(scale, 3)),
            2 => (_, _) => random.Between(1, scale) >> random.Between(0, Scale.BitsOf(scale)),
            3 => (_, _) => random.OneIn(4) ? scale : random.Between(0, 9),
            4 => (_, _) => random.OneIn(2) ? 0 : random.Between(1, scale),
            // Many short arcs beat one long one: by far, so that labels fall again and again; or only just.
            5 => (tail, head) => Span(tail, head) * Span(tail, head) + random.Between(0, 1),
            6 => (tail, head) => Span(tail, head) * step + (Span(tail, head) > 1 ? random.Between(-1, 2) : 0),
            7 => (tail, head) => Span(tail, head) > 1 ? scale : random.Between(0, 2),
            _ => (_, _) => random.Between(random.OneIn(8) ? 0 : 1, scale),
        };
    }
}
