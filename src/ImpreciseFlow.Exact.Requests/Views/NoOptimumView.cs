using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Repairing;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>
/// What explain says of a problem without an optimum, with the verdict on an answer that says so too.
/// </summary>
internal sealed class NoOptimumView(Solution solution, Shortfall? shortfall, Judgement? judgement)
{
    public CommandResult ToResult() =>
        new(CommandResult.Code(judgement is not null))
        {
            Text = WriteText,
            Json = WriteJson,
            Tables = () => shortfall is null ? FlowTables.Of(solution) : [GroupTable(shortfall)],
            Figures = () => Figures.Of(solution),
        };

    private static ResultTable GroupTable(Shortfall shortfall)
    {
        var rows =
            from numbered in shortfall.Groups.Index()
            from node in numbered.Item.Needy
            select new ResultCell[] { numbered.Index + 1, numbered.Item.Amount, shortfall.NameOf(node) };
        return new("Shortfalls", ["group", "shortfall of the group", "member"], rows);
    }

    private void WriteText(TextPage page)
    {
        SolutionText.Write(page, solution, shortfall);
        if (judgement is not null)
        {
            page.Facts([
                ("The answer", judgement.Verdict.Name()),
                .. judgement.Assumed.Select(words => ("Assumed", words)),
            ]);
        }
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        ExplanationView.WriteStatus(json, solution, judgement);
        if (shortfall is null)
            json.WriteCycle("cycle", solution.Cycle);
        else
            ShortfallJson.Write(json, shortfall);
    }
}
