using System.Text;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>A flow or a cut that is too large to be drawn, as bar charts.</summary>
internal static class Summaries
{
    private const int MostBars = 12;

    /// <summary>A column of the user's with more values than this names arcs, and does not group them.</summary>
    private const int MostGroups = 60;
    private const int MostGroupings = 3;

    public static bool Suit(Network network, Column flows) => UsedArcs(network, flows).Skip(Scene.MostArcs).Any();

    /// <summary>Whether it is an added arc that takes up what one of the user's nodes does not send or get.</summary>
    public static bool IsLeftOver(Network network, int arc) =>
        arc >= network.OwnArcs && network.Tails[arc] < network.OwnNodes != network.Heads[arc] < network.OwnNodes;

    public static IEnumerable<Figure> Of(Network network, Column flows)
    {
        if (network.Question.Model is { } map)
        {
            yield return OfModel(map, map.Values(flows));
            yield break;
        }
        int[] used = [.. UsedArcs(network, flows)];
        var (measure, share) = Measure(network, flows);
        yield return Loads(network, flows, used);

        yield return Largest(
            $"The arcs with the most {measure}",
            used.Select(arc => (ArcName(network, arc), share(arc)))
        );

        var groupings = network.Question.Origin.OtherColumns.Select(column =>
            (Header: column.Name, Groups: used.ToLookup(arc => column.Text(arc) ?? ""))
        );
        foreach (
            var (header, groups) in groupings.Where(by => by.Groups.Count is > 1 and <= MostGroups).Take(MostGroupings)
        )
        {
            var sums = groups.Select(group =>
                (group.Key == "" ? "(empty)" : group.Key, Rational.Sum(group.Select(share)))
            );
            yield return Bars($"The {measure} by {header}", [.. sums], "Summed over the arcs that are used.");
        }

        int[] leftOver = [.. flows.NonZeroIndexes().Where(arc => IsLeftOver(network, arc))];
        foreach (var side in leftOver.GroupBy(arc => network.Tails[arc] < network.OwnNodes))
        {
            var amounts = side.Select(arc =>
                (network.NodeName(Math.Min(network.Tails[arc], network.Heads[arc])), flows[arc])
            );
            yield return Largest(side.Key ? "Unused supply" : "Unmet demand", amounts);
        }
    }

    public static IEnumerable<Figure> OfCut(Network network, IReadOnlyList<int> cut)
    {
        var balance = CutBalance.Of(network, cut);
        bool isDemand = balance.HasTooMuchDemand;
        (string, Rational)[] sides = isDemand
            ? [("must come in", -balance.Supply), ("can come in", balance.MostIn!.Value)]
            : [("must go out", balance.Supply), ("can go out", balance.MostOut!.Value)];
        yield return Bars("The cut", sides, $"For its {Words.Count(cut.Count, "node")} together, on balance.");

        var amounts = cut.Where(node => node < network.OwnNodes)
            .Where(node => network.Supplies.Sign(node) == (isDemand ? -1 : 1))
            .Select(node => (network.NodeName(node), network.Supply(node).Abs()))
            .ToList();
        if (amounts.Count > 0)
            yield return Largest(isDemand ? "Its demands" : "Its supplies", amounts);

        var inside = cut.ToHashSet();
        bool Crosses(int arc) =>
            inside.Contains(network.Heads[arc]) == isDemand && inside.Contains(network.Tails[arc]) != isDemand;
        var capacities = Enumerable
            .Range(0, network.OwnArcs)
            .Where(Crosses)
            .Select(arc => (ArcName(network, arc), network.Capacities[arc]))
            .ToList();
        if (capacities.Count > 0)
            yield return Largest($"The capacities of the arcs {(isDemand ? "into" : "out of")} it", capacities);
    }

    private static string ArcName(Network network, int arc) =>
        $"#{arc + 1} {network.NodeName(network.Tails[arc])} → {network.NodeName(network.Heads[arc])}";

    private static IEnumerable<int> UsedArcs(Network network, Column flows) =>
        flows.NonZeroIndexes().Where(arc => arc < network.OwnArcs);

    /// <summary>What each arc adds to the total or its first part; its flow, if costs are zero or have π.</summary>
    private static (string Name, Func<int, Rational> Share) Measure(Network network, Column flows)
    {
        bool isCrisp = network.Kind == CostKind.Crisp;
        if (isCrisp ? network.Parts.Degrees is not [0] : !network.Parts.Degrees.Contains(0))
            return ("flow", arc => flows[arc]);
        string name = isCrisp ? network.CostName : $"{network.CostName} ({network.Kind.PartNames()[0]})";
        return (name, arc => flows[arc] * network.AsStated(network.Arc(arc).Cost).Parts[0]);
    }

    private static Figure OfModel(ModelMap map, Column values)
    {
        var terms = values
            .NonZeroIndexes()
            .Select(variable => (map.Model.Variables[variable], values[variable] * map.Model.Costs[variable]));
        return Largest("The variables that add most to the objective", terms);
    }

    private static Figure Loads(Network network, Column flows, int[] used)
    {
        int full = used.Count(arc => flows[arc] >= network.Capacity(arc));
        return Bars(
            "How the arcs are used",
            [("full", full), ("used, with room", used.Length - full), ("idle", network.OwnArcs - used.Length)],
            $"Of {Words.Count(network.OwnArcs, "arc")}. The table has all that are used."
        );
    }

    private static Figure Largest(string title, IEnumerable<(string Label, Rational Value)> values)
    {
        var ranked = values.OrderByDescending(bar => bar.Value.Abs()).ToList();
        string which = ranked.Count > MostBars ? $"The largest {MostBars} of {ranked.Count}. " : "";
        string sum = Brief.Of(Rational.Sum(ranked.Select(bar => bar.Value)), mostLetters: 12);
        return Bars(title, [.. ranked.Take(MostBars)], $"{which}In all: {sum}.");
    }

    /// <summary>A table, so that it can be read without being seen.</summary>
    private static Figure Bars(string title, (string Label, Rational Value)[] bars, string caption)
    {
        var longest = bars.Select(bar => bar.Value.Abs()).DefaultIfEmpty().Max();
        var html = new StringBuilder("<table class=\"bars\">\n");
        foreach (var (label, value) in bars)
        {
            double percent = longest.IsZero ? 0 : (100 * value.Abs() / longest).ToDouble();
            string details = Markup.Escape($"{label}: {NumberText.Readable(value)}");
            string style = value.Sign < 0 ? "bar negative" : "bar";
            html.Append($"<tr title=\"{details}\"><th>{Markup.Escape(Markup.Clipped(label, 40))}</th>");
            html.Append($"<td class=\"number\">{Markup.Escape(Brief.Of(value, mostLetters: 12))}</td>");
            html.Append($"<td><div class=\"{style}\" style=\"width: {Markup.Px(percent)}%\"></div></td></tr>\n");
        }
        return new(title, html.Append("</table>\n").ToString(), caption, IsOneOfTwo: true);
    }
}
