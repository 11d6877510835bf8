using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfArithmetics;

/// <summary>
/// The least change to the user's own costs. No change below the gap to the second-best flow can matter, so it takes
/// the cheapest cycles that lead away from the optimum, closes each one's gap to a hair, and jiggles last digits until
/// the arithmetic misjudges the hair. Only centers, means or constant terms change.
/// </summary>
internal sealed class NearProblem : ArithmeticStrategy
{
    private const int MostCycles = 40;
    private const int AttemptsForEachCycle = 8;
    private const int Tries = 200;

    private readonly Problem problem;
    private readonly EditableProblem original;
    private readonly Lazy<List<List<Step>>> cycles;

    public NearProblem(Problem problem, CancellationToken cancellation)
        : base("near")
    {
        var optimum = Solver.Solve(problem.With(Order.Real), cancellation);
        if (optimum.Status != Status.Optimal)
        {
            throw new InputException(
                $"{Setting.Near}: the problem is {optimum.Status.Name()}, so it has no optimum to upset. "
                    + "See why with iflow solve."
            );
        }
        this.problem = problem;
        original = EditableProblem.Of(problem);
        cycles = new(() => CheapestCycles(optimum, cancellation));
    }

    public override bool Suits(ArithmeticTarget target) => true;

    public override EditableProblem? Propose(ArithmeticTarget target, RandomSource random, long attempt)
    {
        if (attempt == 0)
            return original;
        if (cycles.Value is [])
            return null;
        var cycle = cycles.Value[(int)((attempt - 1) / AttemptsForEachCycle % cycles.Value.Count)];
        var round = target.Arithmetic.Rounder(target.Weights);
        for (int tries = 0; tries < Tries; tries++)
        {
            target.Cancellation.ThrowIfCancellationRequested();
            var arcs = CloseGap(target, random, cycle);
            int sign = ExactCost(target, cycle, arcs).Sign(Order.Real);
            var rounded = cycle.Aggregate((Rational?)(Rational)0, (sum, step) =>
                sum + round(arcs[step.Arc].Cost) * (Rational)(step.Forward ? 1 : -1)
            );
            // The lex order may fail on some other cycle, so here only the real sign counts.
            if (rounded is { } cost && sign != 0 && target.Keeps(sign, cost))
            {
                return original with
                {
                    Arcs = [.. original.Arcs.Select((arc, index) => arcs.GetValueOrDefault(index, arc))],
                };
            }
        }
        return null;
    }

    public override RoundingFinding Finish(RoundingFinding found, RoundingFinding shrunk)
    {
        List<string> changes = [];
        foreach (var (index, (changed, arc)) in found.Problem.Network.Arcs.Zip(original.Arcs).Index())
        {
            if (changed == arc)
                continue;
            var change = changed.Cost.Parts - arc.Cost.Parts;
            changes.Add($"{problem.Network.DescribeArc(index)} by {change.ToDecimalString(3)}");
        }
        var named = problem.On(problem.Network.WithCosts(problem.Network.Kind, found.Problem.Network.Parts));
        string origin = changes is []
            ? "near: the problem fails as it is"
            : $"near: changed {string.Join(", ", changes)}";
        return shrunk with { Origin = origin, Unshrunk = named };
    }

    private static Polynomial ExactCost(ArithmeticTarget target, List<Step> cycle, Dictionary<int, Arc> arcs) =>
        cycle.Aggregate(default(Polynomial), (sum, step) =>
            sum + target.Weights.Apply(arcs[step.Arc].Cost) * (step.Forward ? 1 : -1)
        );

    /// <summary>
    /// For the arcs with the least reduced costs, the cheapest cycle through each. Doubles only rank the candidates.
    /// </summary>
    private static List<List<Step>> CheapestCycles(Solution optimum, CancellationToken cancellation)
    {
        var network = optimum.Problem.Network;
        var flows = optimum.FlowColumn;
        var lengths = Enumerable
            .Range(0, network.ArcCount)
            .SelectMany(Step.BothWays)
            .Where(step => flows[step.Arc] != (step.Forward ? network.Capacity(step.Arc) : network.Lowers[step.Arc]))
            .ToDictionary(
                step => step,
                step =>
                    Math.Abs(
                        ReducedCosts.Of(optimum.Problem, optimum.PotentialColumn, step.Arc).Approximate().ToSafeDouble()
                    )
            );
        var leaving = lengths.Keys.ToLookup(step => network.Ends(step).From);

        List<Step>? Close(Step first)
        {
            cancellation.ThrowIfCancellationRequested();
            int goal = network.Ends(first).From;
            var queue = new PriorityQueue<Step, double>([(first, 0)]);
            Dictionary<int, Step> arrivals = [];
            while (!arrivals.ContainsKey(goal) && queue.TryDequeue(out var step, out double distance))
            {
                if (arrivals.TryAdd(network.Ends(step).To, step))
                {
                    queue.EnqueueRange(
                        leaving[network.Ends(step).To]
                            .Where(next => next.Arc != first.Arc)
                            .Select(next => (next, distance + lengths[next]))
                    );
                }
            }
            return arrivals.ContainsKey(goal) ? Cycles.Retrace(network, first, arrivals) : null;
        }

        // Tree arcs all have the reduced cost zero, and must not crowd out the rest.
        var firsts = lengths
            .OrderBy(entry => entry.Value)
            .GroupBy(entry => entry.Value == 0)
            .SelectMany(group => group.Take(4 * MostCycles));
        return
        [
            .. firsts
                .Select(entry => Close(entry.Key))
                .OfType<List<Step>>()
                .DistinctBy(cycle => string.Join(' ', cycle.Select(step => step.Number).Order()))
                .OrderBy(cycle => cycle.Sum(step => lengths[step]))
                .Take(MostCycles),
        ];
    }

    /// <summary>The cycle's arcs, with a few jiggled and one changed so that the cycle costs nearly nothing.</summary>
    private Dictionary<int, Arc> CloseGap(ArithmeticTarget target, RandomSource random, List<Step> cycle)
    {
        var arcs = cycle.ToDictionary(step => step.Arc, step => original.Arcs[step.Arc]);
        int sizeLog2 = arcs
            .Values.Select(arc => target.Weights.Apply(arc.Cost))
            .Where(cost => !cost.IsZero)
            .Select(cost => cost.Approximate().Log2)
            .DefaultIfEmpty()
            .Max();
        var (factor, degree) = target.Weights.OfPart(0);
        var error = target.Arithmetic.Scale is { } scale ? 1 / scale : Rational.Power(2, sizeLog2 - target.Bits);
        var weight = factor * new Rational(22, 7).Pow(degree);
        var digit = Rational.Power(10, (error / weight).FloorLog(10) - random.Between(0, 1));
        void Move(int arc, Rational by) => arcs[arc] = arcs[arc].WithPart(0, arcs[arc].Cost.Parts[0] + by);

        var chosen = random.Shuffled(cycle);
        foreach (var step in chosen.Skip(1).Take(random.Between(0, 2)))
            Move(step.Arc, random.Between(-60, 60) * digit);
        var gap = ExactCost(target, cycle, arcs);
        Rational Close(Polynomial value) =>
            value.Decide(exact => (exact / digit * Rational.Power(2, target.Bits + 64)).Floor());
        var digits = (Close(gap) / Close(target.Weight(0) * digit)).Round() + random.Between(-1, 1);
        Move(chosen[0].Arc, (chosen[0].Forward ? -digits : digits) * digit);
        return arcs;
    }
}
