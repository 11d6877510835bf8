using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>
/// Shortest augmenting paths, each searched for from both ends. Each question starts from the flow that the last one
/// left, since neighbouring arcs often have the same answer.
/// </summary>
internal sealed class AugmentingPaths<T> : Circulation
    where T : struct, IExact<T>
{
    private readonly Rerouting<T> rerouting;
    private readonly Rational unit;
    private readonly bool[] hasRoom;
    private readonly SearchSide onwards;
    private readonly SearchSide backwards;

    public AugmentingPaths(Rerouting<T> rerouting, Rational unit)
    {
        this.rerouting = rerouting;
        this.unit = unit;
        hasRoom = [.. Residual.HasRoom];
        onwards = new(Residual, hasRoom, isBackwards: false);
        backwards = new(Residual, hasRoom, isBackwards: true);
    }

    private Residual Residual => rerouting.Residual;

    private SearchSide Smaller => onwards.Waiting <= backwards.Waiting ? onwards : backwards;

    public override Rational? MostAlong(int step, CancellationToken cancellation)
    {
        while (hasRoom[step] && CycleThrough(step) is { } cycle)
        {
            cancellation.ThrowIfCancellationRequested();
            if (cycle.Min(rerouting.Room) is not { } amount)
                return Checked(null, rerouting.EndlessCycleFlaw(step, cycle));
            cycle.ForEach(each => Send(each, amount));
        }
        string? flaw = rerouting.Flaw(step, Smaller.Reached, Smaller.IsBackwards);
        return Checked(rerouting.Sent(step).ToRational() * unit, flaw);
    }

    private static Rational? Checked(Rational? most, string? flaw) =>
        flaw is null ? most : throw new CheckFailedException($"the end of a tie failed its check: {flaw}");

    private void Send(int step, T amount)
    {
        rerouting.Send(step, amount);
        hasRoom[step] = !rerouting.IsFull(step);
        hasRoom[Residual.Reverse(step)] = true;
    }

    /// <summary>Null if there is none. The smaller side is then a cut.</summary>
    private List<int>? CycleThrough(int first)
    {
        onwards.Restart(Residual.Ends[first]);
        backwards.Restart(Residual.From(first));
        int? meeting = onwards.Has(Residual.From(first)) ? Residual.From(first) : null;
        while (meeting is null && Smaller.Waiting > 0)
            meeting = Smaller.Grow(Smaller == onwards ? backwards : onwards, Residual.ArcOf(first));
        return meeting is { } node
            ? [first, .. onwards.StepsBetweenRootAnd(node).Reverse(), .. backwards.StepsBetweenRootAnd(node)]
            : null;
    }
}
