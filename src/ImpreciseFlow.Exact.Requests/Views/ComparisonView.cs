using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>What one arithmetic, or each of several, makes of a problem.</summary>
internal sealed class ComparisonView(List<Comparison> comparisons, int? safeBits)
{
    private bool AllAgree => comparisons.TrueForAll(comparison => comparison.Chosen.Verdict == RoundingVerdict.Agree);

    public CommandResult ToResult() =>
        new(CommandResult.Code(AllAgree))
        {
            Text = WriteText,
            Figures = () => Figures.Of(comparisons.FindLast(IsFailingFormat) ?? comparisons[0]),
            Tables = () => [Verdicts(), Differences()],
            Json = WriteJson,
        };

    /// <summary>Of several arithmetics, the widest binary format that fails is drawn.</summary>
    private static bool IsFailingFormat(Comparison comparison) =>
        comparison.Chosen.Cycle is not [] && comparison.Arithmetic.PlainFormat is not null;

    private ResultTable Verdicts()
    {
        static ResultCell[] Row(Comparison comparison) =>
            [
                comparison.Arithmetic.Name,
                comparison.Lex.Verdict.Name(),
                comparison.Real.Verdict.Name(),
                comparison.Cause == Cause.None ? "" : comparison.Cause.Name(),
                comparison.Chosen.Loss is { } loss ? loss : default(ResultCell),
            ];
        string[] headers = ["arithmetic", "lex", "real", "cause", "exact loss"];
        return new("Arithmetics", headers, comparisons.Select(Row)) { IsInReport = false };
    }

    private ResultTable Differences()
    {
        var network = comparisons[0].Problem.Network;
        static List<FlowChange> Changes(Comparison comparison) =>
            FlowChange.Between(comparison.Chosen.Exact.Flows, comparison.Chosen.WrongFlows ?? []);
        ResultCell[] Row(Comparison comparison, FlowChange change) =>
            [comparison.Arithmetic.Name, .. FlowTables.ArcCells(network, change.Arc), change.Before, change.After];
        string[] headers = ["arithmetic", .. FlowTables.ArcHeaders(network), "exact flow", "flow with rounded costs"];
        List<ResultCell[]> rows = [.. comparisons.SelectMany(Changes, Row)];
        return new("Flows that differ", headers, rows)
        {
            IsInReport = comparisons.Count > 1 || rows.Count > TextPage.MostRows,
        };
    }

    private void WriteText(TextPage page)
    {
        if (comparisons is [var only])
            ComparisonText.Write(page, only);
        else
            ComparisonText.WriteTable(page, comparisons);
        ComparisonText.WritePrecision(page, comparisons[0], safeBits);
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteTerms(comparisons[0].Problem);
        json.WriteBoolean("ordersAgree", comparisons[0].OrdersAgree);
        if (safeBits is { } bits)
            json.WriteNumber("safePrecision", bits);
        else
            json.WriteNull("safePrecision");
        if (comparisons is [var only])
            json.WriteComparison(only);
        else
            json.WriteObjects("comparisons", comparisons, json.WriteComparison);
    }
}
