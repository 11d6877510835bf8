using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>Solutions and verdicts as tables. The headers are those that an answer's reader knows.</summary>
internal static class FlowTables
{
    /// <summary>Without an optimum there is only the status, which cannot pass for a zero flow.</summary>
    public static IEnumerable<ResultTable> Of(Solution solution, ReadOptions? reading = null)
    {
        if (solution.Status != Status.Optimal)
            return [Summary("Status", ("status", solution.Status.Name()))];
        var network = solution.Problem.Network;
        var flows = solution.FlowColumn;
        var total = network.TotalIsAmount
            ? [("maximum flow", flows[network.OwnArcs])]
            : CostHeaders(network, "total").Zip(CostCells(network, solution.Total));
        return
        [
            Flows(network, flows, optimum: null, readsBinary64: reading?.AsBinary64 == true),
            .. LeftOver(network, flows),
            Summary("Total", [("status", solution.Status.Name()), .. total]),
        ];
    }

    /// <summary>What the verdict is about comes first: what is broken, or else the flow.</summary>
    public static IEnumerable<ResultTable> Of(Judgement judgement, bool isUndecided)
    {
        var verdict = Summary(
            "Verdict",
            ("verdict", isUndecided ? "undecided" : judgement.Verdict.Name()),
            ("reason", isUndecided ? "" : judgement.Reason),
            ("assumed", string.Join(' ', judgement.Assumed)),
            ("not checked", string.Join("; ", judgement.Unchecked))
        );
        return isUndecided ? [verdict, .. Evidence(judgement)] : [.. Evidence(judgement), verdict];
    }

    public static List<ResultTable> Evidence(Judgement judgement)
    {
        var network = judgement.Problem.Network;
        List<ResultTable> evidence = [];
        var broken = judgement.Violations.Where(violation => violation.Amount.Abs() > judgement.AllowedMiss).ToList();
        if (broken.Count > 0)
            evidence.Add(Violations(network, broken));
        if (judgement.Claim is { Status: Status.Optimal, Flows: { } flows })
        {
            var optimum = !judgement.IsYes && judgement.Truth is { Status: Status.Optimal } truth ? truth : null;
            evidence.Add(Flows(network, judgement.Problem.FlowColumn(flows), optimum?.FlowColumn));
        }
        return evidence;
    }

    /// <summary>One row, of what a report says in words.</summary>
    public static ResultTable Summary(string title, params (string Header, ResultCell Value)[] facts) =>
        new(
            title,
            [.. facts.Select(fact => fact.Header)],
            [
                [.. facts.Select(fact => fact.Value)],
            ]
        )
        {
            IsInReport = false,
        };

    /// <summary>What says which arc is meant: its number, its ends, and the user's other columns.</summary>
    public static string[] ArcHeaders(Network network)
    {
        // A column of the user's may be called "amount", and must not be taken for the flow.
        static string Distinct(string name) => Vocabulary.Flows.Find(name) is null ? name : $"given {name}";
        if (network.Question.Model is not null)
            return ["in the model"];
        var origin = network.Question.Origin;
        string[] key = origin.ArcKeys is null ? [] : ["key"];
        return ["arc", "from", "to", .. key, .. origin.OtherColumns.Select(column => Distinct(column.Name))];
    }

    public static ResultCell[] ArcCells(Network network, int arc)
    {
        if (network.Question.Model is not null)
            return [network.DescribeArc(arc)];
        var origin = network.Question.Origin;
        ResultCell[] key = origin.ArcKeys is { } keys ? [keys.ElementAtOrDefault(arc)] : [];
        var labels = origin.OtherColumns.Select(column => (ResultCell)column.Text(arc));
        return [arc + 1, network.NodeName(network.Tails[arc]), network.NodeName(network.Heads[arc]), .. key, .. labels];
    }

    /// <summary>Such as "unit cost"; or, for imprecise costs, a header for each part.</summary>
    public static string[] CostHeaders(Network network, string adjective)
    {
        if (network.Kind == CostKind.Crisp)
            return [$"{adjective} {network.CostName}"];
        string noun = adjective == "unit" ? network.CostName : adjective;
        return Array.ConvertAll(network.Kind.PartNames(), part => $"{noun} {part}");
    }

    public static ResultCell[] CostCells(Network network, Cost cost)
    {
        var parts = network.AsStated(cost).Parts;
        return network.Kind == CostKind.Crisp ? [parts] : [.. network.Kind.Parts().Select((_, part) => parts[part])];
    }

    /// <summary>Every arc that the flow uses, or that the optimum beside it does.</summary>
    private static ResultTable Flows(Network network, Column flows, Column? optimum, bool readsBinary64 = false)
    {
        ResultCell Amount(Rational flow) =>
            readsBinary64 && BinaryFormat.Binary64.Round(flow) != flow ? ResultCell.AsFraction(flow) : flow;
        if (network.Question.Model is { } map)
            return Values(map, map.Values(flows), optimum is null ? null : map.Values(optimum), Amount);
        int[] arcs = [.. UsedBy(flows, optimum).Where(arc => arc < network.OwnArcs)];
        List<(string Header, Func<int, ResultCell> Cell)> amounts = [("flow", arc => Amount(flows[arc]))];
        if (optimum is not null)
            amounts.Add(("in an optimum", arc => optimum[arc]));
        if (Array.Exists(arcs, arc => network.Lowers.Sign(arc) != 0))
            amounts.Add(("lower bound", arc => network.Lowers[arc]));
        if (Array.Exists(arcs, arc => !network.Unlimited[arc]))
            amounts.Add(("capacity", arc => network.Capacity(arc)));

        ResultCell[] Row(int arc) =>
            [
                .. ArcCells(network, arc),
                .. amounts.Select(column => column.Cell(arc)),
                .. CostCells(network, network.Arc(arc).Cost),
            ];
        string[] headers =
        [
            .. ArcHeaders(network),
            .. amounts.Select(column => column.Header),
            .. CostHeaders(network, "unit"),
        ];
        return new(TableTitles.Flows, headers, arcs.Select(Row));
    }

    private static ResultTable Values(ModelMap map, Column values, Column? optimum, Func<Rational, ResultCell> amount)
    {
        ResultCell[] Row(int variable)
        {
            ResultCell[] best = optimum is null ? [] : [optimum[variable]];
            return [map.Model.Variables[variable], amount(values[variable]), .. best, map.Model.Costs[variable]];
        }
        string[] beside = optimum is null ? [] : ["in an optimum"];
        return new(
            TableTitles.Values,
            ["variable", "value", .. beside, "objective"],
            UsedBy(values, optimum).Select(Row)
        );
    }

    private static IEnumerable<int> UsedBy(Column first, Column? second) =>
        first.NonZeroIndexes().Union(second?.NonZeroIndexes() ?? []).Order();

    /// <summary>The supply that is not sent and the demand that is not met, which the added arcs carry.</summary>
    private static IEnumerable<ResultTable> LeftOver(Network network, Column flows)
    {
        ResultCell[] Row(int arc)
        {
            int node = Math.Min(network.Tails[arc], network.Heads[arc]);
            string what = node == network.Tails[arc] ? "unused supply" : "unmet demand";
            return
            [
                network.NodeName(node),
                network.Question.IsAssignment ? "not assigned" : what,
                flows[arc],
                network.Supply(node).Abs(),
            ];
        }
        int[] arcs = [.. flows.NonZeroIndexes().Where(arc => Summaries.IsLeftOver(network, arc))];
        if (arcs.Length == 0)
            yield break;
        yield return new(TableTitles.LeftOver, ["node", "what", "amount", "out of"], arcs.Select(Row))
        {
            IsInReport = arcs.Length > TextPage.MostRows,
        };
    }

    private static ResultTable Violations(Network network, List<Violation> violations)
    {
        ResultCell[] Row(Violation violation) =>
            [violation.Constraint.Name(), violation.Amount.Abs(), violation.Describe(network)];
        return new("Violations", ["constraint", "missed by", "description"], violations.Select(Row));
    }
}
