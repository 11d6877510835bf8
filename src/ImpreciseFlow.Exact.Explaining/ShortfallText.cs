using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Repairing;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Explaining;

/// <summary>An infeasible problem in words: how much is short, where, what would help, and one repair.</summary>
internal static class ShortfallText
{
    private const int MostGroups = 12;
    private const int MostNames = 6;
    private const string WhereAll = "explain lists in its JSON";

    /// <summary>It begins with the headline.</summary>
    public static void Write(TextPage page, Shortfall shortfall)
    {
        var network = shortfall.Network;
        page.Headline(SolutionText.InfeasibleHeadline(network));
        if (network.Question.Model is { Contradiction: { } quantity } contradicted)
        {
            page.Say(
                Words.Sentence(contradicted.DescribeContradiction(quantity)),
                "That is so whatever is shipped, so there is no shortfall to measure. Correct that first."
            );
            return;
        }

        if (SolutionText.ExplainImbalance(network) is { } imbalance)
        {
            page.Say(imbalance);
            if (IsOfEveryone(shortfall))
            {
                WriteBeyondImbalance(page, shortfall);
                return;
            }
        }

        if (network.Question.Model is { } map)
            WriteModel(page, shortfall, map);
        else if (network.Question.IsAssignment)
            WriteAssignment(page, shortfall);
        else
            WriteNetwork(page, shortfall);
        page.Say("One least repair, with which the problem was solved again and is feasible:");
        page.Table(
            ["Change", ">From", ">To"],
            shortfall.Repair,
            change => Cells(shortfall, change),
            whereAll: WhereAll
        );
    }

    /// <summary>Whether one group holds every supplier, or every customer. Naming them would tell nothing.</summary>
    private static bool IsOfEveryone(Shortfall shortfall)
    {
        var all = shortfall.Side == Side.Supply ? shortfall.Network.TotalSupply : shortfall.Network.TotalDemand;
        bool hasRemedy = shortfall.Side == Side.Supply || shortfall.OtherSide.IsZero;
        return hasRemedy && shortfall.Groups is [{ Forced.IsZero: true } group] && group.Need == all;
    }

    private static void WriteBeyondImbalance(TextPage page, Shortfall shortfall)
    {
        string whole = $"At least {shortfall.Amount!.Value.Show()} must stay unshipped";
        page.Say(
            shortfall.OtherSide.IsZero
                ? $"{whole}, and all the rest can be shipped."
                : $"{whole}: that difference, and {shortfall.OtherSide.Show()} that cannot reach where it is needed. "
                    + $"{Setting.Surplus} shows where."
        );
    }

    private static void WriteNetwork(TextPage page, Shortfall shortfall)
    {
        var network = shortfall.Network;
        bool isDemand = shortfall.Side == Side.Demand;
        bool isForced = shortfall.Groups.Any(group => !group.Forced.IsZero);
        string amount = shortfall.Amount!.Value.Show();
        string whole = isForced
            ? $"With what lower bounds force, at least {amount} {(isDemand ? "is lacking" : "has nowhere to go")}"
            : $"At least {amount} must stay unshipped";
        string fate = isDemand ? "cannot be served" : "cannot send it all";
        page.Say($"{whole}. {CountGroups(shortfall)} {fate}:");

        string[] headers = isDemand
            ? [">Short by", ">Needs", ">Can get", ">Forced out"]
            : [">Over by", ">Must send", ">Can send", ">Forced in"];
        int shown = isForced ? 4 : 3;
        string[] Row(ShortGroup group)
        {
            Rational[] amounts = [group.Amount, group.Need, group.Available, group.Forced];
            return [.. amounts[..shown].Select(value => value.Show()), Names(shortfall, Subjects(group))];
        }
        page.Table([.. headers[..shown], "Group"], shortfall.Groups, Row, MostGroups, WhereAll);
        WriteOtherSide(page, shortfall);
        WriteHelp(page, shortfall, GiversRemedy(shortfall));
        if (network.Question.Matrix is not null && !shortfall.OtherSide.IsZero)
            page.Say("Allowing more of the forbidden cells may help too.");
        if (!network.Question.IsRestated && !isForced && network.Supplies.Sum().IsZero)
            page.Say($"To ship as much as can be shipped as it stands, give {Setting.MaxFlow}.");
    }

    private static string GiversRemedy(Shortfall shortfall)
    {
        if (shortfall.Side == Side.Supply)
            return "more demand at";
        var network = shortfall.Network;
        return network.Question.IsRestated || network.Supplies.Sum().Sign < 0 ? "more supply at" : "moving supply to";
    }

    private static void WriteModel(TextPage page, Shortfall shortfall, ModelMap map)
    {
        page.Say(
            $"The rows are missed by at least {shortfall.Amount!.Value.Show()}, in the variables' units. "
                + $"{CountGroups(shortfall)} of rows cannot hold within the variables' bounds:"
        );
        string[] Row(ShortGroup group)
        {
            var askers = shortfall.Askers(group, map);
            return
            [
                group.Amount.Show(),
                $"{map.RowsOfGroup(group).Count()}",
                Words.Some(askers, askers.Count, MostNames),
            ];
        }
        page.Table([">Short by", ">Rows", "Asked for by"], shortfall.Groups, Row, MostGroups, WhereAll);
        WriteOtherSide(page, shortfall);
        WriteHelp(page, shortfall, "easing");
    }

    /// <summary>Hall's condition: some rows have fewer columns than they are, or the reverse.</summary>
    private static void WriteAssignment(TextPage page, Shortfall shortfall)
    {
        var (noun, partner) = shortfall.Side == Side.Supply ? ("row", "column") : ("column", "row");
        string Listed(IReadOnlyList<int> nodes, string kind) =>
            nodes.Count == 1
                ? $"{kind} {shortfall.NameOf(nodes[0])}"
                : $"the {nodes.Count} {kind}s {Words.Some(nodes.Select(shortfall.NameOf), nodes.Count)}";
        string Sentence(ShortGroup group)
        {
            string partners = group.Givers.Count == 0 ? $"no {partner}" : $"only {Listed(group.Givers, partner)}";
            return Words.Sentence(
                $"{Listed(group.Needy, noun)} {(group.Needy.Count == 1 ? "has" : "have")} {partners}"
            );
        }

        var amount = shortfall.Amount!.Value;
        int leftOut = shortfall.Groups.Count - MostGroups;
        page.Say([
            $"At least {amount.Show()} {noun}{(amount == 1 ? "" : "s")} must stay unassigned.",
            .. shortfall.Groups.Take(MostGroups).Select(Sentence),
            .. leftOut > 0 ? [$"… and {leftOut} more, which {WhereAll}"] : Array.Empty<string>(),
        ]);
    }

    /// <summary>What the groups do not tell, where the two sides differ.</summary>
    private static void WriteOtherSide(TextPage page, Shortfall shortfall)
    {
        var network = shortfall.Network;
        if (shortfall.OtherSide.IsZero || shortfall.OtherSide == shortfall.Amount)
            return;
        string amount = shortfall.OtherSide.Show();
        if (network.Question.Model is not null)
            page.Say($"Other rows are missed in the other direction, by {amount}.");
        else if (shortfall.Side == Side.Supply)
            page.Say($"Elsewhere {amount} is lacking, however much may go unused.");
        else
            page.Say($"Elsewhere {amount} has nowhere to go, however much may go unmet.");
    }

    private static void WriteHelp(TextPage page, Shortfall shortfall, string giversRemedy)
    {
        // A problem without supplies, such as a flow from a source to a sink, takes none.
        var helpers = shortfall.Helpers();
        if (helpers.Count > 0 && !shortfall.Network.Supplies.IsZero)
            page.Say(Words.Sentence($"{giversRemedy} {Names(shortfall, helpers)} would help"));

        Step[] bottlenecks =
        [
            .. shortfall.Groups.SelectMany(group => group.Bottlenecks).OrderBy(bound => !bound.Forward),
        ];
        if (bottlenecks.Length == 0)
        {
            if (shortfall.Groups.Any(group => group.Boundary.Any(step => step.Forward)))
                page.Say("Easing one capacity alone would not help.");
            return;
        }
        page.Say("Easing any one of these bounds would help:");
        page.Table(
            ["Bound", ">Now"],
            bottlenecks,
            bound => [shortfall.DescribeBound(bound), ValueOf(shortfall.Network, bound).Show()],
            MostGroups,
            WhereAll
        );
    }

    private static Rational ValueOf(Network network, Step bound)
    {
        if (network.Question.Model is { } map)
            return map.End(map.SideOf(bound))!.Value;
        return bound.Forward ? network.Capacities[bound.Arc] : network.Lowers[bound.Arc];
    }

    private static string CountGroups(Shortfall shortfall) =>
        shortfall.Groups.Count == 1 ? "One group" : $"{shortfall.Groups.Count} separate groups";

    /// <summary>Where only lower bounds ask for anything, every node is named.</summary>
    private static IReadOnlyList<int> Subjects(ShortGroup group) => group.Needy.Count > 0 ? group.Needy : group.Nodes;

    private static string Names(Shortfall shortfall, IReadOnlyList<int> nodes)
    {
        var network = shortfall.Network;
        bool needsNoun = network.Question.Matrix is not null || !network.HasNames;
        string Name(int node) => needsNoun ? network.DescribeNode(node) : shortfall.NameOf(node);
        return Words.Some(nodes.Select(Name), nodes.Count, MostNames);
    }

    private static string[] Cells(Shortfall shortfall, Change change)
    {
        var network = shortfall.Network;
        return change switch
        {
            Change.OfArc(var bound, var from, var to) => [shortfall.DescribeBound(bound), from.Show(), to.Show()],
            Change.OfModel(var side, var from, var to) =>
            [
                network.Question.Model!.DescribeBound(side),
                from.Show(),
                to.Show(),
            ],
            Change.OfSupply(var node, _, _) when network.Question.IsAssignment =>
            [
                network.DescribeNode(node),
                "required",
                "left out",
            ],
            Change.OfSupply(var node, var from, var to) =>
            [
                $"the {(from.Sign >= 0 ? "supply" : "demand")} of {network.DescribeNode(node)}",
                from.Abs().Show(),
                to.Abs().Show(),
            ],
            Change.OfCell(var row, var column) =>
            [
                $"the cell in {network.DescribeNode(row)}, {network.DescribeNode(column)}",
                "forbidden",
                "allowed",
            ],
            _ => throw new ArgumentOutOfRangeException(nameof(change)),
        };
    }
}
