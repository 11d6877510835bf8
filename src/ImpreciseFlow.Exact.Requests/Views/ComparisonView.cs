using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Requests.Pictures;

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
            Json = WriteJson,
        };

    /// <summary>Of several arithmetics, the widest binary format that fails is drawn.</summary>
    private static bool IsFailingFormat(Comparison comparison) =>
        comparison.Chosen.Cycle is not [] && comparison.Arithmetic.PlainFormat is not null;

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
