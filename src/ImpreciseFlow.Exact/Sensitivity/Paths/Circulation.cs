using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>
/// The most that can be sent along one step and back by other arcs, by shortest augmenting paths. Among arcs whose
/// reduced cost is zero, that is how far the step's arc can move over all optima. One instance serves one thread.
/// </summary>
internal sealed class Circulation
{
    /// <summary>What each arc carries more than at first.</summary>
    private readonly Dictionary<int, Rational> changes = [];
    private readonly Residual residual;
    private readonly bool[] hasRoom;
    private readonly SearchSide onwards;
    private readonly SearchSide backwards;

    public Circulation(Residual residual)
    {
        this.residual = residual;
        hasRoom = [.. residual.HasRoom];
        onwards = new(residual, hasRoom, isBackwards: false);
        backwards = new(residual, hasRoom, isBackwards: true);
    }

    private SearchSide Smaller => onwards.Waiting <= backwards.Waiting ? onwards : backwards;

    /// <summary>Null if there is no limit.</summary>
    public Rational? MostAlong(int step, CancellationToken cancellation)
    {
        Restart();
        while (hasRoom[step] && CycleThrough(step) is { } cycle)
        {
            cancellation.ThrowIfCancellationRequested();
            if (cycle.Min(Room) is not { } amount)
                return CirculationCheck.Endless(residual, cycle, step);
            cycle.ForEach(each => Send(each, amount));
        }
        return CirculationCheck.Greatest(residual, changes, step, Smaller.Reached, Smaller.IsBackwards);
    }

    private void Restart()
    {
        foreach (int arc in changes.Keys)
        {
            hasRoom[Residual.Along(arc)] = residual.HasRoom[Residual.Along(arc)];
            hasRoom[Residual.Against(arc)] = residual.HasRoom[Residual.Against(arc)];
        }
        changes.Clear();
    }

    private Rational? Room(int step) => residual.Rooms[step] - CirculationCheck.Sent(changes, step);

    private void Send(int step, Rational amount)
    {
        int arc = Residual.ArcOf(step);
        changes[arc] = changes.GetValueOrDefault(arc) + (Residual.IsAlong(step) ? amount : -amount);
        hasRoom[step] = Room(step) is not { IsZero: true };
        hasRoom[Residual.Reverse(step)] = true;
    }

    /// <summary>Null if there is none. The smaller side is then a cut.</summary>
    private List<int>? CycleThrough(int first)
    {
        onwards.Restart(residual.Ends[first]);
        backwards.Restart(residual.From(first));
        int? meeting = onwards.Has(residual.From(first)) ? residual.From(first) : null;
        while (meeting is null && Smaller.Waiting > 0)
            meeting = Smaller.Grow(Smaller == onwards ? backwards : onwards, Residual.ArcOf(first));
        return meeting is { } node
            ? [first, .. onwards.StepsBetweenRootAnd(node).Reverse(), .. backwards.StepsBetweenRootAnd(node)]
            : null;
    }
}
