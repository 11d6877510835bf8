using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Sensitivity;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Explaining;

/// <summary>The few figures that matter: the bottlenecks, the ties, the fragile choices and the prices.</summary>
internal sealed class ExplanationText(TextPage page, Explanation explanation)
{
    private const int Leading = 5;
    private const int LeadingPrices = 12;
    private const string NoLimit = "any";
    private const string WhereAll = "the JSON, a workbook and a report's tables list";

    private Problem Problem => explanation.Optimum.Problem;

    private Network Network => Problem.Network;

    private bool IsModel => Network.Question.Model is not null;

    private bool Maximizes => Network.Question.Maximizes;

    private string ArcNoun =>
        IsModel ? "variable"
        : Network.Question.Matrix is null ? "arc"
        : "cell";

    private string FlowHeader => IsModel ? ">Value" : ">Flow";

    private string CostNoun => Network.Kind == CostKind.Crisp ? Network.CostName : $"crisp {Network.CostName}";

    private string[] RangeHeaders => [$">{char.ToUpperInvariant(CostNoun[0])}{CostNoun[1..]}", ">Stays from", ">to"];

    private Comparer<Polynomial> ByCost => Comparer<Polynomial>.Create((a, b) => (a - b).Sign(Problem.Order));

    public void Write()
    {
        if (explanation.Arcs.Length == Network.OwnArcs)
        {
            WriteBottlenecks();
            WriteTies();
            WriteFragileChoices();
        }
        else if (explanation.Arcs.Length > 0)
        {
            WriteEachArc();
        }
        WriteOwnRanges();
        WritePrices();
        if (Network.Question is MaximumFlow)
            page.Say("Every figure is for the amount that is shipped now. That fixes no price at a node.");
        if (Network.Question.Model?.Model.IsInteger.Contains(true) == true)
            page.Say("The figures are those of the linear program, in which no variable need be an integer.");
    }

    private void WriteBottlenecks()
    {
        var limiting = Array.FindAll(explanation.Arcs, arc => arc.LimitsAmount);
        if (limiting.Length > 0)
        {
            page.Say("More capacity on any one of these would ship more:");
            Table(limiting, [FlowHeader], arc => [arc.Flow.Show()]);
        }
        ArcFigures[] worthwhile =
        [
            .. explanation
                .Arcs.Where(arc => !arc.CapacityValue.IsZero)
                .OrderByDescending(arc => arc.CapacityValue, ByCost),
        ];
        string more = IsModel ? "a higher upper bound" : "more capacity";
        if (worthwhile.Length > 0)
        {
            page.Say($"Bottlenecks, by what the first unit of {more} is worth:");
            Table(worthwhile, [FlowHeader, Maximizes ? ">Gains" : ">Saves"], arc =>
                [arc.Flow.Show(), arc.CapacityValue.Show()]
            );
        }
        else if (limiting.Length == 0 && Network.Question.Matrix is null)
        {
            page.Say($"No bottleneck: {more} on any one {ArcNoun} is worth nothing.");
        }
    }

    private void WriteTies()
    {
        var tied = Array.FindAll(explanation.Arcs, arc => arc.IsTied);
        if (tied.Length == 0)
        {
            page.Say($"No ties: this is the only optimal {Network.AnswerName}.");
            return;
        }
        page.Say($"Ties: other optima differ on {Words.Count(tied.Length, ArcNoun)}, and agree on all the rest.");
        Table(tied, [FlowHeader, ">Least", ">Most"], arc => [arc.Flow.Show(), Limit(arc.Least), Limit(arc.Most)]);
    }

    private void WriteFragileChoices()
    {
        var nearest = Fragility.Nearest(explanation, Leading);
        if (nearest is not [var first, ..])
            return;
        string apart = Array.Exists(explanation.Arcs, arc => arc.IsTied) ? "Ties apart, the" : "The";
        string way = first.IsRise != Maximizes ? "rise" : "fall";
        page.Say(
            $"{apart} {Network.CostName} nearest to changing the {Network.AnswerName} "
                + $"is that of {Network.DescribeArc(first.Figures.Arc)}.",
            $"It may {way} by {first.Margin.Show()}, so it must be known to {Words.Count(first.Digits, "digit")}."
        );
        Table([.. nearest.Select(tipping => tipping.Figures)], [FlowHeader, .. RangeHeaders], arc =>
            [arc.Flow.Show(), .. RangeCells(arc)]
        );
    }

    private void WriteOwnRanges()
    {
        var tipped = Array.FindAll(explanation.Arcs, arc => Fragility.IsTippedWithinItself(Problem, arc));
        if (tipped.Length == 0)
            return;
        page.Say(
            $"Any one of these {Network.CostName}s, moved to one of its own ends, "
                + $"would change the {Network.AnswerName}:"
        );
        Table(tipped, [FlowHeader, $"Unit {Network.CostName}"], arc => [arc.Flow.Show(), Problem.UnitCost(arc.Arc)]);
    }

    private void WriteEachArc() =>
        Table(
            explanation.Arcs,
            [FlowHeader, ">Least", ">Most", .. RangeHeaders, ">Capacity's worth"],
            arc => [arc.Flow.Show(), Limit(arc.Least), Limit(arc.Most), .. RangeCells(arc), arc.CapacityValue.Show()],
            TextPage.MostRows
        );

    private void WritePrices()
    {
        if (explanation.Prices.Length == 0)
            return;
        string source = explanation.Scope.RelativeTo is { } node ? $", supplied at {Network.DescribeNode(node)}" : "";
        page.Say(
            IsModel
                ? "Prices of each row's right-hand side:"
                : $"Prices of demand{source}. More demand at a supplier is less supply."
        );

        // Where a solver's single price would mislead comes first, and then the dearest.
        var prices = explanation.Prices.Select(price => explanation.AsStated(price)).ToList();
        var leading = prices
            .OrderByDescending(price => IsModel || Network.Supplies.Sign(price.Index) != 0)
            .ThenByDescending(price => price.More != price.Less)
            .ThenByDescending(price => (price.More ?? price.Less ?? 0).Abs(), ByCost);
        string[] headers = Maximizes ? [">One more gains", ">One less loses"] : [">One more costs", ">One less saves"];
        page.Table(
            [IsModel ? "Row" : "At", .. headers],
            prices.Count <= LeadingPrices ? prices : [.. leading],
            price =>
                [explanation.NameOf(price), price.More?.Show() ?? "infeasible", price.Less?.Show() ?? "infeasible"],
            LeadingPrices,
            WhereAll
        );
    }

    private static string Limit(Rational? amount) => amount?.Show() ?? NoLimit;

    private string[] RangeCells(ArcFigures arc)
    {
        var (from, to) = explanation.RangeOf(arc);
        return [Network.AsStated(arc.Cost).Show(), from?.Show() ?? NoLimit, to?.Show() ?? NoLimit];
    }

    private void Table(ArcFigures[] arcs, string[] headers, Func<ArcFigures, string[]> cells, int most = Leading) =>
        page.Table(
            [.. Phrases.ArcHeaders(Network), .. headers],
            arcs,
            arc => [.. Phrases.ArcCells(Network, arc.Arc), .. cells(arc)],
            most,
            WhereAll
        );
}
