using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>Finds the one form and way of counting in which a solver's answers to the probes are right.</summary>
internal sealed class MeaningVote(SolverUnderTest solver, List<SolverTrial> trials, CancellationToken cancellation)
{
    /// <summary>Null if no answer is right in any meaning.</summary>
    /// <exception cref="InputException">The user must say which is meant.</exception>
    public AnswerHints? Winner()
    {
        var likely = solver.Hints == new AnswerHints() ? solver.LikelyHints : null;
        if (likely is { Form: not null } && Votes(likely) == trials.Count)
            return likely;
        var meanings = trials.SelectMany(Meanings).Distinct().ToList();
        int most = meanings.Select(Votes).Append(0).Max();
        if (most < trials.Count)
            RequireNotTransposed();
        if (most == 0)
            return null;
        var best = meanings.FindAll(hints => Votes(hints) == most);
        if (most < trials.Count)
            best = [.. best.GroupBy(Readable).MaxBy(group => group.Key)!];
        // A flattened plan is a list of flows until a cell is forbidden, which only the plan then has.
        if (solver.Protocol.Form == SentForm.Matrix && best.Exists(hints => hints.Form == "plan"))
            best.RemoveAll(hints => hints.Form == "flows");
        // With one probe, the limits admit only problems on which these meanings agree.
        if (best.Count == 1 || trials.Count == 1)
            return best[0];
        throw new InputException(
            $"the solver's answers fit several forms. Say which is meant: {string.Join("; or ", best.Select(Option))}."
        );
    }

    private static string Option(AnswerHints hints) =>
        Setting.Together(
            Setting.AnswerAs.Is(hints.Form!),
            hints.CountFrom is { } first ? Setting.CountFrom.Is(first) : null
        );

    /// <summary>Those that the user has left open, and that fit this answer.</summary>
    private IEnumerable<AnswerHints> Meanings(SolverTrial trial)
    {
        if (trial.Output.Answer is not { } answer)
            return [];
        try
        {
            var stated = SolverAnswers.Read(answer, trial.Input);
            var claims = Arbiter
                .Readings(stated, trial.Input.Seen, solver.Hints, cancellation)
                .Select(reading => reading.Claim);
            return claims.Where(claim => claim.Status == Status.Optimal).Select(claim => HintsFor(claim, stated));
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>Flows that are listed by their ends have no form to choose.</summary>
    private AnswerHints HintsFor(Claim claim, StatedAnswer stated) =>
        solver.Hints with
        {
            Form = stated.Arrays is null && !claim.IsTotalOnly ? null : claim.Form,
            CountFrom = claim.CountsFrom,
        };

    /// <summary>A solver that inverts its answer by mistake looks the same, so this is never taken unasked.</summary>
    private void RequireNotTransposed()
    {
        if (solver.Hints.Form is not null || solver.Shape != ProblemShape.Assignment)
            return;
        if (solver.Hints.Firsts.Any(first => Votes(new() { Form = "rows", CountFrom = first }) == trials.Count))
        {
            throw new InputException(
                "the solver's answers are right only as the row of each column. If that is meant, give "
                    + $"{Setting.AnswerAs.Is("rows")}; if not, give {Setting.AnswerAs.Is("columns")}."
            );
        }
    }

    private int Votes(AnswerHints hints) => Failures(hints).Count(failure => failure == SolverFailure.None);

    private int Readable(AnswerHints hints) => Failures(hints).Count(failure => failure != SolverFailure.Crash);

    private IEnumerable<SolverFailure> Failures(AnswerHints hints)
    {
        var referee = solver.Referee with { ChecksTotal = false };
        foreach (var trial in trials)
        {
            var protocol = trial.Input.Protocol with { Hints = hints };
            var input = SolverInput.Of(trial.Input.Own, solver.WholeCosts, protocol, cancellation);
            yield return referee.Judge(input, trial.Output, default, cancellation).Failure;
        }
    }
}
