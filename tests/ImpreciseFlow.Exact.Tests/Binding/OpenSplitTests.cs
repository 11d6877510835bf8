using ImpreciseFlow.Exact.Binding;

namespace ImpreciseFlow.Exact.Tests.Binding;

/// <summary>The ways to put amounts on parallel arcs, against trying them all.</summary>
public class OpenSplitTests
{
    [Property(MaxTest = 500)]
    public void Several_amounts_get_the_cheapest_and_the_dearest_way_that_fits(Seed seed)
    {
        var random = seed.Start();
        var problem = ParallelArcs(random);
        int arcs = problem.Network.ArcCount;
        Rational[] amounts = [.. Enumerable.Range(0, random.Next(2, arcs + 1)).Select(_ => (Rational)random.Next(5))];
        var ways = Permutations([.. amounts, .. new Rational[arcs - amounts.Length]]).ToList();
        var fitting = ways.FindAll(flows => Fits(problem, flows));

        var split = OpenSplit.Of(problem, [.. Enumerable.Range(0, arcs)], amounts, open => Solver.Solve(open));
        Assert.Contains(ways, InArcOrder(split, split.Cheapest).SequenceEqual);
        if (fitting.Count == 0)
            return;
        AssertSpans(problem, split, fitting);
        Assert.Equal(!split.Range.IsZero || fitting.Count < ways.Count, split.Matters);
    }

    [Property]
    public void A_sum_gets_the_cheapest_and_the_dearest_way_that_fits(Seed seed)
    {
        var random = seed.Start();
        var problem = ParallelArcs(random);
        Arc[] arcs = [.. problem.Network.Arcs];
        int sum = random.Next(7);
        var fitting = BruteForce.FeasibleFlows(Network.Of(CostKind.Crisp, [sum, -sum], arcs));

        var split = OpenSplit.Of(problem, [.. Enumerable.Range(0, arcs.Length)], [sum], open => Solver.Solve(open));
        Assert.Equal(sum, Rational.Sum(split.Cheapest));
        if (fitting.Count == 0)
            return;
        AssertSpans(problem, split, fitting);
        Assert.Equal(!split.Range.IsZero, split.Matters);
    }

    [Fact]
    public void Too_many_ways_are_refused_as_ambiguous()
    {
        int[] arcs = [.. Enumerable.Range(0, 501)];
        var network = Network.Of(CostKind.Crisp, [0, 0], [.. arcs.Select(arc => new Arc(0, 1, arc, arc, 1))]);
        Rational[] amounts = [.. arcs.Select(arc => (Rational)arc)];
        Assert.True(
            Assert
                .Throws<InputException>(() => OpenSplit.Of(new(network), arcs, amounts, open => Solver.Solve(open)))
                .IsAmbiguity
        );
    }

    private static void AssertSpans(Problem problem, OpenSplit split, List<Rational[]> fitting)
    {
        Rational CostOf(Rational[] flows) => BruteForce.CostOf(problem, flows)[0];
        var cheapest = InArcOrder(split, split.Cheapest);
        var dearest = InArcOrder(split, split.MostExpensive);
        Assert.True(Fits(problem, cheapest) && Fits(problem, dearest));
        Assert.Equal(fitting.Min(CostOf), CostOf(cheapest));
        Assert.Equal(fitting.Max(CostOf), CostOf(dearest));
        Assert.Equal(CostOf(dearest) - CostOf(cheapest), split.Range);
    }

    private static Problem ParallelArcs(Random random)
    {
        List<Arc> arcs = [];
        for (int count = random.Next(2, 5); count > 0; count--)
        {
            int lower = random.Next(4) == 0 ? random.Next(3) : 0;
            arcs.Add(new(0, 1, lower, lower + random.Next(6), random.Next(-1, 3)));
        }
        return new(Network.Of(CostKind.Crisp, [0, 0], arcs));
    }

    private static bool Fits(Problem problem, Rational[] flows) =>
        problem
            .Network.Arcs.Zip(flows, (arc, flow) => arc.Lower <= flow && flow <= arc.Capacity.Value)
            .All(fits => fits);

    private static Rational[] InArcOrder(OpenSplit split, Rational[] flows) =>
        [.. split.Arcs.Zip(flows).OrderBy(pair => pair.First).Select(pair => pair.Second)];

    private static IEnumerable<Rational[]> Permutations(Rational[] amounts)
    {
        if (amounts.Length == 0)
            yield return [];
        for (int first = 0; first < amounts.Length; first++)
        {
            foreach (var rest in Permutations([.. amounts[..first], .. amounts[(first + 1)..]]))
                yield return [amounts[first], .. rest];
        }
    }
}
