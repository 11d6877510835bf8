using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>What a solver made of a problem.</summary>
internal sealed class TrialView(Problem problem, SolverUnderTest solver, SolverTrial trial)
{
    private bool IsRight => trial.Failure == SolverFailure.None;

    public CommandResult ToResult(CancellationToken cancellation) =>
        new(IsRight || trial.IsFailure ? CommandResult.Code(IsRight) : ExitCode.Undecided)
        {
            Notes = [.. Notes(cancellation)],
            Text = WriteText,
            Figures = () => trial.Judgement is { } judgement ? Figures.Of(judgement) : Figures.Of(trial.Truth),
            Tables = Tables,
            Json = WriteJson,
        };

    private IEnumerable<string> Notes(CancellationToken cancellation)
    {
        foreach (string note in trial.Judgement?.Notes ?? [])
            yield return note + ".";
        if (trial.IsFailure && !trial.FailsAsWritten(cancellation))
        {
            yield return "the answer is right for the costs taken as exact decimals. "
                + "It is judged by their binary64 values.";
        }
        if (problem.Network.Question.Maximizes && !solver.Maximizes)
            yield return "the solver was sent the gains as costs to be minimised, and totals have the opposite sign.";
        if (solver.WholeCosts && problem.CrispCosts.Any(cost => !cost.IsRational || !cost[0].IsInteger))
        {
            yield return $"{Setting.Integers} rounded the costs, and the solver is judged on the rounded ones. "
                + "export --to integer-dimacs loses nothing.";
        }
        var factor = problem.Network.FactorToDecimals();
        if (factor != 1 && trial.Input is { RoundsAmounts: false } input && input.Own.Network.FactorToDecimals() == 1)
        {
            yield return $"the solver was sent all amounts times {factor}, since few readers take fractions. "
                + $"{Setting.Allow.Is("fractions")} sends them as they are.";
        }
    }

    private string Outcome() =>
        trial.IsFailure ? $"The solver fails ({trial.Failure.Name()})"
        : IsRight ? $"The solver is {(trial.Judgement?.Verdict == Verdict.Close ? "close" : "right")}"
        : "Undecided";

    private IEnumerable<ResultTable> Tables() =>
        [
            FlowTables.Summary("Verdict", ("verdict", Outcome()), ("reason", trial.Reason)),
            .. trial.Judgement is { } judgement ? FlowTables.Evidence(judgement) : [],
        ];

    private void WriteText(TextPage page)
    {
        page.Headline($"{Outcome()}: {trial.Reason}.");
        page.Say("It is judged by the exact values of the binary64 costs that it was given.");
        if (trial.Judgement is { } judgement)
            JudgementText.WriteEvidence(page, judgement);
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("failure", trial.Failure.Name());
        json.WriteString("reason", trial.Reason);
        json.WriteStrings("notes", trial.Judgement?.Notes ?? []);
        json.WriteTerms(problem);
        if (trial.Judgement is { } judgement)
            json.WriteEvidence(judgement);
    }
}
