using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>How each stored case fared.</summary>
internal sealed class ReplayView(List<ReplayResult> results, bool hasSolver)
{
    public CommandResult ToResult()
    {
        bool isUndecided = Count(Outcome.Failed) == 0 && (Count(Outcome.Undecided) > 0 || Count(Outcome.Passed) == 0);
        return new(isUndecided ? ExitCode.Undecided : CommandResult.Code(Count(Outcome.Failed) == 0))
        {
            Text = WriteText,
            Json = WriteJson,
        };
    }

    private static string Label(Outcome outcome) =>
        outcome switch
        {
            Outcome.Passed => "ok",
            Outcome.Failed => "FAILS",
            _ => outcome.Name(),
        };

    private int Count(Outcome outcome) => results.Count(result => result.Outcome == outcome);

    private void WriteText(TextPage page)
    {
        string share = $"{Count(Outcome.Passed)} of {Words.Count(results.Count, "case")}";
        page.Headline(hasSolver ? $"The solver gets {share} right." : $"As recorded: {share}.");
        page.Table(
            ["Case", "Result", ""],
            results,
            result => [result.Name, Label(result.Outcome), result.Detail],
            most: int.MaxValue
        );
    }

    private void WriteJson(Utf8JsonWriter json) => json.WriteObjects("cases", results, result =>
        {
            json.WriteString("folder", result.Folder);
            json.WriteBoolean("passed", result.Outcome == Outcome.Passed);
            json.WriteString("outcome", result.Outcome.Name());
            json.WriteString("detail", result.Detail);
        });
}
