using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Swarm;

/// <summary>
/// Capacities for a graph, and the supplies and lower bounds of a flow that is drawn within them. So it is feasible,
/// unless it is meant not to be.
/// </summary>
internal sealed class AmountLaw
{
    private readonly Graph graph;
    private readonly RandomSource random;
    private readonly long most;
    private readonly long[] flows;
    private ILookup<int, int>? leaving;

    public AmountLaw(Graph graph, SolverUnderTest solver, RandomSource random)
    {
        this.graph = graph;
        this.random = random;
        most = Limit(solver);
        flows = new long[graph.Arcs.Count];
        Lowers = new long[graph.Arcs.Count];
        Supplies = new long[graph.Nodes];
        Capacities = DrawCapacities();
        bool isSt = solver.Shape.HasTerminals();
        if (random.OneIn(4))
            Trickle();
        else if (isSt || random.OneIn(3))
            ShipAcross();
        else if (random.OneIn(2))
            FillArcs();
        else if (!random.OneIn(6))
            ShipBetweenPairs();
        if (!isSt && solver.Takes(Traits.LowerBounds) && random.OneIn(3))
            DrawLowers(areFree: solver.Takes(Traits.Infeasible) && random.OneIn(5));
        if (solver.Takes(Traits.Infeasible) && random.OneIn(8))
        {
            int source = isSt ? 0 : graph.AnyNode();
            int sink = isSt ? graph.Nodes - 1 : graph.AnyNode();
            Ship(source, sink, random.Pick(1, 1, Capacities.Append(1).Max()), []);
        }
    }

    public long[] Capacities { get; }

    public long[] Lowers { get; }

    public long[] Supplies { get; }

    public long TotalCapacity => Capacities.Sum(capacity => Math.Max(1, capacity));

    public static long Limit(SolverUnderTest solver) =>
        (long)Rational.Min(solver.MaxAmount ?? int.MaxValue, int.MaxValue).Floor();

    /// <summary>Mostly small, so that ties and degeneracy are common.</summary>
    public static long DrawScale(RandomSource random, long most) =>
        Math.Min(most, random.Pick(1, 1, 2, 3, 5, 10, 20, 100, 100, 1000, 100_000, most, most));

    /// <summary>
    /// Leaves one unit of capacity on some arc that needs no more, so that it can have a huge cost. Null if there is
    /// none.
    /// </summary>
    public int? NarrowAnArc()
    {
        int[] candidates = [.. Enumerable.Range(0, flows.Length).Where(arc => flows[arc] <= 1 && Lowers[arc] <= 1)];
        if (candidates is [])
            return null;
        int narrowed = random.Pick(candidates);
        Capacities[narrowed] = 1;
        return narrowed;
    }

    private long[] DrawCapacities()
    {
        long scale = random.OneIn(12) ? most : DrawScale(random, most);
        bool hasClosedArcs = random.OneIn(5);
        Func<long> draw = random.Between(0, 5) switch
        {
            0 => () => scale,
            1 => () => random.OneIn(3) ? Math.Min(most, 1000 * scale) : random.Between(1, scale),
            2 => () => Math.Max(1, random.Between(1, scale) >> random.Between(0, Scale.BitsOf(scale))),
            _ => () => random.Between(1, scale),
        };
        return [.. graph.Arcs.Select(_ => hasClosedArcs && random.OneIn(6) ? 0 : draw())];
    }

    /// <summary>A few units across a network with room to spare, which makes it a shortest path problem.</summary>
    private void Trickle()
    {
        long room = Math.Min(most, random.Pick(10, 1000));
        for (int arc = 0; arc < Capacities.Length; arc++)
            Capacities[arc] = Math.Max(Capacities[arc], room);
        var path = PathFrom(0, graph.Nodes - 1);
        if (path.Count > 0)
            Ship(0, graph.Nodes - 1, Math.Min(room, random.Between(1, 3)), path);
    }

    /// <summary>From the first node to the last: a little, or until the paths are full.</summary>
    private void ShipAcross()
    {
        bool fills = !random.OneIn(3);
        int mostPaths = Math.Min(random.Pick(1, 3, 20, 200, 1000), 1 + 500_000 / (1 + flows.Length));
        for (int paths = 0; paths < mostPaths; paths++)
        {
            var path = PathFrom(0, graph.Nodes - 1);
            if (path.Count == 0)
                return;
            long room = Room(path);
            Ship(0, graph.Nodes - 1, fills ? room : random.Between(1, room), path);
        }
    }

    private void ShipBetweenPairs()
    {
        for (int pairs = random.Between(1, Math.Min(graph.Nodes, 30)); pairs > 0; pairs--)
        {
            int source = graph.AnyNode();
            var path = PathFrom(source, null);
            if (path.Count > 0)
                Ship(source, graph.Arcs[path[0]].Head, random.Between(1, Room(path)), path);
        }
    }

    /// <summary>
    /// Each arc by itself, which gives most nodes a supply. Full and empty arcs make the problem degenerate.
    /// </summary>
    private void FillArcs()
    {
        int rarity = random.Pick(1, 1, 2, 5);
        bool isAllOrNothing = random.OneIn(4);
        foreach (var (arc, (tail, head)) in graph.Arcs.Index())
        {
            if (!random.OneIn(rarity))
                continue;
            long amount = isAllOrNothing ? random.Between(0, 1) * Capacities[arc] : random.Between(0, Capacities[arc]);
            Ship(tail, head, amount, [arc]);
        }
    }

    private void DrawLowers(bool areFree)
    {
        int rarity = random.Pick(1, 3, 10);
        for (int arc = 0; arc < flows.Length; arc++)
        {
            if (random.OneIn(rarity))
                Lowers[arc] = random.OneIn(3) ? flows[arc] : random.Between(0, flows[arc]);
        }
        // Bounds that no flow was drawn for force flow round cycles, or make the problem infeasible.
        for (int arc = 0; areFree && arc < flows.Length; arc++)
            Lowers[arc] = random.OneIn(rarity + 1) ? random.Between(0, Capacities[arc]) : Lowers[arc];
    }

    private long Room(List<int> path) => path.Min(arc => Capacities[arc] - flows[arc]);

    /// <summary>As much of an amount as keeps both supplies within the limit.</summary>
    private void Ship(int source, int sink, long amount, List<int> path)
    {
        amount = Math.Min(amount, Math.Min(most - Supplies[source], most + Supplies[sink]));
        Supplies[source] += amount;
        Supplies[sink] -= amount;
        path.ForEach(arc => flows[arc] += amount);
    }

    /// <summary>
    /// The arcs of a path with room, from its end backwards: to the sink, or else to the last node that is reached.
    /// Empty if none.
    /// </summary>
    private List<int> PathFrom(int source, int? sink)
    {
        leaving ??= Enumerable.Range(0, graph.Arcs.Count).ToLookup(arc => graph.Arcs[arc].Tail);
        var arrivals = new Dictionary<int, int> { [source] = -1 };
        var open = new Stack<int>([source]);
        int end = source;
        while (end != sink && open.TryPop(out int node))
        {
            foreach (int arc in leaving[node])
            {
                if (end != sink && flows[arc] < Capacities[arc] && arrivals.TryAdd(graph.Arcs[arc].Head, arc))
                {
                    end = graph.Arcs[arc].Head;
                    open.Push(end);
                }
            }
        }
        if (sink is not null && end != sink)
            return [];
        List<int> path = [];
        for (int node = end; node != source; node = graph.Arcs[path[^1]].Tail)
            path.Add(arrivals[node]);
        return path;
    }
}
