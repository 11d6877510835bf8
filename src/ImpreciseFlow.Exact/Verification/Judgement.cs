using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification.Duals;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>What became of a claim.</summary>
public enum Verdict
{
    /// <summary>A false status, a false cost, or a certificate that does not prove its claim.</summary>
    Refuted,

    /// <summary>The flow breaks a bound or a balance.</summary>
    Violated,

    /// <summary>The flow is feasible, and another is cheaper.</summary>
    Suboptimal,

    /// <summary>The claim is true.</summary>
    Verified,

    /// <summary>With a tolerance only: the flow is not exactly right, and misses by no more than that.</summary>
    Close,
}

/// <summary>A verdict with its evidence, all of which has passed the checker.</summary>
public sealed record Judgement
{
    internal Judgement(Problem problem, Claim claim, Verdict verdict, string reason)
    {
        Problem = problem;
        Claim = claim;
        Verdict = verdict;
        Reason = reason;
    }

    /// <summary>The problem, with the order and weights that were used.</summary>
    public Problem Problem { get; }

    /// <summary>What was judged.</summary>
    public Claim Claim { get; internal init; }

    /// <summary>The verdict.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>Why, in one sentence.</summary>
    public string Reason { get; internal init; }

    /// <summary>
    /// What was taken for granted in reading the files, a sentence each.
    /// If there is any, a yes holds only as far as they do.
    /// </summary>
    public IReadOnlyList<string> Assumed => [.. Problem.Network.Question.Origin.Assumed, .. Claim.Assumed];

    /// <summary>What the answer states that the verdict does not cover.</summary>
    public IReadOnlyList<string> Unchecked { get; internal init; } = [];

    /// <summary>The certified truth about the problem, where judging the claim came to know it.</summary>
    public Solution? Truth { get; internal init; }

    /// <summary>With a tolerance, the most by which a bound or a balance is missed.</summary>
    public Rational? Infeasibility { get; internal init; }

    /// <summary>
    /// With a tolerance, the certified truth about the nearby problem:
    /// the one whose supplies and bounds make the flow feasible.
    /// </summary>
    public Solution? Nearby { get; internal init; }

    /// <summary>
    /// If suboptimal or close, the flow's crisp cost minus the optimum: that of <see cref="Nearby"/>, if there is one.
    /// </summary>
    public Polynomial? Gap { get; internal init; }

    /// <summary>A cycle that has room and makes the flow cheaper, if there is one.</summary>
    public IReadOnlyList<Step> Cycle { get; internal init; } = [];

    /// <summary>If violated, every broken constraint.</summary>
    public IReadOnlyList<Violation> Violations { get; internal init; } = [];

    /// <summary>With a tolerance, violations up to this size are not what the flow fails on.</summary>
    internal Rational AllowedMiss { get; init; }

    /// <summary>If suboptimal, the most that can be sent round <see cref="Cycle"/>.</summary>
    internal Rational CycleRoom
    {
        get
        {
            var flows = Problem.FlowColumn(Claim.Flows!);
            // A cycle without a limit would make the problem unbounded.
            return Cycle.Min(step => Problem.Network.Room(step, flows))!.Value;
        }
    }

    /// <summary>The verdict on the answer's dual values, if that was asked for.</summary>
    internal DualVerdict? Duals { get; init; }

    internal bool IsYes => Verdict is Verdict.Verified or Verdict.Close;

    /// <summary>Remarks that do not change the verdict.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}
