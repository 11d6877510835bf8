using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Shrinking;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Auditing;

internal enum RowResult
{
    Held,
    Failed,
    Declined,
    Undecided,
}

/// <summary>One factor of an audit, how the solver has fared with it so far, and whether that is settled.</summary>
internal sealed class AuditRow(Factor factor)
{
    private readonly Dictionary<Outcome, long> counts = [];

    public Factor Factor => factor;

    /// <summary>Its smallest case, if it failed.</summary>
    public SolverFinding? Finding { get; private set; }

    /// <summary>For a factor with a size, the least at which a failure was seen.</summary>
    public Rational? SmallestFailed { get; private set; }

    /// <summary>For a factor with a size, the greatest at which an answer was right.</summary>
    public Rational? LargestPassed { get; private set; }

    /// <summary>The row that is to blame for failures on this one's problems, if any.</summary>
    public AuditRow? HiddenBy { get; private set; }

    public string? WhyUndecided { get; private set; }

    public TimeSpan Spent { get; set; }

    /// <summary>How many of its attempts have begun and not ended.</summary>
    public int UnderWay { get; set; }

    /// <summary>How many of those are shrinking or confirming a failure.</summary>
    public int Examining { get; set; }

    public long Attempts => counts.Values.Sum();

    public long Passed => counts.GetValueOrDefault(Outcome.Passed);

    public long Declined => counts.GetValueOrDefault(Outcome.Declined);

    /// <summary>If it has no finding, these were all due to other rows.</summary>
    public long Failures => counts.GetValueOrDefault(Outcome.Failed);

    public RowResult Result
    {
        get
        {
            if (Finding is not null)
                return RowResult.Failed;
            if (WhyUndecided is not null || (Failures * 10 > Passed && factor != Factor.Together))
                return RowResult.Undecided;
            if (Declined > Passed)
                return RowResult.Declined;
            return Passed > 0 ? RowResult.Held : RowResult.Undecided;
        }
    }

    /// <summary>
    /// A row that has failed goes on only to find where failures begin, which takes too long for a hang, or with less
    /// at once. One that is always declined has no more to show.
    /// </summary>
    public bool IsOpen
    {
        get
        {
            if (Finding is null)
                return Passed > 0 || Declined < 200;
            return factor == Factor.Together || (factor.Size is not null && !Finding.IsTimeout);
        }
    }

    public void Count(Outcome outcome, EditableProblem problem, string? reason = null)
    {
        counts[outcome] = counts.GetValueOrDefault(outcome) + 1;
        if (outcome == Outcome.Undecided)
            WhyUndecided ??= reason;
        if (outcome == Outcome.Passed && factor.Size is { } size)
            LargestPassed = Rational.Max(LargestPassed ?? 0, size(problem));
    }

    public void Blame(SolverFinding finding)
    {
        if (Finding is null || Progress.IsSmaller(finding.Editable, Finding.Editable))
            Finding = finding;
        SawFailureOn(finding.Editable);
    }

    public void SawFailureOn(EditableProblem problem)
    {
        if (factor.Size is { } size)
            SmallestFailed = Rational.Min(SmallestFailed ?? size(problem), size(problem));
    }

    public void Excuse(AuditRow culprit) => HiddenBy ??= culprit == this ? null : culprit;
}
