using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Repairing;
using ImpreciseFlow.Exact.Requests.Views;

namespace ImpreciseFlow.Exact.Tests.Repairing;

public class ShortfallTests : Sandbox
{
    private static readonly Goal[] Goals = [new(), new() { AllowsSurplus = true }, new() { ShipsMost = true }];

    [Property(MaxTest = 500)]
    public void The_groups_are_the_smallest_of_the_worst_cuts(Seed seed)
    {
        var random = seed.Start();
        if (ShortfallOf(RandomNetwork(random), Goals[random.Next(3)]) is not { } shortfall)
            return;
        var network = shortfall.Network;
        var cuts = Enumerable
            .Range(0, 1 << network.OwnNodes)
            .Select(set => Enumerable.Range(0, network.OwnNodes).Where(node => (set >> node & 1) == 1).ToArray())
            .ToList();
        var worst = cuts.Max(cut => Rational.Max(Miss(network, Side.Demand, cut), Miss(network, Side.Supply, cut)));
        Assert.Equal(worst, shortfall.Amount);
        var smallest = cuts.Where(cut => Miss(network, shortfall.Side, cut) == worst).MinBy(cut => cut.Length);
        Assert.Equal(smallest, shortfall.Groups.SelectMany(group => group.Nodes).Order());
        foreach (var group in shortfall.Groups)
        {
            Assert.Equal(group.Amount, Miss(network, shortfall.Side, group.Nodes));
            foreach (int[] part in cuts.Where(cut => cut.Length > 0 && cut.ToHashSet().IsProperSubsetOf(group.Nodes)))
            {
                var apart =
                    Miss(network, shortfall.Side, part) + Miss(network, shortfall.Side, group.Nodes.Except(part));
                Assert.True(apart < group.Amount);
            }
        }
    }

    [Property(MaxTest = 300)]
    public void A_bound_is_a_bottleneck_just_if_easing_it_lessens_the_shortfall(Seed seed)
    {
        var network = RandomNetwork(seed.Start());
        if (ShortfallOf(network, Goals[0]) is not { } shortfall)
            return;
        var bounds = Enumerable.Range(0, network.ArcCount).SelectMany(Step.BothWays);
        foreach (var bound in bounds.Where(bound => Change.MayEase(network, bound)))
        {
            var eased = bound.Forward ? network.Capacities[bound.Arc] + 1 : network.Lowers[bound.Arc] - 1;
            var after = ShortfallOf(With(network, [new Change.OfArc(bound, 0, eased)]), Goals[0])?.Amount ?? 0;
            Assert.Equal(
                after < shortfall.Amount.Value,
                shortfall.Groups.Any(group => group.Bottlenecks.Contains(bound))
            );
        }
    }

    [Property(MaxTest = 500)]
    public void A_repair_mends_the_problem_and_no_unit_of_it_can_be_spared(Seed seed)
    {
        var random = seed.Start();
        var network = RandomNetwork(random);
        var goal = Goals[random.Next(3)];
        if (ShortfallOf(network, goal) is not { } shortfall)
            return;
        Assert.Null(ShortfallOf(With(network, shortfall.Repair), goal));
        foreach (var change in shortfall.Repair)
        {
            Change less = change switch
            {
                Change.OfArc arc => arc with { To = arc.To + (arc.From - arc.To).Sign },
                Change.OfSupply node => node with { To = node.To + (node.From - node.To).Sign },
                _ => throw new InvalidOperationException(),
            };
            Assert.NotNull(ShortfallOf(With(network, [.. shortfall.Repair, less]), goal));
        }
    }

    [Property(MaxTest = 300)]
    public void An_assignment_needs_one_more_cell_for_each_that_is_left_out(Seed seed)
    {
        var random = seed.Start();
        var (rows, columns) = (random.Next(1, 6), random.Next(1, 6));
        var cells = Enumerable.Range(0, rows * columns).Where(_ => random.Next(3) == 0);
        Arc[] arcs = [.. cells.Select(cell => new Arc(cell / columns, rows + cell % columns, 0, null, default))];
        var supplies = Enumerable.Range(0, rows + columns).Select(node => (Rational)(node < rows ? 1 : -1));
        var matrix = new MatrixLayout(
            MatrixSide.From(0, MatrixSide.Numerals(rows)),
            MatrixSide.From(rows, MatrixSide.Numerals(columns)),
            IsAssignment: true
        );
        var network = Network.Of(CostKind.Crisp, supplies, arcs).With(new Question { Matrix = matrix });
        var left = Math.Min(rows, columns) - MaximumFlow.Most(Shipment.MaxFlow(new(network)).Problem.Network);

        var shortfall = ShortfallOf(network, Goals[0]);
        Assert.Equal(left, shortfall?.Amount ?? 0);
        Assert.Equal(left, shortfall?.Repair.Cast<Change.OfCell>().Count() ?? 0);
        Assert.All(shortfall?.Groups ?? [], group =>
            Assert.Equal(group.Amount, group.Needy.Count - group.Givers.Count)
        );
        Assert.Equal(ShortfallOf(network, Goals[1]) is null, left.IsZero && rows >= columns);
    }

    [Property(MaxTest = 400)]
    public void A_model_gets_a_repair_however_its_rows_are_written(Seed seed)
    {
        var random = seed.Start();
        var network = RandomNetwork(random);
        bool isExact = random.Next(2) == 0;
        var arcs = network.Arcs.Index().Where(arc => arc.Item.Tail != arc.Item.Head).ToList();
        string Row(int node)
        {
            int scale = random.GetItems([1, -1, 2, -4], 1)[0];
            string Term(int arc, int factor) => $"{(factor < 0 ? '-' : '+')} {Math.Abs(factor)} x{arc}";
            var terms = arcs.Where(arc => arc.Item.Tail == node || arc.Item.Head == node)
                .Select(arc => Term(arc.Index, arc.Item.Tail == node ? scale : -scale));
            string relation = isExact ? "=" : random.GetItems(["=", "<=", ">="], 1)[0];
            return $" n{node}: 0 z {string.Join(' ', terms)} {relation} {network.Supply(node) * scale}\n";
        }
        string rows = string.Concat(Enumerable.Range(0, network.NodeCount).Select(Row));
        string Lower(Arc arc) => isExact || random.Next(6) > 0 ? $"{arc.Lower}" : "-inf";
        var bounds = arcs.Select(arc =>
            $" {Lower(arc.Item)} <= x{arc.Index} <= {arc.Item.Capacity?.ToString() ?? "+inf"}\n"
        );
        var model = ProblemFile.Parse($"Minimize\n obj: z\nSubject To\n{rows}Bounds\n{string.Concat(bounds)}End\n");

        var shortfall = ShortfallOf(model.Network, Goals[0]);
        if (isExact)
            Assert.Equal(ShortfallOf(network, Goals[0]) is null, shortfall is null);
        if (shortfall?.Amount is not null)
            Assert.NotEmpty(shortfall.Repair);
    }

    [Property(MaxTest = 200)]
    public void A_flow_from_a_source_to_a_sink_is_mended_by_its_bounds_alone(Seed seed)
    {
        var drawn = RandomNetwork(seed.Start());
        Arc[] arcs = [.. drawn.Arcs.Where(arc => arc.Capacity is not null)];
        var network = Network.Of(CostKind.Crisp, new Rational[drawn.NodeCount], arcs);
        var goal = new Goal { Terminals = ("1", "2") };
        if (ShortfallOf(network, goal) is not { } shortfall)
            return;
        Assert.All(shortfall.Repair, change => Assert.IsType<Change.OfArc>(change));
        Assert.Null(ShortfallOf(With(network, shortfall.Repair), goal));
    }

    [Fact]
    public void A_model_is_told_in_its_rows_and_their_units()
    {
        var model = ProblemFile.Parse(
            "Minimize\n obj: x + y\nSubject To\n need: 2 x + 2 y >= 20\n make: 3 x <= 9\nBounds\n y <= 0\nEnd"
        );
        var json = JsonOf(ShortfallOf(model.Network, Goals[0]));
        Assert.Equal("7", json.GetProperty("shortfall").GetString());
        var group = json.GetProperty("groups")[0];
        Assert.Equal(["need", "make"], group.GetProperty("rows").EnumerateArray().Select(row => row.GetString()));
        Assert.Equal("make", group.GetProperty("bottlenecks")[0].GetProperty("row").GetString());
        var change = Assert.Single(json.GetProperty("repair").EnumerateArray());
        Assert.Equal(change.TryGetProperty("row", out _) ? "30" : "7", change.GetProperty("new").GetString());
    }

    [Fact]
    public void Bounds_that_contradict_each_other_have_no_shortfall()
    {
        var model = ProblemFile.Parse("Minimize\n obj: x\nSubject To\n need: x >= 5\nBounds\n x <= 3\nEnd");
        var json = JsonOf(ShortfallOf(model.Network, Goals[0]));
        Assert.Equal(JsonValueKind.Null, json.GetProperty("shortfall").ValueKind);
        Assert.Contains("at least 5 (row need)", json.GetProperty("contradiction").GetString());
    }

    [Theory]
    [InlineData("p min 3 2\nn 1 2\nn 3 -2\na 1 2 5 9 1\na 2 3 0 9 1", "lower bounds force, at least 3 is lacking")]
    [InlineData("p min 2 1\nn 1 9\nn 2 -5\na 1 2 0 9 1", "At least 4 must stay unshipped, and all the rest")]
    [InlineData("p min 2 1\nn 1 9\nn 2 -5\na 1 2 0 3 1", "At least 6 must stay unshipped: that difference, and 2")]
    public void Solve_says_what_is_short(string problem, string words) =>
        Assert.Contains(words, Iflow("solve", Save(problem)).Expect(1).Output);

    private static Network RandomNetwork(Random random)
    {
        int nodes = random.Next(2, 7);
        Arc RandomArc(int _)
        {
            int lower = random.Next(5) > 0 ? 0 : random.Next(-2, 4);
            var capacity = random.Next(5) == 0 ? null : (Rational?)(lower + random.Next(3));
            return new(random.Next(nodes), random.Next(nodes), lower, capacity, default);
        }
        Rational[] supplies = [.. Enumerable.Range(0, nodes).Select(_ => (Rational)random.Next(-3, 4))];
        if (random.Next(2) == 0)
            supplies[0] -= Rational.Sum(supplies);
        return Network.Of(CostKind.Crisp, supplies, [.. Enumerable.Range(0, random.Next(10)).Select(RandomArc)]);
    }

    /// <summary>Null if it is feasible. Whatever is found must have words and JSON.</summary>
    private static Shortfall ShortfallOf(Network network, Goal goal)
    {
        var solution = Solver.Solve(goal.Pose(new(network), "test", default));
        if (solution.Status != Status.Infeasible)
            return null;
        var shortfall = Shortfall.Of(solution, default);
        var page = new TextPage();
        ShortfallText.Write(page, shortfall);
        Assert.True(page.Blocks.Count > 1);
        Assert.Equal(shortfall.Amount?.ToString(), JsonOf(shortfall).GetProperty("shortfall").GetString());
        return shortfall;
    }

    private static JsonElement JsonOf(Shortfall shortfall) =>
        JsonDocument.Parse(JsonOutput.Document(json => ShortfallJson.Write(json, shortfall))).RootElement;

    /// <summary>By how much a cut is short. An unlimited boundary leaves it far from that.</summary>
    private static Rational Miss(Network network, Side side, IEnumerable<int> cut)
    {
        var balance = CutBalance.Of(network, cut);
        return (side == Side.Demand ? -balance.Supply - balance.MostIn : balance.Supply - balance.MostOut) ?? -1000;
    }

    private static Network With(Network network, IEnumerable<Change> changes)
    {
        Arc[] arcs = [.. network.Arcs];
        Rational[] supplies = [.. network.Supplies];
        foreach (var change in changes)
        {
            if (change is Change.OfSupply(var node, _, var supply))
                supplies[node] = supply;
            if (change is Change.OfArc((var arc, var isCapacity), _, var to))
                arcs[arc] = isCapacity ? arcs[arc] with { Capacity = to } : arcs[arc] with { Lower = to };
        }
        return Network.Of(CostKind.Crisp, supplies, arcs);
    }
}
