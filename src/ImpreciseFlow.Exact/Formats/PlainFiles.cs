using System.Text.Json;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats;

/// <summary>
/// A problem and an answer as they were understood, in our own JSON. Every restatement is spelt out and gains are
/// negated, so verifying them takes no option and no form.
/// </summary>
internal static class PlainFiles
{
    public const string ProblemName = "problem.json";
    public const string AnswerName = "answer.json";

    /// <summary>Keys that all mean a printed total, for an answer that states several.</summary>
    private static readonly string[] TotalKeys =
    [
        "total_cost",
        "objective_value",
        "optimal_cost",
        "min_cost",
        "best_cost",
        "flow_cost",
    ];

    private static readonly string[] AmountKeys = ["amount", "flow_value", "max_flow", "total_flow"];

    public static string Problem(Problem problem, Claim? claim, params string[] comment) =>
        JsonOutput.Document(json =>
        {
            json.WriteProblem(claim?.Settle(problem) ?? problem);
            if (problem.Network.Question is MaximumFlow)
                json.WriteBoolean("shipsMost", true);
            if (comment.Length > 0)
                json.WriteString("comment", string.Join(' ', comment));
        });

    public static string Answer(Claim claim) => JsonOutput.Document(json => WriteAnswer(json, claim));

    private static void WriteAnswer(Utf8JsonWriter json, Claim claim)
    {
        json.WriteString("format", JsonSolutionReader.Format);
        json.WriteString("status", claim.Status.Name());
        if (claim.Order is { } order)
            json.WriteString("order", order.Name());
        if (claim.Weights is { } weights)
            json.WriteStrings("weights", weights.Values.Select(NumberText.Compact));
        WriteTotals(json, claim);
        if (claim.Flows is { } flows)
            json.WriteRationals("flows", flows);
        if (claim.Potentials is { } potentials)
            json.WriteStrings("potentials", potentials.Select(NumberText.Compact));
        if (claim.Cut is { } cut)
            json.WriteStrings("cut", cut);
        if (claim.Cycle is { } cycle)
            json.WriteCycle("cycle", cycle);
    }

    private static void WriteTotals(Utf8JsonWriter json, Claim claim)
    {
        if (claim.IsTotalOnly)
            json.WriteBoolean("totalOnly", true);
        if (claim.Objective is { } objective)
            json.WritePolynomial("objective", objective);
        if (claim.Total is { } total)
            json.WriteCost("cost", total);
        if (claim.PrintedTotals.Any(printed => printed.IsSingle))
            json.WriteString("dtype", "float32");
        WritePrinted(json, TotalKeys, claim.PrintedTotals);
        WritePrinted(json, AmountKeys, claim.PrintedAmounts);
    }

    private static void WritePrinted(Utf8JsonWriter json, string[] keys, IEnumerable<PrintedTotal> printed)
    {
        string[] texts = [.. printed.Select(Spelt).Distinct()];
        if (texts.Length > keys.Length)
            throw new InputException($"the answer states {texts.Length} different totals. Keep the last.");
        foreach (var (key, text) in keys.Zip(texts))
            json.WriteString(key, text);
    }

    /// <summary>In its own notation, which says whether it may have been rounded.</summary>
    private static string Spelt(PrintedTotal total)
    {
        if (total is { Notation: Notation.Decimal, Value.IsRational: true } && AsDecimal(total) is { } digits)
            return digits;
        bool needsFraction = total is { Notation: Notation.Symbolic, Value.IsRational: true };
        if (needsFraction)
            return $"{total.Value[0].Numerator}/{total.Value[0].Denominator}";
        return total.Value.IsRational ? total.Value[0].ToString() : NumberText.Compact(total.Value);
    }

    /// <summary>With as many digits as it showed. One that was never printed shows more than a double has.</summary>
    private static string? AsDecimal(PrintedTotal total)
    {
        var value = total.Value[0];
        if (NumberText.ExactDecimal(value) is not { } exact)
            return null;
        var units = total.Rounding.IsZero ? default(Rational?) : value / (2 * total.Rounding);
        if (units is not { IsInteger: true })
            return exact + (exact.Contains('.') ? "" : ".") + new string('0', 17);
        int exponent = (2 * total.Rounding).FloorLog(10);
        return exponent < 0 ? NumberText.WithPoint(units.Value.Numerator, -exponent) : $"{units}e{exponent}";
    }
}
