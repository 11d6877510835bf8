using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>Holds the totals that a claim states against a certified optimum's.</summary>
internal static class StatedTotals
{
    /// <summary>For a claim whose flow is that optimum.</summary>
    public static Judgement Judge(Claim claim, Solution optimum)
    {
        var problem = optimum.Problem;
        var printed = InexactTotals(claim, optimum);
        string subject = $"the {problem.Network.AnswerName}";
        if (Falsehood(claim, printed.Where(total => total.CanBeChecked(problem)), optimum) is { } falsehood)
        {
            return new(problem, claim, Verdict.Refuted, $"{subject} is optimal, but its {falsehood}")
            {
                Truth = optimum,
            };
        }
        return new(problem, claim, Verdict.Verified, $"{subject} is feasible and exactly optimal")
        {
            Truth = optimum,
            Notes = [.. printed.Select(total => Slip(total, optimum))],
            Unchecked =
            [
                .. printed
                    .Where(total => !total.CanBeChecked(problem))
                    .Select(total => $"the total {total.Value}, as the costs are imprecise"),
            ],
        };
    }

    /// <summary>
    /// For a claim of a total alone. Here a plain number must be the crisp cost, since nothing else is there to judge.
    /// </summary>
    public static Judgement JudgeAlone(Claim claim, Solution optimum)
    {
        // Where totals can tie, another optimum may have the stated parts.
        var problem = optimum.Problem;
        if (
            claim.Total is { } parts
            && parts != optimum.Total
            && parts.Kind == problem.Network.Kind
            && problem.Weights.Apply(parts) == optimum.Objective
        )
        {
            claim = (claim with { Total = null }).Assuming(
                "some optimum has the stated parts, of which only the crisp cost is checked"
            );
        }
        var rounded = InexactTotals(claim, optimum);
        if (Falsehood(claim, rounded, optimum) is { } falsehood)
            return new(optimum.Problem, claim, Verdict.Refuted, $"the optimum's {falsehood}") { Truth = optimum };

        // With no flow to judge, a total that is only near may be some other flow's.
        string reason = "the total is exactly the optimum";
        if (rounded.Count > 0)
        {
            reason = Slip(rounded[0], optimum);
            claim = claim.Assuming($"the difference is due to rounding: {reason}");
        }
        if (claim.PrintedAmounts.Any(amount => amount.Value != MaximumFlow.Amount(optimum.FlowColumn)))
        {
            reason = "the amount is the greatest, as far as it is printed";
            claim = claim.Assuming(
                $"the difference is due to rounding: exactly {MaximumFlow.Amount(optimum.FlowColumn)} can be shipped"
            );
        }
        return new(optimum.Problem, claim, Verdict.Verified, reason) { Truth = optimum };
    }

    private static List<PrintedTotal> InexactTotals(Claim claim, Solution optimum) =>
        [.. claim.PrintedTotals.Where(total => total.Value != optimum.Objective)];

    private static string? Falsehood(Claim claim, IEnumerable<PrintedTotal> printed, Solution optimum)
    {
        var network = optimum.Problem.Network;
        string Contrast(string what, Cost truth, Cost stated) =>
            $"{what} is {network.AsStated(truth)}, not {network.AsStated(stated)} as stated";
        if (claim.Objective is { } objective && objective != optimum.Objective)
            return Contrast("objective", optimum.Objective, objective);
        if (claim.Total is { } total && total != optimum.Total)
            return Contrast("total", optimum.Total, total);
        var flows = optimum.FlowColumn;
        var wrongAmount = claim.PrintedAmounts.FirstOrDefault(amount => !amount.FitsAmount(flows));
        if (wrongAmount is not null)
            return $"amount is {NumberText.Readable(MaximumFlow.Amount(flows))}, not {wrongAmount.Value} as stated";
        var wrongCost = printed.FirstOrDefault(cost => !cost.Fits(optimum.Problem, flows));
        return wrongCost is null ? null : Contrast(network.CostName, optimum.Objective, wrongCost.Value);
    }

    private static string Slip(PrintedTotal total, Solution optimum)
    {
        var network = optimum.Problem.Network;
        var printed = network.AsStated(total.Value);
        var exact = network.AsStated(optimum.Objective);
        string error = (printed - exact).ToDecimalString(3);
        return $"the printed {network.CostName} {printed} is off by {error} from the exact {exact}";
    }
}
