using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Verification.Duals;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Judging;

/// <summary>A verdict, and the claim as it was before any snapping.</summary>
/// <param name="Given">The claim.</param>
/// <param name="Judgement">The verdict.</param>
/// <param name="IsUndecided">Whether it is a yes on an assumption, and the user takes none.</param>
internal sealed record CheckedAnswer(Claim Given, Judgement Judgement, bool IsUndecided);

/// <summary>The way from a stated answer to its verdict: choose its reading, snap it, and verify it.</summary>
internal sealed record AnswerCheck(Problem Problem, AnswerHints Hints)
{
    /// <summary>How far each flow may be moved first.</summary>
    public Rational? Snap { get; init; }

    public Rational? Tolerance { get; init; }

    /// <summary>Whether a yes on an assumption is undecided.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether the answer's dual values must prove the optimum too.</summary>
    public bool JudgesDuals { get; init; }

    public CheckedAnswer Run(StatedAnswer stated, CancellationToken cancellation)
    {
        var duals = JudgesDuals ? InputException.Within(stated.Name, () => RequireDuals(stated)) : null;
        var (given, judgement) = Choose(duals is null ? stated : DualBinder.Rest(stated), cancellation);
        judgement ??= Judge(given, cancellation);
        if (duals is not null)
            judgement = DualJudge.Added(judgement, duals, Tolerance, cancellation);
        return new(given, judgement, IsStrict && judgement.IsYes && judgement.Assumed.Count > 0);
    }

    public Claim ChooseReading(StatedAnswer stated, CancellationToken cancellation = default) =>
        Choose(stated, cancellation).Claim;

    private DualClaim RequireDuals(StatedAnswer stated)
    {
        if (stated.Claim.Status != Status.Optimal)
        {
            throw new InputException(
                $"the answer says {stated.Claim.Status.Name()}, and only an optimum has dual values. "
                    + $"Leave out {Setting.Duals}."
            );
        }
        string remedy = Problem.Network.Question.Model is null
            ? "Give \"potentials\", or \"u\" and \"v\" for a matrix"
            : "Have the solver list its rows, as with CBC's 'printingOptions all' or lp_solve's -S4";
        return DualBinder.Bind(stated, Problem.Network)
            ?? throw new InputException($"the answer has no dual values. {remedy}; or leave out {Setting.Duals}.");
    }

    private (Claim Claim, Judgement? Judgement) Choose(StatedAnswer stated, CancellationToken cancellation) =>
        new Arbiter(Problem, claim => Judge(claim, cancellation)).Choose(
            Arbiter.Readings(stated, Problem, Hints, cancellation),
            stated.Name
        );

    private Judgement Judge(Claim claim, CancellationToken cancellation)
    {
        var snapped = Snap is { } reach ? Snapping.Snap(Problem, claim, reach, cancellation) : claim;
        return Tolerance is { } tolerance
            ? Verifier.VerifyWithin(Problem, snapped, tolerance, cancellation)
            : Verifier.Verify(Problem, snapped, cancellation);
    }
}
