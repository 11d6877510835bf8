using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>Changes to a flow: with a cut, the certificate of the most that can be sent along a step.</summary>
/// <param name="residual">The steps.</param>
/// <param name="rooms">Their rooms at first, where those are limited.</param>
internal sealed class Rerouting<T>(Residual residual, T[] rooms)
    where T : struct, IExact<T>
{
    private readonly T[] changes = new T[rooms.Length / 2];
    private readonly bool[] isListed = new bool[rooms.Length / 2];
    private readonly List<int> changedArcs = [];
    private readonly T[] inflows = new T[residual.NodeCount];

    public Residual Residual => residual;

    public T Sent(int step) => Residual.IsAlong(step) ? changes[Residual.ArcOf(step)] : -changes[Residual.ArcOf(step)];

    /// <summary>Null is no limit.</summary>
    public T? Room(int step) => residual.Rooms[step].HasValue ? rooms[step] - Sent(step) : null;

    public bool IsFull(int step) => Room(step) is { Sign: 0 };

    public void Send(int step, T amount)
    {
        int arc = Residual.ArcOf(step);
        changes[arc] += Residual.IsAlong(step) ? amount : -amount;
        if (!isListed[arc])
            changedArcs.Add(arc);
        isListed[arc] = true;
    }

    /// <summary>
    /// The changes must be a circulation within the rooms. It must fill the step; or else all that leaves a cut round
    /// the step's end; or, backwards, all that enters one round its start. Null if so.
    /// </summary>
    public string? Flaw(int step, List<int> cut, bool isBackwards)
    {
        if (changedArcs.Exists(arc => Room(Residual.Along(arc))?.Sign < 0 || Room(Residual.Against(arc))?.Sign < 0))
            return "it passes a bound";
        if (!Balances())
            return "it does not balance";
        return IsFull(step) ? null : CutFlaw(isBackwards ? Residual.Reverse(step) : step, [.. cut], isBackwards);
    }

    /// <summary>The cycle must begin with the step, not return by it, and have no limit. Null if so.</summary>
    public string? EndlessCycleFlaw(int step, List<int> cycle)
    {
        if (cycle[0] != step || cycle.Contains(Residual.Reverse(step)))
            return "its cycle moves nothing";
        if (cycle.Exists(way => residual.Rooms[way] is not null))
            return "its cycle has a limit";
        bool Joins(int way, int next) => residual.Ends[way] == residual.From(next);
        return cycle.Zip([.. cycle.Skip(1), step], Joins).All(joins => joins) ? null : "its cycle breaks";
    }

    private bool Balances()
    {
        Array.Clear(inflows);
        foreach (int arc in changedArcs)
        {
            inflows[residual.Ends[Residual.Along(arc)]] += changes[arc];
            inflows[residual.Ends[Residual.Against(arc)]] -= changes[arc];
        }
        return Array.TrueForAll(inflows, inflow => inflow.Sign == 0);
    }

    private string? CutFlaw(int entry, HashSet<int> cut, bool isBackwards)
    {
        if (!cut.Contains(residual.Ends[entry]) || cut.Contains(residual.From(entry)))
            return "its cut parts nothing";
        foreach (int node in cut)
        {
            foreach (int way in residual.StepsFrom(node))
            {
                bool isShut = IsFull(isBackwards ? Residual.Reverse(way) : way) || way == Residual.Reverse(entry);
                if (!isShut && !cut.Contains(residual.Ends[way]))
                    return "its cut has room left";
            }
        }
        return null;
    }
}
