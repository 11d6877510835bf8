using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Auditing;

/// <summary>
/// Says whose fault a failure is: it goes to the row whose factor its smallest case needs, whichever row met it. This
/// runs no solver, and knows nothing of threads.
/// </summary>
internal sealed class Attribution(List<AuditRow> rows)
{
    /// <summary>Failures of several traits together, though each held by itself.</summary>
    private readonly List<(Traits Needs, EditableProblem Problem)> jointFailures = [];

    private AuditRow Plain => rows[0];

    private AuditRow Together => rows[^1];

    /// <summary>As a hunt has them, except that any number past a plain problem's is large.</summary>
    public static Traits NeedsOf(SolverFinding finding) =>
        finding.Needs | new TraitSurvey(finding.Trial.Input, default).Find(Traits.LargeCosts | Traits.LargeAmounts);

    /// <summary>The costs or the amounts, if a failure needs either to be large.</summary>
    public static Trait? LargeNumbersOf(Traits needs, EditableProblem problem) =>
        Trait.LargestOf(needs & ~Traits.LargeNetworks, problem);

    /// <summary>All that has held, short of every failure.</summary>
    public SolverLimits WhatHeld()
    {
        var held = rows.Where(row => row.Result == RowResult.Held || row.Factor.Size is not null);
        var limits = new SolverLimits(held.Select(row => row.Factor.Trait).Union());
        foreach (var row in rows)
        {
            if (row.SmallestFailed is { } size)
                limits = limits.Below(row.Factor.Trait, size);
        }
        foreach (var (needs, problem) in jointFailures)
        {
            // Of traits without a size, the earlier are the rarer, and so the less loss.
            limits = Trait.LargestOf(needs, problem) is { } sized
                ? limits.Below(sized.Flag, sized.Size!(problem))
                : limits.Without(needs.Each().FirstOrDefault());
        }
        return limits;
    }

    /// <summary>
    /// Puts a seeming hang down to a row that has hung already, if there is one, since a hang takes long to confirm.
    /// </summary>
    public bool TryDismiss(AuditRow row, SolverFinding shrunk, Traits needs)
    {
        var culprit = Culprit(row, shrunk, needs);
        if (!shrunk.IsTimeout || culprit.Finding is not { IsTimeout: true })
            return false;
        row.Excuse(culprit);
        if (row == Together)
            jointFailures.Add((needs, shrunk.Editable));
        return true;
    }

    /// <param name="row">The row that met the failure.</param>
    /// <param name="finding">The failure, shrunk and confirmed.</param>
    /// <param name="needs">What it needs.</param>
    /// <param name="least">Its problem at the <see cref="FailureThreshold"/>.</param>
    public void Record(AuditRow row, SolverFinding finding, Traits needs, EditableProblem least)
    {
        if (finding.Trial.Failure == SolverFailure.WrongDuals)
        {
            row.Blame(finding);
            return;
        }
        // A fault of plain problems shows just past their sizes too.
        bool isNearlyPlain = LargeNumbersOf(needs, least)?.Size!(least) <= 2 * SolverLimits.PlainNumber;
        if (isNearlyPlain && Plain.Finding is not null)
        {
            row.Excuse(Plain);
            return;
        }
        var culprit = Culprit(row, finding, needs);
        row.Excuse(culprit);
        if (culprit == Together || culprit.Factor.Owns(needs))
            culprit.Blame(finding);
        if (culprit.Factor.Owns(needs))
            culprit.SawFailureOn(least);
        else
            jointFailures.Add((needs, least));
    }

    /// <summary>The row whose factor is all that it needs; or else one of its traits that fails by itself.</summary>
    private AuditRow Culprit(AuditRow row, SolverFinding finding, Traits needs)
    {
        if (finding.Trial.Prelude.Count > 0 || finding.SeenAfter is not null)
            return Together;
        if (row.Factor.Owns(needs))
            return row;
        bool FailsAlone(AuditRow other) =>
            other.Finding is not null && other.Factor.Trait != Traits.None && needs.HasFlag(other.Factor.Trait);
        return rows.FindLast(other => other.Factor.Owns(needs)) ?? rows.Find(FailsAlone) ?? Together;
    }
}
