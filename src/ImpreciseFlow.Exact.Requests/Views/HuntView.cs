using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Exporting;
using ImpreciseFlow.Exact.Lab.Hunting;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>What a hunt found, or why it cannot say that it found nothing.</summary>
/// <param name="result">The result.</param>
/// <param name="suspect">What was hunted.</param>
/// <param name="options">How.</param>
/// <param name="folder">Where the cases are saved.</param>
/// <param name="whyStopped">Null unless the hunt was stopped from outside.</param>
internal sealed class HuntView(
    HuntResult result,
    Suspect suspect,
    HuntOptions options,
    string folder,
    string? whyStopped
)
{
    /// <summary>Null if the hunt has a definite answer.</summary>
    public string? WhyUndecided =>
        result switch
        {
            _ when SawFailure => null,
            _ when whyStopped is not null => whyStopped,
            { Undecided: > 0 } =>
                $"undecided: {result.Undecided} of {Words.Count(result.Attempts, "answer")} could not be judged, "
                    + $"and may hide a failure. Of the first: {result.WhyUndecided}.",
            { Passed: 0, Declined: > 0 } => "undecided: the solver declined every problem. "
                + $"Say what it does not take with {Setting.Without} or {Setting.Integers}.",
            { Proof: null } when options.Below is not null =>
                $"undecided: the search came to no end. Allow more {Setting.Seconds}, or a smaller {Setting.Below}.",
            { Proof: null } when (IsSolver ? result.Passed : result.Attempts) == 0 =>
                $"undecided: the search came to no end. Allow more {Setting.Seconds}.",
            _ => null,
        };

    private bool IsSolver => suspect.Match(_ => false, _ => true);

    private bool SawFailure => result.Cases.Count + result.Repeats > 0;

    public CommandResult ToResult()
    {
        if (WhyUndecided is not null)
            return new(ExitCode.Undecided) { Json = WriteJson };
        bool endedEarly = SawFailure && result.Cases.Count < options.Count && options.Below is null;
        string how = whyStopped is null ? $"ran out of {Setting.Seconds}" : "was stopped";
        string?[] notes =
        [
            endedEarly
                ? $"the hunt {how} before it had {Words.Count(options.Count, "case")}. What it found is saved."
                : null,
            result.Slow > 0
                ? $"the solver was slow on {Words.Count(result.Slow, "problem")}, which is no failure. "
                    + $"With a longer {Setting.SolverTimeout} it is sent larger ones."
                : null,
            Diagnosis.LimitsThatExclude(result.Cases) is { } limits
                ? $"every case needs large numbers. If the solver does not claim to take them, give {limits}. "
                    + "iflow audit finds the size at which failures begin."
                : null,
        ];
        return new(CommandResult.Code(!SawFailure))
        {
            Notes = [.. notes.OfType<string>()],
            Text = WriteText,
            Json = WriteJson,
        };
    }

    private void WriteText(TextPage page)
    {
        (string What, long Count)[] counts =
        [
            ("Like an earlier case", result.Repeats),
            ("Declined", result.Declined),
            ("Not judged", result.Undecided),
            ("Only slow", result.Slow),
        ];
        string attempts = Words.Count(result.Attempts, "attempt");
        string reach = IsSolver ? $", of up to {Words.Count(result.MostArcs, "arc")}" : "";
        string others = string.Concat(
            counts.Where(count => count.Count > 0).Select(count => $" {count.What}: {count.Count}.")
        );
        if (result.Cases.Count > 0)
        {
            page.Headline($"Found {Words.Count(result.Cases.Count, "case")} in {attempts}, saved in {folder}.{others}");
            CaseText.WriteGroups(page, result.Cases);
            page.Say(
                $"{Path.Combine(folder, BugReport.FileName)} is fit for a bug report.",
                CaseText.NextSteps(folder)
            );
            return;
        }
        page.Headline(
            result.Proof is { } proof
                ? proof + "."
                : $"No {(SawFailure ? "new " : "")}failure was found in {attempts}{reach}.{others}"
        );
        string harder = IsSolver
            ? $"{Setting.Allow} sends harder problems."
            : $"{Setting.Admit.Is("ties,order")} keeps milder failures.";
        if (result.Proof is null && !SawFailure)
            page.Say($"That is no proof that there is none. {harder}");
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteNumber("attempts", result.Attempts);
        json.WriteNumber("repeats", result.Repeats);
        json.WriteNumber("declined", result.Declined);
        json.WriteNumber("undecided", result.Undecided);
        json.WriteNumber("slow", result.Slow);
        json.WriteNumber("mostArcs", result.MostArcs);
        json.WriteObjects("cases", Diagnosis.Group(result.Cases).SelectMany(group => group.Cases), found =>
            json.WriteCase(found, folder)
        );
        if (result.Proof is { } proof)
            json.WriteString("proof", proof);
    }
}
