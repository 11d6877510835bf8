using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// Splits each bundle's entries over its arcs. Where the split is open, the cheapest that fits is taken: if that gives
/// a no, so does every other. A yes rests on an assumption, unless the split cannot matter or an exact total picks it
/// out.
/// </summary>
internal static class Split
{
    public static Claim Flows(Claim claim, Bundles bundles, Problem problem, Func<Problem, Solution> solve)
    {
        foreach (string name in bundles.ForeignColumns)
            claim = claim.NotChecking($"the column {InputException.Quote(name)}");
        if (bundles.IsOneEachInOrder)
            return claim with { Flows = bundles.Amounts };

        var stated = new ColumnBuilder(problem.Network.ArcCount);
        List<OpenSplit> open = [];
        bool inOrder = bundles.AreInOrder();
        bool restsOnOrder = false;
        foreach (var (arcs, entries) in bundles.All().Where(bundle => bundle.Entries.Count > 0))
        {
            bool isStated = arcs.Count == 1 || (inOrder && entries.Count == arcs.Count);
            if (!isStated)
            {
                open.Add(OpenSplit.Of(problem, [.. arcs], [.. entries.Select(entry => bundles.Amounts[entry])], solve));
                continue;
            }
            restsOnOrder |= arcs.Count > 1;
            for (int position = 0; position < arcs.Count; position++)
                stated.Set(arcs[position], bundles.Amounts[entries[position]]);
        }

        var (flows, isSettled) = Complete(claim, problem, stated.Build(problem.Network.ArcCount), open);
        claim = claim with { Flows = flows };
        foreach (string attribute in bundles.UnusedAttributes)
            claim = claim.NotChecking(attribute);
        if (!isSettled)
            claim = claim.Assuming(Describe(problem.Network, open.FindAll(split => split.Matters)));
        if (claim.HasExactTotal(problem, flows))
            return claim;
        if (restsOnOrder && bundles.UnusedAttributes is [var unused, ..])
            claim = claim.Assuming($"parallel arcs are listed in the problem's order, whatever is meant by {unused}");
        return bundles.CostsMayBeTotals
            ? claim.Assuming("the column 'cost' has costs per unit, and not each row's total")
            : claim;
    }

    /// <summary>The flow with its open splits filled, and whether nothing was assumed for that.</summary>
    private static (Column Flows, bool IsSettled) Complete(
        Claim claim,
        Problem problem,
        Column stated,
        List<OpenSplit> open
    )
    {
        var cheapest = With(stated, open.Select(split => (split.Arcs, split.Cheapest)));
        if (!open.Exists(split => split.Matters) || claim.HasExactTotal(problem, cheapest))
            return (cheapest, true);
        if (claim.PrintedTotals is not [var total] || total.Fits(problem, cheapest))
            return (cheapest, false);

        // The total is not the cheapest reading's. If sums can be split so as to cost that much, the solver did so.
        var excess = total.Value - problem.Objective(cheapest);
        if (!excess.IsRational || excess[0].Sign < 0)
            return (cheapest, false);
        var left = excess[0];
        List<(int[], Rational[])> splits = [];
        foreach (var split in open)
        {
            var spent = split.IsSum && split.Range.IsRational ? Rational.Min(left, split.Range[0]) : 0;
            var share = spent.IsZero ? 0 : spent / split.Range[0];
            var amounts = split.Cheapest.Zip(split.MostExpensive, (low, high) => low + share * (high - low));
            splits.Add((split.Arcs, [.. amounts]));
            left -= spent;
        }
        return left.IsZero ? (With(stated, splits), true) : (cheapest, false);
    }

    private static Column With(Column flows, IEnumerable<(int[] Arcs, Rational[] Amounts)> splits)
    {
        var added = new ColumnBuilder(flows.Count);
        foreach (var (arc, amount) in splits.SelectMany(split => split.Arcs.Zip(split.Amounts)))
            added.Set(arc, amount);
        return flows.Plus(added.Build(flows.Count));
    }

    private static string Describe(Network network, List<OpenSplit> open)
    {
        var pairs = open.Select(split =>
            $"{network.NodeName(network.Tails[split.Arcs[0]])} → {network.NodeName(network.Heads[split.Arcs[0]])}"
        );
        string some = Words.Some(pairs, open.Count, most: 3);
        return $"the flow on the parallel arcs {some} is split in the cheapest way that fits. "
            + "To state the split, list every arc in the problem's order, zeros too";
    }
}
