using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Lab.Weighting;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>The ranges of a weight, each with its optimum.</summary>
internal static class FrontierView
{
    private const int MostRanges = 100;

    public static CommandResult Of(Frontier frontier) =>
        frontier.Ranges is [] && frontier.Lex.Status != Status.Optimal
            ? SolutionView.WithoutOptimum(frontier.Lex)
            : new(CommandResult.Code(frontier.Ranges is not []))
            {
                Text = page => WriteText(page, frontier),
                Figures = () => Charts.Of(frontier),
                Tables = () => [Ranges(frontier), Changes(frontier)],
                Json = json => WriteJson(json, frontier),
            };

    private static ResultTable Ranges(Frontier frontier)
    {
        var network = frontier.Problem.Network;
        var own = frontier.OwnRange;
        var lex = frontier.LexRange;
        string[] headers =
        [
            "range",
            "weight from",
            "weight to",
            .. FlowTables.CostHeaders(network, "total"),
            "yours",
            "lex",
        ];
        var rows = frontier.Ranges.Select<WeightRange, ResultCell[]>(
            (range, index) =>
                [
                    index + 1,
                    range.From,
                    range.To is { } to ? to : default(ResultCell),
                    .. FlowTables.CostCells(network, range.Total),
                    range == own ? "true" : "false",
                    range == lex ? "true" : "false",
                ]
        );
        return new("Ranges", headers, rows) { IsInReport = frontier.Ranges.Count > MostRanges };
    }

    /// <summary>The first range's flow, and then what each range changes.</summary>
    private static ResultTable Changes(Frontier frontier)
    {
        var network = frontier.Problem.Network;
        List<ResultCell[]> rows = [];
        IReadOnlyList<Rational> before = new Rational[network.ArcCount];
        foreach (var (index, range) in frontier.Ranges.Index())
        {
            foreach (var change in FlowChange.Between(before.Take(network.OwnArcs), range.Flows))
                rows.Add([index + 1, .. FlowTables.ArcCells(network, change.Arc), change.Before, change.After]);
            before = range.Flows;
        }
        string[] headers = ["range", .. FlowTables.ArcHeaders(network), "flow before", "flow in this range"];
        return new("Changes of flow", headers, rows);
    }

    private static void WriteText(TextPage page, Frontier frontier)
    {
        var ranges = frontier.Ranges;
        var kind = frontier.Problem.Network.Kind;
        string weight = kind == CostKind.Interval ? "l/k" : LetterOf(kind.Parts()[frontier.Part]);
        string meaning =
            kind == CostKind.Interval
                ? "what a unit of width counts for"
                : $"the weight of {kind.PartNames()[frontier.Part]}";
        var scope = frontier.Scope;
        string within = scope.IsWhole ? "" : $" from {scope.From.Show()} to {scope.To?.Show() ?? "∞"}";
        page.Headline(
            ranges is []
                ? $"The problem is unbounded for every {weight}{within}, {meaning}."
                : $"The optimum changes at {Words.Count(ranges.Count - 1, "value")} of {weight}{within}, {meaning}."
        );
        if (ranges is [])
            return;

        WriteRanges(page, frontier, weight);
        page.Facts(Facts(frontier, weight, within));
        if (kind == CostKind.Interval)
            page.Say("To take a range, solve with --order real --weights 1,T for a T inside it.");
    }

    private static string LetterOf(CostPart part) => part.Name is "center" or "mean" ? "k" : part.Name[..1];

    private static void WriteRanges(TextPage page, Frontier frontier, string weight)
    {
        var problem = frontier.Problem;
        var ranges = frontier.Ranges;
        var own = frontier.OwnRange;
        var lex = frontier.LexRange;
        string[] Cells(int index)
        {
            var range = ranges[index];
            var before = index == 0 ? new Rational[problem.Network.ArcCount] : ranges[index - 1].Flows;
            string?[] marks =
            [
                range == own ? "← your weights, in the real order" : null,
                range == lex && problem.Weights.Ranking is null ? "← lex" : null,
            ];
            return
            [
                End(range.From),
                End(range.To),
                problem.Show(range.Total),
                Flows(before, range.Flows),
                string.Join(", ", marks.OfType<string>()),
            ];
        }

        page.Table(
            [$">{weight} from", ">to", "Total", "Flow, against the range before", ""],
            [.. Enumerable.Range(0, ranges.Count)],
            Cells,
            most: MostRanges,
            excerptOf: "Ranges"
        );
    }

    private static IEnumerable<(string, string)> Facts(Frontier frontier, string weight, string within)
    {
        var scope = frontier.Scope;
        string without = scope.IsWhole
            ? "with which the problem is unbounded in the real order"
            : "which are in none of these ranges";
        string remark = frontier.OwnRange is null ? $", {without}" : "";
        yield return ("Your weights", $"{frontier.Problem.Weights}{remark}");
        if (frontier.Problem.Network is { Question.Maximizes: true } network && network.Kind.HasSpreads())
            yield return ("For gains", "these weigh the negated gains, in which left and right have changed places");
        if (frontier.LexRange is null && frontier.Problem.Weights.Ranking is null)
        {
            string outcome =
                frontier.Lex.Status == Status.Optimal
                    ? $"chooses {frontier.Lex.ShowTotal()}, which no {weight}{within} reaches alone"
                    : "finds the problem unbounded";
            yield return ("lex", outcome);
        }
        if (frontier.Ranges[0].From != scope.From || frontier.Ranges[^1].To != scope.To)
            yield return ($"Elsewhere{within}", "the problem is unbounded");
    }

    private static string End(Polynomial? value)
    {
        if (value is not { } finite)
            return "∞";
        return finite.IsRational ? finite.Show() : $"≈{finite.ToDecimalString(6)}";
    }

    private static string Flows(IEnumerable<Rational> before, IEnumerable<Rational> after)
    {
        var changes = FlowChange.Between(before, after);
        return Words.Some(
            changes.Select(change => $"arc {change.Arc + 1}: {change.After.Show()}"),
            changes.Count,
            most: 4
        );
    }

    private static void WriteJson(Utf8JsonWriter json, Frontier frontier)
    {
        var problem = frontier.Problem;
        var own = frontier.OwnRange;
        var lex = frontier.LexRange;
        // With the other weights fixed at multiples of π, a fuzzy breakpoint is a polynomial.
        string Spell(Polynomial value) =>
            problem.Network.Kind == CostKind.Interval
                ? $"\"{value[0]}\""
                : $"[{string.Join(", ", value.Coefficients.Select(term => $"\"{term}\""))}]";
        void WriteRaw(string name, string value)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(value);
        }

        json.WriteTerms(problem);
        json.WriteString("along", problem.Network.Kind.PartNames()[frontier.Part]);
        WriteRaw("breakpoints", $"[{string.Join(", ", frontier.Breakpoints.Select(Spell))}]");
        json.WriteObjects("ranges", frontier.Ranges, range =>
        {
            WriteRaw("from", Spell(range.From));
            WriteRaw("to", range.To is { } to ? Spell(to) : "null");
            json.WriteCost("cost", problem.Network.AsStated(range.Total));
            json.WriteBoolean("hasWeights", range == own);
            json.WriteBoolean("isLex", range == lex);
            json.WriteRationals("flows", range.Flows);
        });
    }
}
