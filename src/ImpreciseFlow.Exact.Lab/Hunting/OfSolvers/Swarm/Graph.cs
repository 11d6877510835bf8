using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Swarm;

/// <summary>
/// A graph as it is drawn. It quietly refuses the loops, parallel and antiparallel arcs that this attempt is not to
/// have.
/// </summary>
internal sealed class Graph
{
    private readonly RandomSource random;
    private readonly HashSet<(int, int)> ends = [];
    private readonly bool hasLoops;
    private readonly bool hasParallels;
    private readonly bool hasAntiparallels;

    public Graph(SolverUnderTest solver, RandomSource random)
    {
        this.random = random;
        hasLoops = solver.Takes(Traits.Loops) && random.OneIn(4);
        hasParallels = solver.Takes(Traits.ParallelArcs) && random.OneIn(2);
        hasAntiparallels = solver.Takes(Traits.AntiparallelArcs) && !random.OneIn(3);
    }

    /// <summary>Flow is meant to go from the first node towards the last.</summary>
    public int Nodes { get; private set; }

    public List<(int Tail, int Head)> Arcs { get; } = [];

    /// <summary>Takes as near to the wanted number of nodes as is allowed, and returns that number.</summary>
    public int Resize(int wanted, int mostNodes)
    {
        Nodes = Math.Clamp(wanted, 2, mostNodes);
        return Nodes;
    }

    public int AnyNode() => random.Between(0, Nodes - 1);

    public void Add(int tail, int head)
    {
        bool isRefused = tail == head ? !hasLoops : !hasAntiparallels && ends.Contains((head, tail));
        if (!isRefused && (ends.Add((tail, head)) || hasParallels))
            Arcs.Add((tail, head));
    }

    /// <summary>
    /// A few loops, twins and ways back, where those are allowed; and now and then nodes that nothing reaches.
    /// </summary>
    public void AddOddities(int mostNodes)
    {
        int oddities = random.OneIn(2) ? 0 : random.Between(1, 1 + Arcs.Count / 12);
        for (int added = 0; added < oddities && Arcs.Count > 0; added++)
        {
            var (tail, head) = random.Pick(Arcs);
            (tail, head) = random.Pick((tail, tail), (tail, head), (head, tail));
            Add(tail, head);
        }
        if (random.OneIn(10))
            Nodes = Math.Min(mostNodes, Nodes + random.Between(1, 3));
    }
}
