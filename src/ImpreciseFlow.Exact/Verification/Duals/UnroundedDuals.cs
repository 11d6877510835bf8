using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>That a sum of dual values, each times its coefficient, is within bounds.</summary>
internal sealed record DualCondition((int Index, Rational Coefficient)[] Terms, Bounds Bounds)
{
    /// <summary>
    /// The rate, cost + terms, is not positive where there is room below, nor negative with room above.
    /// </summary>
    public static DualCondition Slackness(Rational cost, (int, Rational)[] terms, Rational? below, Rational? above) =>
        new(terms, new(above is { Sign: <= 0 } ? null : -cost, below is { Sign: <= 0 } ? null : -cost));
}

/// <summary>
/// A solver that prints 2.83333 is not to blame for the rest of 17/6. This looks for exact values that print as the
/// stated ones do, and meet every condition. It narrows each value's range by the others', and fixes one at a time.
/// On a network that is the method of Bellman and Ford, which never has to go back. What it finds is checked.
/// </summary>
internal sealed class UnroundedDuals
{
    /// <summary>Rows that repeat one another could narrow each other for ever.</summary>
    private const int MostVisitsEach = 1000;

    /// <summary>
    /// What doubles lose on the way, as a share of the largest value; and what solvers print as zero.
    /// </summary>
    private static readonly Rational Noise = Rational.Power(10, -14);
    private static readonly Rational Flushed = Rational.Power(10, -13);

    private readonly (Rational Least, Rational Most)[] ranges;
    private readonly List<DualCondition> conditions;
    private readonly ILookup<int, int> conditionsOf;
    private readonly Queue<int> pending = new();
    private readonly bool[] isPending;
    private long visitsLeft;

    private UnroundedDuals(Column printed, int digits, IEnumerable<DualCondition> all)
    {
        var noise = Noise * printed.GreatestMagnitude() + Flushed;
        Rational Reach(Rational value) =>
            noise + (value.IsZero ? 0 : Rational.Power(10, value.Abs().FloorLog(10) + 1 - digits) / 2);
        ranges = [.. printed.Select(value => (value - Reach(value), value + Reach(value)))];
        conditions = [.. all];
        conditionsOf = conditions
            .SelectMany((condition, number) => condition.Terms.Select(term => (term.Index, Number: number)))
            .ToLookup(entry => entry.Index, entry => entry.Number);
        isPending = new bool[conditions.Count];
        visitsLeft = (long)MostVisitsEach * conditions.Count;
    }

    /// <summary>Null if none are found.</summary>
    public static Column? Find(
        Column printed,
        int digits,
        IEnumerable<DualCondition> conditions,
        CancellationToken cancellation
    )
    {
        var search = new UnroundedDuals(printed, digits, conditions);
        for (int index = 0; index < printed.Count; index++)
            search.Revisit(index);
        for (int index = 0; index < printed.Count; index++)
        {
            if (!search.Settle(cancellation))
                return null;
            var (least, most) = search.ranges[index];
            var nearest = Rational.Max(least, Rational.Min(printed[index], most));
            search.Narrow(index, new(nearest, nearest));
        }
        return Column.Of(search.ranges.Select(range => range.Least));
    }

    private void Revisit(int index)
    {
        foreach (int condition in conditionsOf[index].Where(condition => !isPending[condition]))
        {
            isPending[condition] = true;
            pending.Enqueue(condition);
        }
    }

    /// <summary>False if some range becomes empty.</summary>
    private bool Settle(CancellationToken cancellation)
    {
        while (pending.TryDequeue(out int number))
        {
            cancellation.ThrowIfCancellationRequested();
            isPending[number] = false;
            if (visitsLeft-- == 0 || !Apply(conditions[number]))
                return false;
        }
        return true;
    }

    private bool Apply(DualCondition condition)
    {
        var parts = Array.ConvertAll(condition.Terms, term =>
            new Bounds(ranges[term.Index].Least, ranges[term.Index].Most).Times(term.Coefficient)
        );
        var least = Rational.Sum(parts.Select(part => part.Lower!.Value));
        var most = Rational.Sum(parts.Select(part => part.Upper!.Value));
        foreach (var ((index, coefficient), part) in condition.Terms.Zip(parts))
        {
            var (lower, upper) = condition.Bounds;
            var left = new Bounds(lower - (most - part.Upper), upper - (least - part.Lower));
            if (!Narrow(index, left.Times(1 / coefficient)))
                return false;
        }
        return true;
    }

    private bool Narrow(int index, Bounds bounds)
    {
        var before = new Bounds(ranges[index].Least, ranges[index].Most);
        var after = before.Intersect(bounds);
        if (after == before)
            return true;
        ranges[index] = (after.Lower!.Value, after.Upper!.Value);
        Revisit(index);
        return !after.IsEmpty;
    }
}
