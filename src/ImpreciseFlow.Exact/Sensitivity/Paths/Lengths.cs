using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>A sum of reduced costs, exactly and as a double.</summary>
internal readonly record struct Length<T>(T Packed, double Estimate)
    where T : struct, IExact<T>
{
    public static Length<T> operator +(Length<T> a, Length<T> b) => new(a.Packed + b.Packed, a.Estimate + b.Estimate);
}

/// <summary>Each step's reduced cost, and the order of their sums. No step with room has a negative one.</summary>
internal sealed class Lengths<T> : IComparer<Length<T>>
    where T : struct, IExact<T>
{
    // An estimate is within 2⁻⁵⁰ of its share, or NaN. None is negative, and a path has fewer than 2³¹, so their sum
    // is within 2⁻²¹. Two sums that differ by more than this share therefore differ the same way exactly.
    private const double ErrorBound = 1.0 / (1 << 19);

    private readonly Packing packing;
    private readonly bool isByValueAtPi;

    public Lengths(Polynomial[] reducedCosts, Packing packing, Order order)
    {
        this.packing = packing;
        isByValueAtPi = order == Order.Real && packing.Digits > 1;
        OfStep = new Length<T>[2 * reducedCosts.Length];
        foreach (var (arc, cost) in reducedCosts.Index())
        {
            var packed = T.From(packing.Values[arc]);
            double estimate = isByValueAtPi && !cost.IsZero ? cost.Approximate().ToSafeDouble() : 0;
            OfStep[Residual.Along(arc)] = new(packed, estimate);
            OfStep[Residual.Against(arc)] = new(-packed, -estimate);
        }
    }

    public Length<T>[] OfStep { get; }

    public Polynomial Exactly(Length<T> length) => packing.Unpack(length.Packed.ToRational());

    public int Compare(Length<T> x, Length<T> y)
    {
        int lexically = x.Packed.CompareTo(y.Packed);
        if (!isByValueAtPi || lexically == 0)
            return lexically;
        double difference = x.Estimate - y.Estimate;
        bool isCertain = Math.Abs(difference) > (x.Estimate + y.Estimate) * ErrorBound;
        return isCertain ? Math.Sign(difference) : (Exactly(x) - Exactly(y)).Sign(Order.Real);
    }
}
