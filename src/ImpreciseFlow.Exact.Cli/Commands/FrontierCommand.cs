using System.CommandLine;
using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Cli.Pictures;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Weighting;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using static ImpreciseFlow.Exact.Cli.Shell.SharedOptions;

namespace ImpreciseFlow.Exact.Cli.Commands;

internal sealed class FrontierCommand()
    : IflowCommand(
        "frontier",
        "See every weight at which the optimum changes, and so the trade between cost and uncertainty.",
        "iflow frontier examples/harvest.json",
        [ProblemInput.Path, Along, Report, .. ProblemInput.Options]
    )
{
    private static readonly Option<string> Along = Valued("--along", "mean|left|right", "For fuzzy costs, whose weight varies. Default: right.");

    public override Answer Run(Session session)
    {
        var problem = session.ReadProblem();
        int? part = session.Get(Along) is { } name ? Array.IndexOf(problem.Network.Kind.PartNames(), name) : null;
        session.Doing("tracing the frontier");
        var frontier = Frontier.Of(problem, part, session.Cancellation);
        if (frontier.Ranges is [] && frontier.Lex.Status != Status.Optimal)
            return SolveCommand.WithoutOptimum(frontier.Lex);
        return new(Answer.Code(frontier.Ranges is not []))
        {
            Text = page => WriteText(page, frontier),
            Figures = () => Charts.Of(frontier),
            Json = json => WriteJson(json, frontier),
        };
    }

    private static void WriteText(TextPage page, Frontier frontier)
    {
        var (problem, ranges, own, lex) = (frontier.Problem, frontier.Ranges, frontier.OwnRange, frontier.LexRange);
        string weight = problem.Network.Kind == CostKind.Interval ? "l/k" : "klr"[frontier.Part].ToString();
        string meaning =
            problem.Network.Kind == CostKind.Interval
                ? "what a unit of width counts for"
                : $"the weight of {problem.Network.Kind.PartNames()[frontier.Part]}";
        page.Headline(
            ranges is []
                ? $"The problem is unbounded for every {weight}, {meaning}."
                : $"The optimum changes at {Words.Count(ranges.Count - 1, "value")} of {weight}, {meaning}."
        );
        if (ranges is [])
            return;
        static string End(Polynomial? value) =>
            value is not { } known ? "∞"
            : known.IsRational ? known.Show()
            : $"≈{known.ToDecimalString(6)}";
        page.Table(
            [$">{weight} from", ">to", "Total", "Flow, against the range before", ""],
            [.. ranges.Index()],
            entry =>
                [
                    End(entry.Item.From),
                    End(entry.Item.To),
                    entry.Item.Total.Show(),
                    Flows(entry.Index == 0 ? new Rational[problem.Network.ArcCount] : ranges[entry.Index - 1].Flows, entry.Item.Flows),
                    string.Join(
                        ", ",
                        new[] { entry.Item == own ? "← your weights, in the real order" : null, entry.Item == lex ? "← lex" : null }.OfType<string>()
                    ),
                ],
            most: 100
        );
        page.Facts([
            ("Your weights", $"{problem.Weights}{(own is null ? ", with which the problem is unbounded in the real order" : "")}"),
            .. lex is null
                ? new[]
                {
                    (
                        "lex",
                        frontier.Lex.Status == Status.Optimal
                            ? $"chooses {frontier.Lex.Total.Show()}, which no {weight} reaches alone"
                            : "finds the problem unbounded"
                    ),
                }
                : [],
            .. ranges[0].From.IsZero && ranges[^1].To is null ? [] : new[] { ("Elsewhere", "the problem is unbounded") },
        ]);
        if (problem.Network.Kind == CostKind.Interval)
            page.Say("To take a range, solve with --order real --weights 1,T for a T inside it.");
    }

    private static string Flows(IEnumerable<Rational> before, IEnumerable<Rational> after)
    {
        var changes = FlowChange.Between(before, after);
        return Words.Some(changes.Select(change => $"arc {change.Arc + 1}: {change.After.Show()}"), changes.Count, most: 4);
    }

    private static void WriteJson(Utf8JsonWriter json, Frontier frontier)
    {
        var (problem, own, lex) = (frontier.Problem, frontier.OwnRange, frontier.LexRange);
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
            json.WriteCost("cost", range.Total);
            json.WriteBoolean("hasWeights", range == own);
            json.WriteBoolean("isLex", range == lex);
            json.WriteRationals("flows", range.Flows);
        });
    }
}
