using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Proving;

/// <summary>
/// What there is to prove of a judgement: the certified truth about the problem, and what is wrong with the flow that
/// was claimed.
/// </summary>
internal sealed record Conclusion
{
    private Conclusion(Solution truth) => Truth = truth;

    /// <summary>If the claimed flow is optimal, that is its flow.</summary>
    public Solution Truth { get; }

    public Problem Problem => Truth.Problem;

    /// <summary>The claimed flow, if it is feasible and the truth's is cheaper.</summary>
    public Column? Beaten { get; private init; }

    /// <summary>The claimed flow, if it is not feasible.</summary>
    public Column? Violating { get; private init; }

    /// <summary>The user's verdict, if the problem here is the nearby one of its tolerance.</summary>
    public Judgement? WithinTolerance { get; init; }

    /// <summary>The judgement must be exact, without a tolerance.</summary>
    public static Conclusion Of(Judgement judgement, CancellationToken cancellation)
    {
        var truth = judgement.Truth;
        if (truth is null || HasForeignPowers(truth))
            truth = Solver.Solve(judgement.Problem, cancellation);
        if (judgement.Claim is not { Status: Status.Optimal, Flows: { } given })
            return new(truth);
        var flows = truth.Problem.FlowColumn(given);
        return judgement.Verdict switch
        {
            // A fraction breaks no constraint of the network.
            Verdict.Violated when judgement.Violations[0].Constraint == Constraint.Integrality => new(truth),
            Verdict.Violated => new(truth) { Violating = flows },
            Verdict.Suboptimal => new(truth) { Beaten = flows },
            _ when truth.Status != Status.Optimal => new(truth),
            _ => new(Solution.Certify(truth.Problem, new Certificate.Optimality(flows, truth.PotentialColumn))),
        };
    }

    /// <summary>
    /// For a question of maximum flow, the truth about the specification's <c>shipping_most</c>: that it is infeasible
    /// too, or that this flow is its optimum. Null for other questions, and where a tolerance has moved the amount off
    /// the most.
    /// </summary>
    public Solution? MostShipped(CancellationToken cancellation)
    {
        var network = Problem.Network;
        if (network.Question is not MaximumFlow)
            return null;
        Column WithoutLast(Column bounds) => bounds.Padded(bounds.Count - 1).Padded(bounds.Count);
        var freed = network.WithBounds(
            WithoutLast(network.Lowers),
            WithoutLast(network.Capacities),
            [.. network.Unlimited[..^1], true]
        );
        var most = Solver.Solve(MaximumFlow.RewardingAmount(freed), cancellation);
        if (most.Status == Status.Infeasible)
            return most;
        return Solution.Check(most.Problem, new Certificate.Optimality(Truth.FlowColumn, most.PotentialColumn), out _);
    }

    /// <summary>Another solver's potentials may have powers of π that the costs do not. Ours never do.</summary>
    private static bool HasForeignPowers(Solution solution) =>
        solution.PotentialColumn.Degrees.Except(solution.Problem.CrispCosts.Degrees).Any();
}
