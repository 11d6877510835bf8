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
    public const int MostArcs = 40;

    private const int MostAddedArcs = 4;
    private const int MostLoneNodes = 10;

    public Network Network => Problem.Network;

    /// <summary>Says so if this is only a part of the network.</summary>
    public string Excerpt
    {
        get
        {
            if (Arcs.Length == Network.ArcCount && Nodes.Length == Network.NodeCount)
                return "";
            string unmarked =
                MarkedNodes.Count > 0 ? "some at the marked nodes" : "the largest flows that adjoin one another";
            string which = MarkedArcs.Count > 0 ? "the marked ones first, then some that adjoin them" : unmarked;
            int own = Arcs.Count(arc => arc < Network.OwnArcs);
            return $" Only {own} of {Network.OwnArcs} arcs are drawn: {which}.";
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
        int[] firstNodes = [.. nodes.Where(node => node < network.OwnNodes).Take(MostLoneNodes)];
        int[] shown =
            network.ArcCount <= MostArcs
                ? [.. Enumerable.Range(0, network.ArcCount)]
                : Choose(network, flows, arcs, firstNodes);
        bool isWhole = network.NodeCount <= 2 * MostArcs && shown.Length == network.ArcCount;
        var lone = isWhole ? Enumerable.Range(0, network.NodeCount) : firstNodes;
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

    /// <summary>
    /// Added arcs all meet in one node, and would crowd out the user's own. So only a few marked ones are shown.
    /// </summary>
    private static int[] Choose(Network network, IReadOnlyList<Rational> flows, HashSet<int> marked, int[] markedNodes)
    {
        var isOwn = marked.ToLookup(arc => arc < network.OwnArcs);
        List<int> shown = [.. isOwn[true].Take(MostArcs - MostAddedArcs), .. isOwn[false].Take(MostAddedArcs)];
        List<int> carrying =
        [
            .. Enumerable
                .Range(0, Math.Min(flows.Count, network.OwnArcs))
                .Where(arc => !flows[arc].IsZero && !marked.Contains(arc))
                .OrderByDescending(arc => flows[arc].Abs()),
        ];
        // Round a marked part, a little context is enough.
        bool hasMarks = marked.Count + markedNodes.Length > 0;
        int room = hasMarks ? Math.Min(MostArcs, shown.Count + markedNodes.Length + 8) : MostArcs;
        // Without a flow, the arcs at the marked part are all that can explain it.
        var candidates = flows.Count > 0 ? carrying : [.. Enumerable.Range(0, network.OwnArcs).Except(marked)];
        HashSet<int> focus = [.. Ends(network, shown), .. markedNodes];
        int FirstAt(HashSet<int> nodes) =>
            candidates.FindIndex(arc => nodes.Contains(network.Tails[arc]) || nodes.Contains(network.Heads[arc]));
        while (shown.Count < room && candidates.Count > 0)
        {
            int next = FirstAt(focus);
            if (next < 0 && hasMarks && shown.Count > 0)
                break;
            if (next < 0)
                next = Math.Max(0, FirstAt([.. Ends(network, shown)]));
            shown.Add(candidates[next]);
            candidates.RemoveAt(next);
        }
        return shown is [] ? [.. Enumerable.Range(0, Math.Min(room, network.OwnArcs))] : [.. shown];
    }
}
