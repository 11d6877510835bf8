using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>
/// The first runs of a solver. A mistyped command must not pass for a faulty solver, and what its answers mean is
/// settled here once. If each answer could choose its own meaning, a wrong one might choose that which makes it right.
/// </summary>
/// <param name="Solver">The solver, with the meaning of its answers.</param>
/// <param name="Elapsed">How long a run takes, where that shows.</param>
internal sealed record Handshake(SolverUnderTest Solver, TimeSpan? Elapsed)
{
    /// <exception cref="InputException">
    /// It gets no trivial problem right, or its answers' meaning stays open.
    /// </exception>
    public static Handshake With(SolverUnderTest solver, CancellationToken cancellation)
    {
        RequireConsistent(solver);
        var probes = Probes.For(solver, cancellation);
        // Wrong dual values are a finding, and say nothing of what its flows mean.
        var ofFlows = solver with { ChecksDuals = false };
        var first = RunFirst(ofFlows, probes[0], cancellation);
        var settled = Settle(ofFlows, first, probes.Skip(1), cancellation);
        if (solver.ChecksDuals)
            RequireDuals(first);
        return settled with { Solver = solver with { Hints = settled.Solver.Hints } };
    }

    private static Handshake Settle(
        SolverUnderTest solver,
        SolverTrial first,
        IEnumerable<SolverInput> probes,
        CancellationToken cancellation
    )
    {
        if (solver.Protocol.Form == SentForm.Dimacs && !HasOpenMeaning(first))
        {
            if (!Works(first))
                throw NotWorking(solver, first);
            return new(solver, first.Output.Elapsed);
        }
        if (first.Failure == SolverFailure.Timeout)
            throw NotWorking(solver, first);
        var others = probes.Select(probe => solver.RunOnce(probe, solver.Timeout, null, cancellation));
        List<SolverTrial> trials = [first, .. others];
        if (trials.TrueForAll(trial => trial.Failure == SolverFailure.Unsupported))
            return new(solver, first.Output.Elapsed);
        if (new MeaningVote(solver, trials, cancellation).Winner() is not { } hints)
            throw NotWorking(solver, first);
        return new(solver with { Hints = hints }, trials[^1].Output.Elapsed);
    }

    private static void RequireDuals(SolverTrial trial)
    {
        if (trial is not { Judgement.Claim.Status: Status.Optimal, Output.Answer: { } answer })
            return;
        if (Fit.Reading(() => SolverAnswers.Read(answer, trial.Input)).Value is not { } stated)
            return;
        if (InputException.Within("its output", () => DualBinder.Bind(stated, trial.Input.Seen.Network)) is not null)
            return;
        string wanted = trial.Input.Protocol switch
        {
            { IsModel: true } => "a report that lists the rows with their dual values",
            { Form: SentForm.Matrix } => "JSON with \"u\" and \"v\" beside its answer",
            _ => "JSON with \"flows\" and \"potentials\"",
        };
        throw new InputException(
            $"the solver prints no dual values. Have it print {wanted}, or leave out {Setting.Duals}."
        );
    }

    private static void RequireConsistent(SolverUnderTest solver)
    {
        bool hasTolerance = solver.Tolerance is { } tolerance && tolerance >= Rational.Power(10, -14);
        if (solver.Takes(Traits.DecimalAmounts) && !hasTolerance)
        {
            throw new InputException(
                $"{Setting.Allow.Is("decimal-amounts")}: doubles seldom balance exactly, so no answer could be right. "
                    + $"Give a {Setting.Tolerance} of 1e-14 or more."
            );
        }
        bool isRectangular = solver.Shape == ProblemShape.Assignment && solver.Takes(Traits.Rectangular);
        if (isRectangular && solver.Protocol.IsGeneral)
        {
            throw new InputException(
                $"{Setting.Allow.Is("rectangular")}: DIMACS cannot say that rows stay out. "
                    + $"Give {Setting.Send.Is("matrix")}."
            );
        }
    }

    private static SolverTrial RunFirst(SolverUnderTest solver, SolverInput probe, CancellationToken cancellation)
    {
        var trial = solver.RunOnce(probe, solver.Timeout, [], cancellation);
        bool mayHaveHadColdCaches = trial.Failure == SolverFailure.Timeout && !solver.IsResident;
        return mayHaveHadColdCaches ? solver.RunOnce(probe, solver.Timeout, [], cancellation) : trial;
    }

    /// <summary>DIMACS lines in answer to a DIMACS problem have one meaning. Bare numbers have several.</summary>
    private static bool HasOpenMeaning(SolverTrial trial)
    {
        try
        {
            return trial.Output.Answer is { } answer && SolverAnswers.Read(answer, trial.Input).Arrays is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool Works(SolverTrial trial)
    {
        bool hasRightFlow = trial.Failure == SolverFailure.WrongTotal && !trial.Judgement!.Claim.IsTotalOnly;
        return hasRightFlow || trial.Failure is SolverFailure.None or SolverFailure.Unsupported;
    }

    private static InputException NotWorking(SolverUnderTest solver, SolverTrial trial) =>
        new($"the solver fails on a problem of one arc: {trial.Reason}. {Remedy(solver, trial)}");

    private static string Remedy(SolverUnderTest solver, SolverTrial trial)
    {
        if (trial.Failure == SolverFailure.Timeout)
        {
            return solver.IsResident
                ? "It must print a line 'end' after each answer, and flush its output. "
                    + $"If it does, raise {Setting.SolverTimeout}."
                : $"Raise {Setting.SolverTimeout}.";
        }
        var cost = trial.Input.Own.CrispCosts[0];
        string answer = solver.Protocol switch
        {
            { Form: SentForm.Edges } => $"the amount and the total, '1 {cost}',",
            { Form: SentForm.Matrix, Shape: ProblemShape.Assignment } => "each row's column, such as '[0]',",
            { Form: SentForm.Matrix } => "the plan, '[[1]]',",
            { IsModel: true } => "its report, or the line 'x1 1',",
            _ => $"'s {cost}' and 'f 1 2 1'",
        };
        string separator = solver.Protocol is { Form: SentForm.Matrix } or { IsModel: true } ? " " : ", ";
        string problem = string.Join(
            separator,
            trial.Input.ToSent().Trim().Split('\n', StringSplitOptions.TrimEntries)
        );
        return $"It must print {answer}{(solver.IsResident ? " and 'end'" : "")} for: {problem}.";
    }
}
