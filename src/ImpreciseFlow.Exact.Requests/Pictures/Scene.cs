using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>
/// What a drawing of a network shows: which arcs and nodes, with what flow, and which of them are marked.
/// </summary>
internal sealed record Scene(
    Problem Problem,
    IReadOnlyList<Rational> Flows,
    int[] Arcs,
    int[] Nodes,
    HashSet<int> MarkedArcs,
    HashSet<int> MarkedNodes
)
{
    /// <summary>More than this is no longer a picture.</summary>
    private const int MostArcs = 40;
    private const int MostLoneNodes = 10;

    public Network Network => Problem.Network;

    /// <summary>Says so if this is only a part of the network.</summary>
    public string Excerpt
    {
        get
        {
            if (Arcs.Length == Network.ArcCount && Nodes.Length == Network.NodeCount)
                return "";
            string marked = MarkedArcs.Count > 0 ? "the marked ones first, then " : "";
            return $" Only {Arcs.Length} of {Network.ArcCount} arcs are drawn: "
                + $"{marked}the largest flows that adjoin one another.";
        }
    }

    /// <summary>
    /// The whole network if it is small. Otherwise the marked arcs, and the largest flows that grow out from them.
    /// </summary>
    public static Scene Of(
        Problem problem,
        IReadOnlyList<Rational> flows,
        IEnumerable<int> markedArcs,
        IEnumerable<int> markedNodes
    )
    {
        var network = problem.Network;
        HashSet<int> arcs = [.. markedArcs];
        HashSet<int> nodes = [.. markedNodes];
        int[] shown =
            network.ArcCount <= MostArcs ? [.. Enumerable.Range(0, network.ArcCount)] : Choose(network, flows, arcs);
        bool isWhole = network.NodeCount <= 2 * MostArcs && shown.Length == network.ArcCount;
        var lone = isWhole ? Enumerable.Range(0, network.NodeCount) : nodes.Take(MostLoneNodes);
        int[] shownNodes = [.. Ends(network, shown).Union(lone).Order()];
        return new(problem, flows, shown, shownNodes, arcs, nodes);
    }

    public Rational Flow(int arc) => Flows.Count > 0 ? Flows[arc] : 0;

    public bool IsIdle(int arc) => Flow(arc).IsZero && !MarkedArcs.Contains(arc);

    public bool IsIdleNode(int node) =>
        Network.Supply(node).IsZero && !Ends(Network, Arcs.Where(arc => !IsIdle(arc))).Contains(node);

    public bool IsLabelled(int arc, Detail detail) => detail == Detail.EveryArc || !IsIdle(arc);

    /// <summary>From 1 for no flow to 7 for the largest drawn.</summary>
    public double Thickness(int arc)
    {
        if (Flow(arc).IsZero)
            return 1;
        var largest = Arcs.Max(other => Flow(other).Abs());
        return 1.5 + 5.5 * (Flow(arc).Abs() / largest).ToDouble();
    }

    public string[] NodeLabel(int node)
    {
        string name = Markup.Clipped(Network.NodeName(node), 22);
        var supply = Network.Supply(node);
        if (supply.IsZero)
            return [name];
        return [name, $"{(supply.Sign > 0 ? "supply" : "demand")} {Brief.Of(supply.Abs())}"];
    }

    public string[] ArcLabel(int arc, Detail detail = Detail.EveryArc)
    {
        string capacity = Network.Capacity(arc) is { } most ? Brief.Of(most) : "∞";
        string load = Flows.Count > 0 ? $"{Brief.Of(Flow(arc))} of {capacity}" : $"up to {capacity}";
        string number = Network.Question.Matrix is null ? $"#{arc + 1} " : "";
        return detail switch
        {
            Detail.Amounts => [Flows.Count > 0 ? Brief.Of(Flow(arc)) : $"≤{capacity}"],
            Detail.Capacities => [load],
            _ => [load, $"{number}at {Markup.Clipped(Brief.CostOf(Problem, arc), 26)}"],
        };
    }

    /// <summary>Everything, exactly.</summary>
    public string Details(int arc)
    {
        string flow = Flows.Count > 0 ? $"flow {NumberText.Readable(Flow(arc))}, " : "";
        string capacity = Network.Capacity(arc) is { } most ? NumberText.Readable(most) : "∞";
        string bounds = $"bounds {NumberText.Readable(Network.Lowers[arc])} to {capacity}";

        return $"{Network.DescribeArc(arc)}: {flow}{bounds}, {Network.CostName} {Brief.ExactCostOf(Problem, arc)}";
    }

    private static IEnumerable<int> Ends(Network network, IEnumerable<int> arcs) =>
        arcs.SelectMany(arc => new[] { network.Tails[arc], network.Heads[arc] });

    private static int[] Choose(Network network, IReadOnlyList<Rational> flows, HashSet<int> marked)
    {
        List<int> shown = [.. marked.Take(MostArcs)];
        List<int> carrying =
        [
            .. Enumerable
                .Range(0, flows.Count)
                .Where(arc => !flows[arc].IsZero && !marked.Contains(arc))
                .OrderByDescending(arc => flows[arc].Abs()),
        ];
        // Round a marked part, a little context is enough.
        int room = Math.Min(MostArcs, marked.Count > 0 ? marked.Count + 8 : MostArcs * 2 / 3);
        while (shown.Count < room && carrying.Count > 0)
        {
            HashSet<int> touched = [.. Ends(network, shown)];
            int adjoining = carrying.FindIndex(arc =>
                touched.Contains(network.Tails[arc]) || touched.Contains(network.Heads[arc])
            );
            int next = adjoining >= 0 ? adjoining : 0;
            shown.Add(carrying[next]);
            carrying.RemoveAt(next);
        }
        return shown is [] ? [.. Enumerable.Range(0, room)] : [.. shown];
    }
}
