using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// The one place that says what a stated total is a total of. <see cref="PrintedTotal"/> says when it is right.
/// </summary>
internal static class TotalMeanings
{
    /// <summary>
    /// In the problem's own sense: a maximum flow's amount is set apart, and gains are negated, as the arcs' were.
    /// </summary>
    public static Claim InProblemTerms(Claim claim, Network network, bool isOurs)
    {
        if (network.Question is not MaximumFlow && claim.PrintedAmounts.Count > 0)
            claim = (claim with { PrintedAmounts = [] }).NotChecking("the amount");
        // The first releases wrote a maximum flow's cost, which is zero.
        var totals = claim.PrintedTotals.Select(total =>
            isOurs && total.Value.IsZero ? total with { IsCalledCost = true } : total
        );
        return claim with
        {
            Objective = claim.Objective is { } objective ? network.AsStated(objective) : null,
            Total = claim.Total is { } parts ? network.AsStated(parts) : null,
            PrintedTotals = [.. totals.Select(total => InProblemTerms(total, network))],
        };
    }

    public static PrintedTotal InProblemTerms(PrintedTotal total, Network network) =>
        total.IsMinimised ? total : total with { Value = network.AsStated(total.Value) };

    /// <summary>
    /// Once the flow is known. A total that is not its cost may be its amount, or its cost on the user's arcs alone.
    /// </summary>
    public static Claim Settled(Claim claim, Problem problem)
    {
        if (claim.PrintedTotals.Count == 0)
            return claim;
        var settled = claim.Settle(problem);
        var network = settled.Network;
        var flows = claim.Flows is { } given && given.Count == network.ArcCount ? Column.Of(given) : null;
        List<PrintedTotal> costs = [];
        List<PrintedTotal> amounts = [.. claim.PrintedAmounts];
        foreach (var total in claim.PrintedTotals)
        {
            var asAmount = total with { Value = network.AsStated(total.Value) };
            bool mayBeOther = total.MayBeAmount || network.Question is Unmatched;
            if (network.TotalIsAmount && !total.IsCalledCost)
                amounts.Add(asAmount);
            else if (flows is null || !mayBeOther || total.Fits(settled, flows))
                costs.Add(total);
            else if (network.Question is MaximumFlow && asAmount.FitsAmount(flows))
                amounts.Add(asAmount);
            else
                costs.Add(WithUnmatched(total, settled, flows));
        }
        claim = claim with { PrintedTotals = costs, PrintedAmounts = amounts };
        return flows is null ? claim : WithoutStrangers(claim, settled, flows);
    }

    /// <summary>A number of a vague name that is not the flow's total is a false one, or something else.</summary>
    private static Claim WithoutStrangers(Claim claim, Problem problem, Column flows)
    {
        var isStranger = claim.PrintedTotals.ToLookup(total =>
            total.VagueName is not null && !total.Fits(problem, flows)
        );
        claim = claim with { PrintedTotals = [.. isStranger[false]] };
        foreach (var stranger in isStranger[true])
        {
            claim = claim.Assuming(
                $"the number {InputException.Quote(stranger.VagueName)} is no total, since it is not this answer's. "
                    + "If it is one, call it total; if not, leave it out"
            );
        }
        return claim;
    }

    private static PrintedTotal WithUnmatched(PrintedTotal total, Problem problem, Column flows)
    {
        var matched = flows.Padded(problem.Network.OwnArcs).Padded(flows.Count);
        var rest = problem.Objective(flows) - problem.Objective(matched);
        return total.Fits(problem, matched) ? total with { Value = total.Value + rest } : total;
    }
}
