using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Sensitivity;

namespace ImpreciseFlow.Exact.Tests.Sensitivity;

/// <summary>
/// Each figure is held against solving the changed problem. Numbers are small, so that ties are the rule.
/// </summary>
public class ExplanationTests
{
    private static readonly Rational Little = new(1, 1000);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 4)];

    [Theory]
    [InlineData(Order.Lex, 0, "1")]
    [InlineData(Order.Lex, 2, "1")]
    [InlineData(Order.Real, 2, "1")]
    [InlineData(Order.Lex, 2, "1e25")]
    [InlineData(Order.Real, 2, "1e200")]
    public void The_figures_of_arcs_are_those_of_the_changed_problems(Order order, int mostWidth, string scale)
    {
        var random = new Random(mostWidth + scale.Length);
        for (int round = 0; round < 40; round++)
        {
            var problem = new Problem(RandomNetwork(random, mostWidth, Rational.Parse(scale)), order);
            if (Solver.Solve(problem) is { Status: Status.Optimal } optimum)
                Assert.All(Explain(optimum).Arcs, arc => CheckArc(optimum, arc));
        }
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("surplus")]
    [InlineData("shortage")]
    [InlineData("unmatched")]
    public void The_prices_of_nodes_are_those_of_the_changed_problems(string question)
    {
        Problem Posed(Network own) =>
            new(
                question switch
                {
                    "surplus" => Surplus.Of(own),
                    "shortage" => own.Supplies.Sum().Sign <= 0 ? Shortage.Of(own) : own,
                    "unmatched" => Unmatched.Of(own, 2),
                    _ => own,
                }
            );
        var random = new Random(question.Length);
        int explained = 0;
        for (int round = 0; round < 80; round++)
        {
            var own = RandomNetwork(random, mostWidth: 0, scale: 1);
            if (question != "plain")
                own = WithSupply(own, random.Next(own.NodeCount), random.Next(3) * (question == "shortage" ? -1 : 1));
            if (Solver.Solve(Posed(own)) is not { Status: Status.Optimal } optimum)
                continue;
            explained++;
            foreach (var price in Explain(optimum, question == "plain" ? 0 : null).Prices)
            {
                Polynomial? Slope(int way)
                {
                    var changed = WithSupply(own, price.Index, -way * Little);
                    changed = question == "plain" ? WithSupply(changed, 0, way * Little) : changed;
                    return (OptimumOf(Posed(changed)) - optimum.Objective) * (Polynomial)(way / Little);
                }
                Assert.Equal((Slope(1), Slope(-1)), (price.More, price.Less));
            }
        }
        Assert.InRange(explained, 30, 80);
    }

    /// <summary>Rows are scaled, repeated and bound single variables; some variables are free.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_model_s_figures_are_those_of_the_changed_models(int seed)
    {
        var random = new Random(seed);
        int explained = 0;
        for (int round = 0; round < 60; round++)
        {
            var model = new SmallModel(random);
            if (Solver.Solve(model.Posed()) is not { Status: Status.Optimal } optimum)
                continue;
            explained++;
            var explanation = Explain(optimum, null);
            Polynomial? Slope(Problem changed) => (OptimumOf(changed) - optimum.Objective) * (Polynomial)(1 / Little);
            foreach (var price in explanation.Prices)
            {
                Assert.Equal(Slope(model.Posed(row: price.Index, shift: Little)), price.More);
                Assert.Equal(-Slope(model.Posed(row: price.Index, shift: -Little)), price.Less);
            }
            foreach (var arc in explanation.Arcs)
            {
                Assert.Equal(-Slope(model.Posed(variable: arc.Arc, widening: Little)), arc.CapacityValue);
                Assert.Equal(Slope(model.Posed(variable: arc.Arc, rise: Little)), (Polynomial?)arc.Least);
                Assert.Equal(-Slope(model.Posed(variable: arc.Arc, rise: -Little)), (Polynomial?)arc.Most);
            }
        }
        Assert.InRange(explained, 10, 60);
    }

    [Fact]
    public void An_arc_limits_a_maximum_flow_just_if_more_capacity_ships_more()
    {
        Problem Posed(Network own) => new Goal { ShipsMost = true }.Pose(new(own), "", default);
        var random = new Random(3);
        int limiting = 0;
        for (int round = 0; round < 40; round++)
        {
            var own = RandomNetwork(random, mostWidth: 0, scale: 1);
            own = WithSupply(WithSupply(own, 0, 9), 1, -9);
            own = own.WithAmounts(own.Supplies, Column.Zeros(own.ArcCount), own.Capacities.Abs());
            if (Solver.Solve(Posed(own)) is not { Status: Status.Optimal } optimum)
                continue;
            foreach (var arc in Explain(optimum, null).Arcs)
            {
                var more = MaximumFlow.Most(Posed(Widened(own, arc.Arc)).Network) - MaximumFlow.Amount(optimum.Flows);
                Assert.Equal(more.Sign > 0, arc.LimitsAmount);
                limiting += arc.LimitsAmount ? 1 : 0;
            }
        }
        Assert.True(limiting > 10);
    }

    private static Explanation Explain(Solution optimum, int? relativeTo = 0)
    {
        var network = optimum.Problem.Network;
        int places = network.Question.Model?.Model.Rows.Count ?? network.OwnNodes;
        var scope = new Scope([.. Enumerable.Range(0, network.OwnArcs)], [.. Enumerable.Range(0, places)], relativeTo);
        return Explainer.Explain(optimum, scope, _ => { }, default);
    }

    private static void CheckArc(Solution optimum, ArcFigures arc)
    {
        var problem = optimum.Problem;
        Problem Raised(Polynomial by) =>
            problem.WithCrispCosts(
                PolynomialColumn.Of([
                    .. problem.CrispCosts.Select((cost, index) => index == arc.Arc ? cost + by : cost),
                ])
            );
        bool StaysOptimal(Polynomial by) => OptimumOf(Raised(by)) == Raised(by).Objective(optimum.Flows);
        var far = Polynomial.Term(Rational.Power(10, 300), 2);
        foreach (var (way, margin, extreme) in new[] { (1, arc.MayRise, arc.Least), (-1, arc.MayFall, arc.Most) })
        {
            Assert.True(StaysOptimal(way * (margin ?? far)));
            Assert.True(margin is null || !StaysOptimal(way * (margin.Value + Little)));
            var nudged = Solver.Solve(Raised(way * Little));
            Assert.Equal(nudged.Status == Status.Optimal ? nudged.Flows[arc.Arc] : null, extreme);
        }
        var saved = optimum.Objective - OptimumOf(problem.On(Widened(problem.Network, arc.Arc)));
        Assert.Equal(saved * (Polynomial)(1 / Little), arc.CapacityValue);
    }

    private static Polynomial? OptimumOf(Problem problem) =>
        Solver.Solve(problem) is { Status: Status.Optimal } optimum ? optimum.Objective : null;

    private static Column Added(Column column, int index, Rational amount) =>
        Column.Of(column.Select((value, place) => place == index ? value + amount : value));

    private static Network WithSupply(Network network, int node, Rational more) =>
        network.WithAmounts(Added(network.Supplies, node, more), network.Lowers, network.Capacities);

    private static Network Widened(Network network, int arc) =>
        network.Unlimited[arc]
            ? network
            : network.WithAmounts(network.Supplies, network.Lowers, Added(network.Capacities, arc, Little));

    /// <summary>It has a feasible flow, and may have loops and parallel arcs.</summary>
    private static Network RandomNetwork(Random random, int mostWidth, Rational scale)
    {
        var supplies = new Rational[random.Next(2, 7)];
        var arcs = new Arc[random.Next(3, 13)];
        for (int index = 0; index < arcs.Length; index++)
        {
            int tail = random.Next(supplies.Length);
            int head = random.Next(supplies.Length);
            int lower = random.Next(5) == 0 ? random.Next(-1, 2) : 0;
            int flow = lower + random.Next(3);
            Rational? capacity = random.Next(4) == 0 ? null : flow + random.Next(2);
            var center = random.Next(-1, 5) * (random.Next(2) == 0 ? scale : 1);
            arcs[index] = new(tail, head, lower, capacity, Interval.FromCenter(center, random.Next(mostWidth + 1)));
            supplies[tail] += flow;
            supplies[head] -= flow;
        }
        return Network.Of(CostKind.Interval, supplies, arcs);
    }

    /// <summary>Two plants and two stores, with a value for each variable that meets every row.</summary>
    private sealed class SmallModel
    {
        private static readonly int[][] Shapes =
        [
            [0, 1],
            [2, 3],
            [0, 2],
            [1, 3],
            [0, 1],
            [3],
            [0],
        ];

        private readonly List<(int[] Variables, int Scale, string Sense, int Side)> rows = [];
        private readonly (int Cost, bool IsFree, int Upper)[] variables;

        public SmallModel(Random random)
        {
            int[] values = [.. Enumerable.Range(0, 4).Select(_ => random.Next(3))];
            variables = Array.ConvertAll(values, value =>
                (random.Next(-2, 4), random.Next(4) == 0, value + random.Next(3))
            );
            foreach (int[] shape in Shapes.Where((_, row) => row < 4 || random.Next(2) == 0))
            {
                int scale = random.GetItems([1, 1, -1, 2], 1)[0];
                int way = random.Next(-1, 2);
                int side = scale * shape.Sum(variable => values[variable]) + way * random.Next(2);
                rows.Add(
                    (
                        shape,
                        scale,
                        way switch
                        {
                            0 => "=",
                            1 => "<=",
                            _ => ">=",
                        },
                        side
                    )
                );
            }
        }

        public Problem Posed(
            int row = -1,
            Rational shift = default,
            int variable = -1,
            Rational rise = default,
            Rational widening = default
        )
        {
            static string Term(Rational factor, int of) =>
                $"{(factor.Sign < 0 ? '-' : '+')} {NumberText.Readable(factor.Abs())} x{of}";
            string Changed(int value, bool isMeant, Rational by) => NumberText.Readable(isMeant ? value + by : value);
            string[] lines =
            [
                "Minimize",
                " cost: "
                    + string.Join(
                        ' ',
                        variables.Select((each, index) => Term(each.Cost + (index == variable ? rise : 0), index))
                    ),
                "Subject To",
                .. rows.Select(
                    (each, index) =>
                        $" r{index}: {string.Join(' ', each.Variables.Select(of => Term(each.Scale, of)))} "
                        + $"{each.Sense} {Changed(each.Side, index == row, shift)}"
                ),
                "Bounds",
                .. variables.Select(
                    (each, index) =>
                        $" {(each.IsFree ? "-inf" : "0")} <= x{index} <= "
                        + $"{Changed(each.Upper, index == variable, widening)}"
                ),
                "End",
            ];
            return ProblemFile.Parse(string.Join('\n', lines) + "\n");
        }
    }
}
