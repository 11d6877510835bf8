using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Verification.Duals;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Explaining;

/// <summary>A verdict in words: the claim, the truth and the difference.</summary>
internal static class JudgementText
{
    public static void Write(TextPage page, Judgement judgement, List<FlowChange>? snapped, bool isUndecided)
    {
        string assumption = judgement.Assumed.Count > 0 ? " on an assumption" : "";
        string verdict = isUndecided ? "undecided" : judgement.Verdict.Name() + assumption;
        string snapping = snapped is [_, ..] ? " after snapping" : "";
        page.Headline(Words.Sentence($"{verdict}{snapping}: {judgement.Reason}"));
        WriteEvidence(page, judgement);
        if (snapped is not null)
            WriteSnapping(page, judgement.Problem.Network, snapped);
    }

    public static void WriteEvidence(TextPage page, Judgement judgement)
    {
        page.Facts(Facts(judgement));
        if (judgement.Verdict == Verdict.Suboptimal)
            WriteImprovingCycle(page, judgement);
        else if (judgement.Verdict == Verdict.Violated)
            WriteViolations(page, judgement);
        else if ((judgement.Nearby ?? judgement.Truth) is { Status: not Status.Optimal } without)
            SolutionText.WriteWhyNoOptimum(page, without);
    }

    private static List<(string, string)> Facts(Judgement judgement)
    {
        var problem = judgement.Problem;
        var network = problem.Network;
        var truth = judgement.Truth;
        List<(string, string)> facts = [];
        if (judgement.Gap is not null && judgement.Verdict != Verdict.Verified)
            facts.Add(($"This {network.AnswerName}", problem.Explain(problem.Total(judgement.Claim.Flows!))));
        if (truth is { Status: Status.Optimal })
            facts.AddRange(OptimumFacts(truth));
        if (judgement.Nearby is { Status: Status.Optimal } nearby && nearby != truth)
            facts.AddRange(NearbyFacts(judgement, nearby));
        if (judgement.Gap is { IsZero: false } gap)
            facts.Add(("Gap", gap.AsGap()));
        if (judgement.Duals is { } duals)
            facts.AddRange(DualFacts(judgement, duals));
        facts.AddRange(TermsText.Facts(problem));
        facts.AddRange(ReadText.Fact(network, judgement.Claim));
        facts.AddRange(judgement.Assumed.Select(sentence => ("Assumed", sentence)));
        if (judgement.Unchecked.Count > 0)
            facts.Add(("Not checked", string.Join("; ", judgement.Unchecked)));
        return facts;
    }

    private static IEnumerable<(string, string)> OptimumFacts(Solution optimum)
    {
        var network = optimum.Problem.Network;
        if (network.Question is MaximumFlow)
            yield return ("Maximum flow", MaximumFlow.Amount(optimum.FlowColumn).Show());
        if (!network.TotalIsAmount)
            yield return ("Optimum", optimum.Problem.Explain(optimum.Total));
    }

    private static IEnumerable<(string, string)> DualFacts(Judgement judgement, DualVerdict duals)
    {
        bool isInHeadline = judgement.Reason.EndsWith(duals.Reason, StringComparison.Ordinal);
        if (!isInHeadline)
            yield return ("Dual values", duals.Reason);
        if (duals.Convention is { } convention)
            yield return ("Reduced cost", convention);
        if (duals is { Bound: { } bound, Gap: { IsZero: false } gap })
            yield return ("Dual bound", $"{bound.Show()}, which is {gap.AsLoss()} from the optimum");
    }

    /// <summary>These values have dozens of digits, and only their size matters.</summary>
    private static IEnumerable<(string, string)> NearbyFacts(Judgement judgement, Solution nearby)
    {
        var problem = judgement.Problem;
        yield return ("Infeasibility", NumberText.Rounded(judgement.Infeasibility!.Value, 3));
        yield return ("Nearby optimum", problem.Network.AsStated(nearby.Objective).ToDecimalString());
        if (judgement.Truth is { Status: Status.Optimal } truth)
        {
            var offOptimum = problem.Objective(judgement.Claim.Flows!) - truth.Objective;
            yield return ("Off the optimum", problem.Network.AsStated(offOptimum).ToDecimalString(3));
        }
        else
        {
            yield return ("As stated", "the amounts can be met only within the tolerance, as is usual with doubles");
        }
    }

    private static void WriteImprovingCycle(TextPage page, Judgement judgement)
    {
        var network = judgement.Problem.Network;
        string saves = network.Question.Maximizes ? "gains" : "saves";
        var perUnit = -judgement.Problem.CostOf(judgement.Cycle);
        var room = judgement.CycleRoom;
        page.Say(
            $"Each unit sent round this cycle {saves} {perUnit.Show()}. "
                + $"It can carry {room.Show()}, which {saves} {(perUnit * room).Show()}:"
        );
        page.CycleTable(judgement.Problem, judgement.Cycle);
    }

    private static void WriteSnapping(TextPage page, Network network, List<FlowChange> snapped)
    {
        if (snapped is [])
        {
            page.Say("Snapping changed nothing.");
            return;
        }
        page.Say($"Snapping changed {Words.Count(snapped.Count, "flow")}, and the verdict is on the changed flow:");
        FlowChange.Table(page, network, snapped, "As given", "Snapped");
    }

    /// <summary>
    /// Rounding errors break hundreds of constraints, and the headline has said all that there is to say of them.
    /// </summary>
    private static void WriteViolations(TextPage page, Judgement judgement)
    {
        var network = judgement.Problem.Network;
        var violations = judgement.Violations;
        if (
            judgement.Infeasibility is null
            && Violations.LookLikeRounding(network, judgement.Problem.FlowColumn(judgement.Claim.Flows!), violations)
        )
        {
            return;
        }
        var pastTheTolerance = violations.Where(violation => violation.Amount.Abs() > judgement.AllowedMiss).ToList();
        page.Table(["Broken"], pastTheTolerance, violation => [violation.Describe(network)]);
        if (judgement.Infeasibility is null && SolutionText.ExplainImbalance(network) is { } imbalance)
            page.Say(imbalance);
    }
}
