using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Auditing;

/// <summary>
/// Says which row of an audit is next. The rows take turns by their shares of the time, so that one that hangs holds up
/// no other. It is told the time, and knows nothing of threads.
/// </summary>
internal sealed class Schedule(List<AuditRow> rows, TimeSpan duration, int cores)
{
    /// <summary>Every row gets this many attempts before any gets its share.</summary>
    public const int FirstAttempts = 10;

    public bool IsOver => !rows.Exists(row => row.IsOpen);

    /// <summary>
    /// The open row that is furthest behind, or null until an attempt that is under way moves on. An attempt that
    /// examines a failure takes no core, since that is often a wait for a hang.
    /// </summary>
    public AuditRow? Next(TimeSpan elapsed)
    {
        if (rows.Sum(row => row.UnderWay - row.Examining) >= cores)
            return null;
        var open = rows.FindAll(row => row.IsOpen && row.Examining == 0);
        // All that has held is known well enough by half time.
        if (elapsed < duration / 2 && open.Count > 1)
            open.RemoveAll(row => row.Factor == Factor.Together);
        var starved = open.Find(row => row.Attempts < FirstAttempts && row.Spent < duration / 20);
        return starved ?? open.MinBy(row => row.Spent / row.Factor.Weight);
    }

    /// <summary>What the row borrows, if all of that has held by itself.</summary>
    public Traits Borrowed(AuditRow row)
    {
        var lenders = rows.Where(lender => (lender.Factor.Trait & row.Factor.Borrows) != Traits.None);
        bool haveHeld = lenders.All(lender => lender is { Result: RowResult.Held, Passed: >= FirstAttempts });
        return haveHeld ? row.Factor.Borrows : Traits.None;
    }
}
