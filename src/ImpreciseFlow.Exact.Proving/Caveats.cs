using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Proving;

/// <summary>
/// What the top of a proof must say, a sentence each, so that nobody takes it for more than it proves.
/// </summary>
internal static class Caveats
{
    public const string MostIsUnproved =
        "The last arc is fixed to the most that iflow found can be shipped. That it is the most is NOT proved here.";

    /// <summary>The judgement is the one that the user got, with any tolerance.</summary>
    public static IEnumerable<string> Of(Judgement judgement)
    {
        var network = judgement.Problem.Network;
        if (judgement.Verdict == Verdict.Close)
            yield return $"The answer is close, and NOT verified as exact: {judgement.Reason}.";
        else if (judgement.Verdict != Verdict.Verified)
            yield return $"The answer was NOT verified: {judgement.Reason}. This file proves what is true instead.";
        foreach (string assumed in judgement.Assumed)
            yield return $"This is about your files only if they mean what was assumed: {assumed}";
        if (judgement is { Nearby: not null, Infeasibility.IsZero: false })
        {
            yield return $"The optimum is that of the nearby problem of {Setting.Tolerance}, "
                + "whose supplies and bounds are moved to fit the flow.";
        }
        if (network.Question.Maximizes)
        {
            string part = network.Kind == CostKind.Interval ? "center" : "cost";
            yield return $"The problem has gains. Each {part} here is the negative of the gain's.";
        }
        if (network.Question.ForbiddenArcs > 0)
        {
            yield return "Each forbidden cell that the answer uses is an arc of capacity 0 here, "
                + "after the other cells.";
        }
        if (network.Question.Model is not null)
        {
            yield return "Where this file has arcs, they are the model's variables, and then its rows' slacks.";
        }
        else if (network.OwnArcs < network.ArcCount)
        {
            yield return $"The arcs after the first {network.OwnArcs} were added, "
                + "to state the question as a minimum cost flow problem.";
        }
    }
}
