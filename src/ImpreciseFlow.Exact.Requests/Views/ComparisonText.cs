using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>What an arithmetic made of a problem.</summary>
internal static class ComparisonText
{
    public static void Write(TextPage page, Comparison comparison)
    {
        var outcome = comparison.Chosen;
        page.Headline(Headline(comparison));
        page.Facts(Facts(comparison));
        if (outcome.WrongFlows is { } wrong)
        {
            var changes = FlowChange.Between(outcome.Exact.Flows, wrong);
            FlowChange.Table(page, comparison.Problem.Network, changes, "Exact flow", "Rounded flow");
        }
        if (outcome.Cycle is [])
            return;
        page.Say(CycleCaption(comparison));
        WriteCycleTable(page, comparison);
    }

    public static void WriteTable(TextPage page, List<Comparison> comparisons)
    {
        int failing = comparisons.Count(comparison => comparison.Chosen.Verdict != RoundingVerdict.Agree);
        page.Headline(
            failing == 0
                ? $"All {comparisons.Count} arithmetics agree with the exact optimum."
                : $"{failing} of {comparisons.Count} arithmetics do not agree with the exact optimum."
        );
        page.Table(["Arithmetic", "lex", "real", "Cause", ">Exact loss"], comparisons, comparison =>
            [
                comparison.Arithmetic.Name,
                comparison.Lex.Verdict.Name(),
                comparison.Real.Verdict.Name(),
                comparison.Cause == Cause.None ? "" : comparison.Cause.Name(),
                comparison.Chosen.Loss?.AsLoss() ?? "",
            ]
        );
        page.Facts(TermsText.Facts(comparisons[0].Problem));
    }

    public static void WritePrecision(TextPage page, Comparison comparison, int? safeBits)
    {
        string real = safeBits is { } bits
            ? $"From {Words.Count(bits, "significant bit")} on, rounding is sure to be harmless here "
                + "in the real order (binary64 has 53)."
            : "No precision is sure to be harmless: an unlimited cycle costs exactly zero, and may round negative.";
        const string Lex =
            "No precision can be relied on to reach the lex optimum: more bits lead to the real one, which differs.";
        page.Say(comparison.OrdersAgree ? [real] : [real, Lex]);
    }

    public static void WriteComparison(this Utf8JsonWriter json, Comparison comparison)
    {
        var outcome = comparison.Chosen;
        RoundingFinding.WriteVerdicts(json, comparison);
        if (outcome is { WrongFlows: { } wrong, Loss: { } loss })
        {
            json.WritePolynomial("loss", loss);
            json.WriteRationals("exactFlows", outcome.Exact.Flows);
            json.WriteRationals("roundedFlows", wrong);
        }
        if (outcome.Cycle is [])
            return;
        json.WriteCycle("cycle", outcome.Cycle);
        json.WritePolynomial("exactCycleCost", comparison.Problem.CostOf(outcome.Cycle));
        json.WriteRational("roundedCycleCost", comparison.RoundedCostOf(outcome.Cycle));
    }

    private static string Headline(Comparison comparison)
    {
        var outcome = comparison.Chosen;
        string name = comparison.Arithmetic.Name;
        return outcome.Verdict switch
        {
            RoundingVerdict.Agree when outcome.Exact.Status != Status.Optimal =>
                $"Agree: the problem is {outcome.Exact.Status.Name()}, with {name} costs too.",
            RoundingVerdict.Agree => $"Agree: every flow that is optimal with {name} costs is exactly optimal.",
            _ when comparison.Cause == Cause.Order => Words.Sentence(
                $"{outcome.Verdict.Name()}: {name} follows the real order, which differs from lex here. "
                    + "Rounding is not to blame"
            ),
            RoundingVerdict.Tie =>
                $"Tie: with {name} costs a wrong flow is optimal too, so a correct solver may go either way.",
            RoundingVerdict.Diverge when outcome.WrongFlows is null =>
                $"Diverge: with {name} costs the problem is {comparison.Rounded!.Status.Name()}, "
                    + $"and in truth it is {outcome.Exact.Status.Name()}.",
            RoundingVerdict.Diverge => $"Diverge: with {name} costs every correct solver returns a wrong flow.",
            _ => $"Overflow: a weight or a cost is infinite in {name}.",
        };
    }

    private static IEnumerable<(string, string)> Facts(Comparison comparison)
    {
        var outcome = comparison.Chosen;
        yield return ("Verdicts", $"{comparison.Lex.Verdict.Name()} in lex, {comparison.Real.Verdict.Name()} in real");
        if (comparison.Cause != Cause.None)
            yield return ("Cause", Explain(comparison.Cause));
        if (outcome.Loss is { } loss)
        {
            yield return ("Exact optimum", outcome.Exact.ShowTotal());
            yield return ("Rounded choice", comparison.Problem.Show(comparison.Problem.Total(outcome.WrongFlows!)));
            yield return ("Exact loss", loss.AsGap());
        }
        foreach (var fact in TermsText.Facts(comparison.Problem))
            yield return fact;
    }

    private static string CycleCaption(Comparison comparison)
    {
        if (comparison.Chosen.WrongFlows is null)
            return "This unlimited cycle changes sign:";
        return comparison.Problem.CostOf(comparison.Chosen.Cycle).Sign(Order.Real) > 0
            ? "This cycle leads from the rounded flow towards the exact one. It is a gain in the lex order only:"
            : "This cycle leads from the rounded flow towards the exact one, and rounding hides its gain:";
    }

    private static void WriteCycleTable(TextPage page, Comparison comparison)
    {
        var cycle = comparison.Chosen.Cycle;
        List<(string Arc, string Send, IReadOnlyList<Step> Steps)> rows = [];
        foreach (var step in cycle.Take(TextPage.MostRows))
            rows.Add(($"{step.Arc + 1}", step.Forward ? "more" : "less", [step]));
        rows.Add(("all", Words.Count(cycle.Count, "arc"), cycle));

        var exactAndRounded = rows.SelectMany(row =>
            new[] { comparison.Problem.CostOf(row.Steps), comparison.RoundedCostOf(row.Steps) }
        );
        string[] costs = Phrases.AlignedDecimals([.. exactAndRounded]);
        page.Table(
            [">Arc", "Send", ">Exact cost", ">Rounded cost"],
            [.. rows.Index()],
            row => [row.Item.Arc, row.Item.Send, costs[2 * row.Index], costs[2 * row.Index + 1]],
            most: rows.Count
        );
    }

    private static string Explain(Cause cause) =>
        cause switch
        {
            Cause.Rounding => "the rounding",
            Cause.Order =>
                "the order, not the rounding: floating point follows the real order, in which its flow is optimal",
            _ => "both: the orders differ here, and rounding misses the real optimum too",
        };
}
