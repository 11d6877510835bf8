using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>A verdict in each of its forms.</summary>
internal sealed class VerdictView(
    AnswerCheck check,
    CheckedAnswer result,
    string? goal,
    Sidelights lights,
    OpinionView? opinion
)
{
    private Judgement Judgement => result.Judgement;

    private ExitCode ExitCode =>
        result.IsUndecided || opinion?.IsUnknown == true ? ExitCode.Undecided : CommandResult.Code(Judgement.IsYes);

    public CommandResult ToResult()
    {
        var snapped = check.Snap is null
            ? null
            : FlowChange.Between(result.Given.Flows ?? [], Judgement.Claim.Flows ?? []);
        return new(ExitCode)
        {
            Notes = [.. Notes()],
            Text = page => WriteText(page, snapped),
            Figures = () => Figures.Of(Judgement),
            Tables = () => FlowTables.Of(Judgement, ExitCode == ExitCode.Undecided),
            Json = json => WriteJson(json, snapped),
        };
    }

    private void WriteText(TextPage page, List<FlowChange>? snapped)
    {
        JudgementText.Write(page, Judgement, snapped, result.IsUndecided);
        lights.WriteUniqueness(page);
        opinion?.Write(page);
        lights.WriteOtherOrder(page);
    }

    private void WriteJson(Utf8JsonWriter json, List<FlowChange>? snapped)
    {
        json.WriteJudgement(Judgement, snapped, result.IsUndecided);
        ReadView.WriteForms(json, check.Problem.Network, result.Given);
        if (goal is not null)
            json.WriteString("goal", goal);
        opinion?.Write(json, check.Problem.Network.OwnArcs);
        lights.WriteUniqueness(json);
    }

    private IEnumerable<string> Notes()
    {
        foreach (string note in lights.Notes())
            yield return note;
        foreach (string note in Judgement.Notes)
            yield return note + ".";
        string remedy = result.Given.StatesTotal ? $" {Setting.TotalOnly} judges its total alone." : "";
        if (result.Given.ListsNoFlow)
            yield return $"the answer lists no flows, so every flow is taken as zero.{remedy}";
    }
}
