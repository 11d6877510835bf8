using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfArithmetics;

/// <summary>What the strategies of one hunt know of its arithmetic, and which failures count.</summary>
internal sealed class ArithmeticTarget
{
    public ArithmeticTarget(Arithmetic arithmetic, HuntOptions options, CancellationToken cancellation)
    {
        Arithmetic = arithmetic;
        Options = options;
        Cancellation = cancellation;
        Kind = options.Near?.Network.Kind ?? options.Costs;
        Weights = options.Near?.Weights ?? (Kind == CostKind.Crisp ? null : options.Weights) ?? Weights.Default(Kind);
        Weights.RequireFit(Kind);
        if (options.Below is not null && !HasPlainWeights)
        {
            throw new InputException(
                $"{Setting.Below} needs positive weights with different powers of π, and no ranking. "
                    + "Leave out one or the other."
            );
        }
        Parts =
        [
            .. Enumerable
                .Range(0, PartCount)
                .Where(part => !Weights.OfPart(part).Factor.IsZero)
                .DistinctBy(part => Weights.OfPart(part).Degree),
        ];
    }

    public HuntOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public Arithmetic Arithmetic { get; }

    public CostKind Kind { get; }

    public Weights Weights { get; }

    public bool HasPlainWeights => Weights.GiveTotalOrder && Weights.Values.All(weight => weight.Sign(Order.Lex) > 0);

    public int PartCount => Math.Max(1, Weights.Values.Count);

    /// <summary>One part for each power of π among the weights. A near-relation is among these.</summary>
    public int[] Parts { get; }

    /// <summary>Set by a strategy that has proved that there is nothing to find.</summary>
    public string? Proof { get; set; }

    /// <summary>Roughly how many leading bits two costs must share for the arithmetic to confuse them.</summary>
    public int Bits =>
        Math.Max(
            4,
            Arithmetic switch
            {
                { Scale: { } scale } => Math.Min(
                    53,
                    (scale.FloorLog(2) + 1) * Parts.Length / Math.Max(1, Parts.Length - 1)
                ),
                { Pi: { } pi } => 2 - (Polynomial.Pi - pi).Approximate().Log2,
                _ => Arithmetic.PlainFormat?.Precision ?? 53,
            }
        );

    public Polynomial Weight(int part) => Polynomial.Term(Weights.OfPart(part).Factor, Weights.OfPart(part).Degree);

    public bool Keeps(Comparison comparison) => Keeps(comparison.Lex.Verdict, comparison.Real.Verdict);

    /// <summary>
    /// Whether a network of one cycle with this exact and this rounded cost would be kept. Much quicker than solving
    /// it.
    /// </summary>
    public bool Keeps(Polynomial exact, Rational rounded)
    {
        RoundingVerdict In(Order order) =>
            exact.Sign(order) * rounded.Sign < 0 ? RoundingVerdict.Diverge
            : rounded.IsZero && !exact.IsZero ? RoundingVerdict.Tie
            : RoundingVerdict.Agree;
        return Keeps(In(Order.Lex), In(Order.Real));
    }

    private bool Keeps(RoundingVerdict lex, RoundingVerdict real)
    {
        bool Counts(RoundingVerdict verdict) =>
            verdict == RoundingVerdict.Diverge || (verdict == RoundingVerdict.Tie && Options.AdmitTies);
        return Options.AdmitOneOrder ? Counts(lex) || Counts(real) : Counts(lex) && Counts(real);
    }
}
