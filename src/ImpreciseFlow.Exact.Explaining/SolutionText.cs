using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Repairing;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Explaining;

/// <summary>A solution in words.</summary>
internal static class SolutionText
{
    public static void Write(TextPage page, Solution solution, Shortfall? shortfall = null)
    {
        var problem = solution.Problem;
        var network = problem.Network;
        if (solution.Status != Status.Optimal)
        {
            if (shortfall is null)
                WriteNoOptimum(page, solution);
            else
                ShortfallText.Write(page, shortfall);
            page.Facts([.. TermsText.Facts(problem), .. ReadText.Fact(network)]);
            return;
        }
        WriteOptimum(page, solution);
        if (network.Question.Model is { } map)
            ModelText.WriteValues(page, map, solution.FlowColumn);
        else
            WriteFlows(page, solution);
    }

    /// <summary>The total and its terms, without the flows.</summary>
    public static void WriteOptimum(TextPage page, Solution solution)
    {
        var problem = solution.Problem;
        var network = problem.Network;
        page.Headline(
            network.TotalIsAmount
                ? $"Optimal: the maximum flow is {MaximumFlow.Amount(solution.FlowColumn).Show()}."
                : $"Optimal: the total {network.CostName} is {problem.Explain(solution.Total)}."
        );
        page.Facts(OptimumFacts(solution));
    }

    public static string InfeasibleHeadline(Network network)
    {
        string demands = network.Question.Model is null ? "the supplies and demands" : "every row and bound";
        return $"Infeasible: no {network.AnswerName} meets {demands}.";
    }

    public static void WriteWhyNoOptimum(TextPage page, Solution solution)
    {
        var network = solution.Problem.Network;
        if (network.Question.Model is { } map)
        {
            ModelText.WriteWhyNoOptimum(page, map, solution);
            return;
        }
        if (solution.Status == Status.Infeasible)
        {
            page.Say(ExplainCut(network, solution.Cut));
            return;
        }
        page.Say(
            "This cycle has no limit, and each unit sent round it costs "
                + $"{solution.Problem.CostOf(solution.Cycle).WithDecimal()}. Give one of its arcs a capacity."
        );
        page.CycleTable(solution.Problem, solution.Cycle);
    }

    public static void WriteUniqueness(TextPage page, Solution solution, IReadOnlyList<Rational>? another)
    {
        if (another is null)
        {
            page.Say("The optimum is unique.");
            return;
        }
        page.Say("The optimum is not unique. Another optimal flow differs on these arcs:");
        var changes = FlowChange.Between(solution.Flows, another);
        FlowChange.Table(page, solution.Problem.Network, changes, "This flow", "The other");
        var total = solution.Problem.Total(another);
        if (total != solution.Total)
            page.Say($"Its total is {solution.Problem.Show(total)}, which ties with this one.");
    }

    /// <summary>Why supplies that do not sum to zero cannot be met, and what to do; null if they do.</summary>
    public static string[]? ExplainImbalance(Network network)
    {
        var imbalance = network.Supplies.Sum();
        if (imbalance.IsZero)
            return null;
        var supply = network.TotalSupply;
        string greater = imbalance.Sign > 0 ? "supply" : "demand";
        return
        [
            $"Supply is {supply.Show()} in all and demand {(supply - imbalance).Show()}: "
                + $"{greater} is greater by exactly {NumberText.Readable(imbalance.Abs())}.",
            ImbalanceRemedy(network, imbalance),
        ];
    }

    private static void WriteNoOptimum(TextPage page, Solution solution)
    {
        page.Headline(
            solution.Status == Status.Infeasible
                ? InfeasibleHeadline(solution.Problem.Network)
                : "Unbounded: every flow has a cheaper one."
        );
        WriteWhyNoOptimum(page, solution);
    }

    private static string ImbalanceRemedy(Network network, Rational imbalance)
    {
        var supply = network.TotalSupply;
        string goal =
            imbalance.Sign > 0
                ? $"{Setting.Surplus} to let supply go unused"
                : $"{Setting.MaxFlow} to ship what there is";
        string relief = OrTry(goal, network);
        if (imbalance.Abs() * 1_000_000 <= supply)
        {
            return "That looks like a rounding error. "
                + $"Give {Setting.Rescale}, or add {NumberText.Readable(-imbalance)} to one node's supply, "
                + $"or write thirds and the like as fractions (1/3){relief}.";
        }
        if (supply == imbalance)
            return "No node has a demand. Write a demand as a negative supply, or in a column called demand.";
        return $"Make them equal{relief}.";
    }

    /// <summary>A problem that says already how much is to be shipped takes no other goal.</summary>
    private static string OrTry(string goal, Network network) => !network.Question.IsRestated ? $", or try {goal}" : "";

    /// <summary>Whether an arc of the user's enters a cut, or leaves it.</summary>
    private static bool IsCrossed(Network network, IReadOnlyList<int> cut, bool inwards)
    {
        var inside = cut.ToHashSet();
        bool Crosses(int arc) =>
            inside.Contains(network.Heads[arc]) == inwards && inside.Contains(network.Tails[arc]) != inwards;
        return Enumerable.Range(0, network.OwnArcs).Any(Crosses);
    }

    private static IEnumerable<(string, string)> OptimumFacts(Solution optimum)
    {
        var network = optimum.Problem.Network;
        if (network.Kind != CostKind.Crisp && optimum.Problem.Weights.Ranking is null)
            yield return ($"Crisp {network.CostName}", network.AsStated(optimum.Objective).WithDecimal());
        foreach (var fact in TermsText.Facts(optimum.Problem))
            yield return fact;
        yield return ("Proof", $"potentials for {Words.Count(network.NodeCount, "node")}, passed by the exact checker");
        foreach (var fact in ReadText.Fact(network))
            yield return fact;
    }

    private static void WriteFlows(TextPage page, Solution solution)
    {
        var network = solution.Problem.Network;
        int[] carrying = [.. Enumerable.Range(0, network.ArcCount).Where(arc => solution.FlowColumn.Sign(arc) != 0)];
        int[] own = Array.FindAll(carrying, arc => arc < network.OwnArcs);
        int[] added = carrying[own.Length..];
        if (own.Length == 0)
            page.Say("No arc carries flow.");
        else
            WriteArcs(page, solution, own);
        if (added.Length > 0)
        {
            string[] Cells(int arc) => [DescribeAdded(network, arc), solution.Flows[arc].Show()];
            page.Table(["Of the supplies", ">Amount"], added, Cells, excerptOf: TableTitles.LeftOver);
        }
    }

    private static void WriteArcs(TextPage page, Solution solution, int[] arcs)
    {
        var network = solution.Problem.Network;
        string[] headers = network.Question.Matrix switch
        {
            null => [">Flow", ">Capacity"],
            { IsAssignment: true } => [],
            _ => [">Amount"],
        };
        string[] Cells(int arc)
        {
            string[] amounts = [solution.Flows[arc].Show(), network.Capacity(arc)?.Show() ?? "∞"];
            return [.. Phrases.ArcCells(network, arc), .. amounts[..headers.Length], solution.Problem.UnitCost(arc)];
        }
        page.Table(
            [.. Phrases.ArcHeaders(network), .. headers, $"Unit {network.CostName}"],
            arcs,
            Cells,
            excerptOf: TableTitles.Flows
        );
    }

    private static string[] ExplainCut(Network network, IReadOnlyList<int> cut)
    {
        if (cut.Count == network.NodeCount && ExplainImbalance(network) is { } imbalance)
            return imbalance;

        var balance = CutBalance.Of(network, cut);
        bool isDemand = balance.HasTooMuchDemand;
        var amount = isDemand ? -balance.Supply : balance.Supply;
        var most = isDemand ? balance.MostIn!.Value : balance.MostOut!.Value;
        string excess = (amount - most).Show();

        string needs = cut.Count == 1 ? "needs" : "need";
        string them = cut.Count == 1 ? "it" : "them";
        string duty = $"{DescribeCut(network, cut)} {(isDemand ? needs : "must send")} {amount.Show()}";
        string reason;
        string remedy;
        if (most.Sign >= 0)
        {
            string pass = isDemand ? "reach" : "leave";
            reason = $"{duty}, and only {most.Show()} can {pass} {them}: {excess} too little.";
            string widen = IsCrossed(network, cut, inwards: isDemand)
                ? "Raise a capacity across that boundary"
                : $"No arc {(isDemand ? "leads to" : "leaves")} {them}. Add one";
            remedy = $"{widen}{OrTry($"{Setting.MaxFlow} to ship as much as can be shipped", network)}.";
        }
        else
        {
            string forced = isDemand ? "out of" : "into";
            reason = $"{duty}, but lower bounds force at least {(-most).Show()} {forced} {them}: {excess} too much.";
            remedy = "Ease a bound across that boundary.";
        }
        return [reason, network.Question.Matrix is null ? remedy : "Allow more of the forbidden cells."];
    }

    /// <summary>The cut's nodes, as the subject of a sentence.</summary>
    private static string DescribeCut(Network network, IReadOnlyList<int> cut)
    {
        if (network.Question.Matrix is null)
        {
            string names = Words.Some(cut.Select(node => network.NodeName(node)), cut.Count);
            return cut.Count == 1 ? $"Node {names}" : $"Together, the nodes {names}";
        }
        string listed = Words.Some(cut.Select(node => network.DescribeNode(node)), cut.Count);
        return cut.Count == 1 ? Words.Sentence(listed)[..^1] : $"Together, {listed}";
    }

    /// <summary>
    /// An arc that <c>--surplus</c> or <c>--max-flow</c> added. The added nodes come last, the one for unused supply
    /// first.
    /// </summary>
    private static string DescribeAdded(Network network, int arc)
    {
        int tail = network.Tails[arc];
        int head = network.Heads[arc];
        int ownNodes = network.OwnNodes;
        if (network.Question.IsAssignment && Math.Min(tail, head) < ownNodes)
            return $"{network.DescribeNode(Math.Min(tail, head))} is not assigned";
        if (Math.Max(tail, head) < ownNodes)
            return $"shipped from {network.NodeName(head)} to {network.NodeName(tail)}";
        if (tail < head)
            return $"unused at {network.NodeName(tail)}";
        return head >= ownNodes ? "shipped in all" : $"unmet at {network.NodeName(head)}";
    }
}
