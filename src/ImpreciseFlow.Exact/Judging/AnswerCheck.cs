using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;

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

    public CheckedAnswer Run(StatedAnswer stated, CancellationToken cancellation)
    {
        var (given, judgement) = Choose(stated, cancellation);
        judgement ??= Judge(given, cancellation);
        return new(given, judgement, IsStrict && judgement.IsYes && judgement.Assumed.Count > 0);
    }

    public Claim ChooseReading(StatedAnswer stated, CancellationToken cancellation = default) =>
        Choose(stated, cancellation).Claim;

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
