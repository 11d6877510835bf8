using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Lab.Weighting;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>Totals, frontiers and scenarios as charts.</summary>
internal static class Charts
{
    private const int Bins = 40;

    /// <summary>
    /// The optimum's interval or membership function and, dashed, another flow's. Crisp totals have no picture.
    /// </summary>
    public static IEnumerable<Figure> Totals(
        Solution solution,
        (string Name, IReadOnlyList<Rational> Flows)? other = null
    )
    {
        var problem = solution.Problem;
        if (problem.Network.Kind == CostKind.Crisp)
            yield break;
        Rational[] Corners(Cost total) => problem.Network.AsStated(total).Points();
        IEnumerable<(Rational X, Rational Y)> Outline(Cost total) =>
            Corners(total).Zip<Rational, Rational>([0, 1, 1, 0]);
        var optimum = solution.Total;
        Rational[] ticks = [.. Corners(optimum), problem.Network.AsStated(optimum).Parts[0]];
        if (other is not null)
            ticks = [.. ticks, .. Corners(problem.Total(other.Value.Flows))];

        var plot = new Plot(Plot.Around(ticks), Interval.FromEnds(0, 1), height: 170);
        plot.Line("area", $"The optimum: {problem.Show(optimum)}", Outline(optimum));
        string caption = $"Solid: the optimum, {problem.Show(optimum)}.";
        if (other is var (name, flows))
        {
            var total = problem.Total(flows);
            plot.Line("area marked", $"{name}: {problem.Show(total)}", Outline(total));
            caption += $" Dashed: {name}, {problem.Show(total)}.";
        }
        yield return new("The total cost", plot.ToSvg("total cost", ticks, "membership", [0, 1]), caption);
    }

    public static IEnumerable<Figure> Of(Frontier frontier)
    {
        if (frontier.Ranges is [])
            yield break;
        string[] names = frontier.Problem.Network.Kind.PartNames();
        var own = frontier.OwnRange;
        var lex = frontier.LexRange;
        var weights = frontier.Problem.Weights;
        int part = frontier.Part;
        // For fuzzy costs the fixed parts count together, by their weights.
        Rational Rest(Cost total) =>
            names.Length == 2
                ? total.Parts[0]
                : Rational.Parse((weights.Apply(total) - weights.Values[part] * total.Parts[part]).ToDecimalString(30));
        var points = frontier
            .Ranges.Select(range => (X: range.Total.Parts[part], Y: Rest(range.Total), Range: range))
            .ToList();
        var plot = new Plot(
            Plot.Around(points.Select(point => point.X)),
            Plot.Around(points.Select(point => point.Y)),
            height: 320
        );
        plot.Line("curve", "The frontier", points.Select(point => (point.X, point.Y)));
        foreach (var (x, y, range) in points)
        {
            string details = $"{range.Total}, for weights from {range.From} to {range.To?.ToString() ?? "∞"}";
            plot.Dot("solid", details, x, y, radius: points.Count > 40 ? 2 : 5);
            if (range != own && range != lex)
                continue;
            plot.Dot("ring", range.Total.ToString(), x, y, 9);
            string label = (range == own, range == lex) switch
            {
                (true, true) => "yours, lex",
                (true, false) => "yours",
                _ => "lex",
            };
            plot.Say(plot.X(x) + 8, plot.Y(y) - 17, label, "start");
        }
        var ends = new[] { points[0], points[^1] }.Concat(points).ToList();
        string restName =
            names.Length == 2 ? "total center" : $"the other {(names.Length == 3 ? "two" : "three")} parts, weighted";
        string yName = frontier.Problem.Network.Question.Maximizes ? "total center, negated" : restName;
        yield return new(
            part == 0 ? "Spread against cost" : "Cost against uncertainty",
            plot.ToSvg($"total {names[part]}", ends.Select(point => point.X), yName, ends.Select(point => point.Y)),
            "Each dot is the optimum for one range of weights, and a higher weight moves it left. "
                + "No flow lies below the line. Hover for exact values."
        );
    }

    public static Figure Of(ScenarioStudy study, string title)
    {
        Rational[] extremes =
        [
            .. new[] { study.Lowest, study.Highest }
                .Where(scenario => scenario.Status == Status.Optimal)
                .Select(scenario => scenario.Objective[0]),
        ];
        Rational[] ticks = [study.Predicted.Min, study.Predicted.Max, .. extremes];
        var range = Plot.Around([.. ticks, .. study.Optima]);
        var binWidth = 2 * range.Width / Bins;
        var counts = study
            .Optima.CountBy(optimum => (int)((optimum - range.Min) / binWidth).Floor())
            .OrderBy(bin => bin.Key)
            .ToList();
        int tallest = counts.Select(bin => bin.Value).Append(1).Max();
        var top = (Rational)tallest * 11 / 10;
        var plot = new Plot(range, Interval.FromEnds(0, top));
        foreach (var (bin, count) in counts)
        {
            var middle = range.Min + (2 * bin + 1) * binWidth / 2;
            plot.Box("solid", Words.Count(count, "scenario"), Interval.FromCenter(middle, binWidth * 9 / 20), count);
        }

        plot.Box("area marked", $"Predicted: {study.Predicted.Show()}", study.Predicted, top);
        foreach (var extreme in extremes)
            plot.Dot("ring", $"An extreme over all scenarios: {NumberText.Readable(extreme)}", extreme, 0, 5);
        return new(
            title,
            plot.ToSvg("optimal cost", ticks, "scenarios", [0, tallest]),
            $"Bars: {study.Optima.Count} sampled optima. Dashed: the predicted {study.Predicted.Show()}. "
                + "Rings: the lowest and highest optimum of all scenarios."
        );
    }
}
