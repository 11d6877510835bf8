using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>
/// How a flow can change. A step is numbered 2·arc along its arc, and 2·arc + 1 against it. A model's variable without
/// a lower bound is one arc here, with no limit downwards.
/// </summary>
internal sealed class Residual
{
    private readonly int[] starts;
    private readonly int[] listed;

    private Residual(int nodeCount, int[] ends, Rational?[] rooms, IEnumerable<int> arcs)
    {
        Ends = ends;
        Rooms = rooms;
        HasRoom = Array.ConvertAll(rooms, room => room is not { IsZero: true });
        listed = [.. arcs.SelectMany(arc => (int[])[Along(arc), Against(arc)]).OrderBy(From)];
        starts = new int[nodeCount + 1];
        foreach (int step in listed)
            starts[From(step) + 1]++;
        for (int node = 0; node < nodeCount; node++)
            starts[node + 1] += starts[node];
    }

    public int NodeCount => starts.Length - 1;

    /// <summary>Where each step leads.</summary>
    public int[] Ends { get; }

    /// <summary>How much each step can take. Null is no limit.</summary>
    public Rational?[] Rooms { get; }

    public bool[] HasRoom { get; }

    public static int Along(int arc) => 2 * arc;

    public static int Against(int arc) => 2 * arc + 1;

    public static int Reverse(int step) => step ^ 1;

    public static int ArcOf(int step) => step >> 1;

    public static bool IsAlong(int step) => (step & 1) == 0;

    public static Residual Of(Network network, Column flows)
    {
        int[] ends = new int[2 * network.ArcCount];
        var rooms = new Rational?[ends.Length];
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            ends[Along(arc)] = network.Heads[arc];
            ends[Against(arc)] = network.Tails[arc];
            rooms[Along(arc)] = network.Capacity(arc) - flows[arc];
            rooms[Against(arc)] = flows[arc] - network.Lowers[arc];
        }
        foreach (var (place, variable) in (network.Question.Model?.Split ?? []).Index())
        {
            int backwards = network.Question.Model!.Quantities + place;
            rooms[Along(variable)] += flows[backwards];
            rooms[Against(variable)] = null;
            rooms[Along(backwards)] = 0;
            rooms[Against(backwards)] = 0;
        }
        return new(network.NodeCount, ends, rooms, Enumerable.Range(0, network.ArcCount));
    }

    /// <summary>The same with only these arcs, which keep their numbers.</summary>
    public Residual Among(IEnumerable<int> arcs) => new(NodeCount, Ends, Rooms, arcs);

    public int From(int step) => Ends[Reverse(step)];

    /// <summary>With room or without.</summary>
    public ReadOnlySpan<int> StepsFrom(int node) => listed.AsSpan(starts[node]..starts[node + 1]);
}
