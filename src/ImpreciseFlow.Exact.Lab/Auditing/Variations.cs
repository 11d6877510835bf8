using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Hunting.OfSolvers;
using ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Swarm;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Auditing;

/// <summary>Makes the problems of one row of an audit: the hunt's, within limits that admit one factor.</summary>
internal sealed class Variations(Factor factor)
{
    /// <summary>With small amounts or costs beside them, totals still fit a double exactly.</summary>
    private static readonly Rational LargestNumber = Rational.Power(10, 13);

    /// <summary>Made once, since a strategy keeps track of where its time goes.</summary>
    private readonly SolverStrategy[] strategies = SolverStrategy.All();

    /// <summary>The limits for one attempt. A size is drawn anew each time, below where failures are known.</summary>
    public static SolverLimits LimitsOf(AuditRow row, Traits borrowed, RandomSource random)
    {
        var factor = row.Factor;
        var limits = new SolverLimits(factor.Trait | factor.Brings | borrowed);
        var below = row.SmallestFailed - 1;
        if (factor.Trait == Traits.LargeNetworks)
            return limits with { MaxNodes = (int?)below?.Floor() };
        if (factor.Trait == Traits.LargeAmounts)
            return limits with { MaxAmount = DrawSize(below, random) };
        if (factor.Trait == Traits.LargeCosts && factor != Factor.Penalties)
            return limits with { MaxCost = DrawSize(below, random) };
        if (factor != Factor.Penalties)
            return limits;
        var penalty = Rational.Power(10, random.Between(3, borrowed == Traits.None ? 13 : 24));
        return limits with { MaxCost = Rational.Min(penalty, below ?? penalty) };
    }

    /// <summary>A problem and the strategy that made it, or null if this attempt came to nothing.</summary>
    public (EditableProblem Problem, SolverStrategy Strategy)? Propose(SolverTester tester, RandomSource random)
    {
        var limits = tester.Solver;
        // A swarm's amounts end at 32 bits, so larger ones are multiples of small ones.
        bool isPast32Bits = limits.MaxAmount is { } most && most > int.MaxValue;
        bool isMultiplied = factor.Trait == Traits.LargeAmounts && (isPast32Bits || random.OneIn(3));
        bool startsPlain = isMultiplied || factor == Factor.Penalties;
        var target = new SolverTarget(startsPlain ? limits with { Limits = SolverLimits.Plain } : limits, tester.Pace)
        {
            LeastLevel = factor.Trait == Traits.LargeNetworks ? 2 : 0,
        };
        var strategy = Draw(target, random);
        if (strategy.Propose(target, random, 0) is not { } problem)
            return null;
        if (factor == Factor.Penalties)
            return (WithPenalties(problem, limits, random), strategy);
        if (factor.Trait == Traits.Unbounded)
            problem = WithUnlimitedArcs(problem, random);
        if (factor.Trait is Traits.NegativeCycles or Traits.Unbounded && random.OneIn(4))
            problem = WithGainingCycle(problem, limits, random);
        return (isMultiplied ? Multiplied(problem, limits.MaxAmount!.Value) : problem, strategy);
    }

    /// <summary>Evenly over the orders of magnitude; or, once something has failed, often just below that.</summary>
    private static Rational DrawSize(Rational? below, RandomSource random)
    {
        var most = Rational.Max(SolverLimits.PlainNumber + 1, Rational.Min(below ?? LargestNumber, LargestNumber));
        if (below is not null && random.OneIn(2))
            return Rational.Max(SolverLimits.PlainNumber + 1, (most * random.Between(30, 100) / 100).Floor());
        long power = 1L << random.Between(7, Math.Max(7, most.FloorLog(2)));
        // Faults gather at the ends of machine types.
        return Rational.Min(most, random.OneIn(4) ? 2 * power - 1 : random.Between(power, 2 * power));
    }

    private static EditableProblem WithPenalties(EditableProblem problem, SolverUnderTest limits, RandomSource random)
    {
        var penalty = limits.MaxCost!.Value;
        int rarity = random.Pick(2, 4, 8);
        return problem with
        {
            Arcs = [.. problem.Arcs.Select(arc => random.OneIn(rarity) ? arc with { Cost = penalty } : arc)],
        };
    }

    private static EditableProblem WithUnlimitedArcs(EditableProblem problem, RandomSource random) =>
        problem with
        {
            Arcs = [.. problem.Arcs.Select(arc => random.OneIn(6) ? arc : arc with { Capacity = null })],
        };

    /// <summary>
    /// Few small problems have one by chance. It goes through two new nodes, so no arc is beside another.
    /// </summary>
    private EditableProblem WithGainingCycle(EditableProblem problem, SolverUnderTest limits, RandomSource random)
    {
        int nodes = problem.Supplies.Length;
        int start = random.Between(0, nodes - 1);
        int sign = limits.Maximizes ? -1 : 1;
        int[] costs = [random.Between(-3, 9), random.Between(-3, 9)];
        Arc Leg(int tail, int head, int cost) =>
            new(tail, head, 0, factor.Trait == Traits.Unbounded ? null : random.Between(1, 9), sign * cost);
        Arc[] cycle =
        [
            Leg(start, nodes, costs[0]),
            Leg(nodes, nodes + 1, costs[1]),
            Leg(nodes + 1, start, -costs.Sum() - random.Between(1, 3)),
        ];
        return problem with
        {
            Supplies = [.. problem.Supplies, 0, 0],
            Arcs = [.. random.Shuffled([.. problem.Arcs, .. cycle])],
        };
    }

    private static EditableProblem Multiplied(EditableProblem problem, Rational most)
    {
        Rational factor = (most / Rational.Max(1, TraitSurvey.LargestAmount(problem))).Floor();
        return problem.WithAmounts(amount => amount * Rational.Max(1, factor));
    }

    /// <summary>The swarm, and now and then one of those that aim at one fault.</summary>
    private SolverStrategy Draw(SolverTarget target, RandomSource random)
    {
        var suiting = strategies.Where(strategy => strategy.IsDefault && strategy.Suits(target)).ToList();
        return random.OneIn(4) ? random.Pick(suiting) : suiting.OfType<SwarmStrategy>().Single();
    }
}
