using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Smt.Theorems;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>How each theorem fared with Z3.</summary>
internal sealed class ProofView(List<(Theorem Theorem, ProofOutcome Outcome)> results, string z3Version)
{
    private int Failed => results.Count(result => result.Outcome is ProofOutcome.Wrong or ProofOutcome.Vacuous);

    private int Unknown => results.Count(result => result.Outcome == ProofOutcome.Unknown);

    public CommandResult ToResult() =>
        new(Failed == 0 && Unknown > 0 ? ExitCode.Undecided : CommandResult.Code(Failed == 0))
        {
            Text = WriteText,
            Json = WriteJson,
        };

    private void WriteText(TextPage page)
    {
        string claims = Words.Count(results.Count, "claim");
        page.Headline(
            Failed + Unknown == 0
                ? $"Z3 {z3Version} gives the expected answer to {claims} of {results.Count}."
                : $"With Z3 {z3Version}, {Failed} of {claims} failed and {Unknown} stayed undecided."
        );
        page.Table(
            ["Claim", "Expected", "Outcome"],
            results,
            result => [result.Theorem.Name, result.Theorem.Expected.Name(), Describe(result.Theorem, result.Outcome)],
            most: int.MaxValue
        );
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("z3Version", z3Version);
        json.WriteObjects("theorems", results, result =>
        {
            json.WriteString("name", result.Theorem.Name);
            json.WriteString("expected", result.Theorem.Expected.Name());
            json.WriteString("outcome", result.Outcome.Name());
            json.WriteBoolean("marksHypotheses", result.Theorem.MarksHypotheses);
        });
    }

    private static string Describe(Theorem theorem, ProofOutcome outcome) =>
        outcome switch
        {
            ProofOutcome.Proved => theorem.MarksHypotheses
                ? "proved, and not vacuously"
                : "proved; hypotheses not marked, so not checked",
            ProofOutcome.ModelFound => "counter-model found",
            ProofOutcome.Wrong => "WRONG ANSWER",
            ProofOutcome.Vacuous => "VACUOUS: the hypotheses contradict each other",
            _ => "undecided",
        };
}
