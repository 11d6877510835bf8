using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Lab.Proving;

/// <summary>What there is to prove of a judgement: the certified truth about the problem, and what is wrong with the flow that was claimed.</summary>
/// <param name="Judgement">The verdict.</param>
/// <param name="Truth">If the claimed flow is optimal, that is its flow.</param>
/// <param name="Beaten">The claimed flow, if it is feasible and the truth's is cheaper.</param>
/// <param name="Violating">The claimed flow, if it is not feasible.</param>
internal sealed record Conclusion(Judgement Judgement, Solution Truth, Column? Beaten, Column? Violating)
{
    public Problem Problem => Truth.Problem;

    /// <summary>What was changed before judging, a sentence each.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    /// <summary>What a reader needs to know to find the user's problem in a file, a sentence each.</summary>
    public IEnumerable<string> Caveats
    {
        get
        {
            var network = Problem.Network;
            foreach (string change in Changes)
                yield return change;
            if (Judgement.Verdict != Verdict.Verified)
                yield return $"The answer was NOT verified: {Judgement.Reason}. This file proves what is true instead.";
            if (network.Provenance.Maximizes)
                yield return "The problem has gains. The costs here are their negatives.";
            if (network.OwnArcs < network.ArcCount)
                yield return $"The arcs after the first {network.OwnArcs} were added, to state the question as a minimum cost flow problem.";
            foreach (string assumed in Judgement.Assumed)
                yield return $"Assumed in reading the files: {assumed}";
        }
    }

    public static Conclusion Of(Judgement judgement, CancellationToken cancellation)
    {
        // Another solver's potentials may have powers of π that the costs do not. Ours never do.
        var truth = judgement.Truth is { } known && !known.PotentialColumn.Degrees.Except(known.Problem.CrispCosts.Degrees).Any()
            ? known
            : Solver.Solve(judgement.Problem, cancellation);
        if (judgement.Claim is not { Status: Status.Optimal, Flows: { } given })
            return new(judgement, truth, null, null);
        var flows = truth.Problem.FlowColumn(given);
        if (Checker.FlowFlaw(truth.Problem.Network, flows) is not null)
            return new(judgement, truth, null, flows);
        if (truth.Status != Status.Optimal)
            return new(judgement, truth, null, null);
        var proved = Solution.Check(truth.Problem, new Certificate.Optimality(flows, truth.PotentialColumn), out _);
        return new(judgement, proved ?? truth, proved is null ? flows : null, null);
    }
}
