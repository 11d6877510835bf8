using System.Numerics;

namespace ImpreciseFlow.Exact.Numbers;

/// <summary>A polynomial in π with rational coefficients. The default value is zero.</summary>
public readonly struct Polynomial : IEquatable<Polynomial>
{
    private readonly Rational[]? coefficients;

    /// <summary>The polynomial with these coefficients, lowest degree first.</summary>
    public Polynomial(params IEnumerable<Rational> coefficients)
    {
        Rational[] all = [.. coefficients];
        int length = all.Length;
        while (length > 0 && all[length - 1].IsZero)
            length--;
        this.coefficients = length == all.Length ? all : all[..length];
    }

    /// <summary>The polynomial π.</summary>
    public static Polynomial Pi => new(0, 1);

    /// <summary>The coefficients, lowest degree first, without trailing zeros.</summary>
    public IReadOnlyList<Rational> Coefficients => Array.AsReadOnly(coefficients ?? []);

    /// <summary>The highest degree with a coefficient other than zero; −1 for the zero polynomial.</summary>
    public int Degree => (coefficients?.Length ?? 0) - 1;

    internal bool IsZero => Degree < 0;

    internal bool IsRational => Degree <= 0;

    /// <summary>The coefficient of π^<paramref name="degree"/>.</summary>
    public Rational this[int degree] => degree <= Degree ? coefficients![degree] : default;

    /// <summary>A constant polynomial.</summary>
    public static implicit operator Polynomial(Rational constant) => new(constant);

    /// <summary>A constant polynomial.</summary>
    public static implicit operator Polynomial(long constant) => new((Rational)constant);

    /// <summary>Reads text such as <c>1/2 - 3*pi^2</c>, <c>4pi</c> or <c>π/4</c>.</summary>
    /// <exception cref="InputException">The text is no polynomial in π.</exception>
    public static Polynomial Parse(string text) => NumberParser.ParsePolynomial(text);

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial a, Polynomial b) => Build(Math.Max(a.Degree, b.Degree), degree => a[degree] + b[degree]);

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial a, Polynomial b) => Build(Math.Max(a.Degree, b.Degree), degree => a[degree] - b[degree]);

    /// <summary>The negation.</summary>
    public static Polynomial operator -(Polynomial a) => default(Polynomial) - a;

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        var product = new Rational[Math.Max(0, a.Degree + b.Degree + 1)];
        for (int i = 0; i <= a.Degree; i++)
        {
            for (int j = 0; j <= b.Degree && !a[i].IsZero; j++)
                product[i + j] += a[i] * b[j];
        }
        return new(product);
    }

    /// <summary>Exact equality. As π is transcendental, equal values mean equal coefficients.</summary>
    public static bool operator ==(Polynomial a, Polynomial b) => a.Equals(b);

    /// <summary>Exact inequality.</summary>
    public static bool operator !=(Polynomial a, Polynomial b) => !a.Equals(b);

    /// <summary>−1, 0 or 1: exactly, however close to zero the value is.</summary>
    public int Sign(Order order)
    {
        if (IsZero)
            return 0;
        int leading = this[Degree].Sign;
        if (order == Order.Lex || Array.TrueForAll(coefficients!, coefficient => coefficient.Sign != -leading))
            return leading;
        return Enclosures().First(bounds => bounds.Low.Sign == bounds.High.Sign).Low.Sign;
    }

    /// <summary>The value at π, correctly rounded to a number of significant digits, without trailing zeros.</summary>
    public string ToDecimalString(int significantDigits = 15)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(significantDigits);
        return Decide(value => NumberText.Rounded(value, significantDigits));
    }

    /// <inheritdoc/>
    public bool Equals(Polynomial other) => coefficients.AsSpan().SequenceEqual(other.coefficients);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Polynomial other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Coefficients.Aggregate(0, HashCode.Combine);

    /// <summary>The exact value as people write it, such as <c>3.5 + π/4 - 3π²</c>. <see cref="Parse"/> reads it back.</summary>
    public override string ToString() => NumberText.Readable(this);

    internal static Polynomial Term(Rational coefficient, int degree) => Build(degree, d => d == degree ? coefficient : default);

    /// <summary>The value with a rational number in place of π.</summary>
    internal Rational At(Rational point) => Coefficients.Reverse().Aggregate(default(Rational), (sum, coefficient) => sum * point + coefficient);

    /// <summary>
    /// Applies a monotone step function, such as a rounding, to the value at π. Its steps must lie at rational
    /// points: an irrational value is on none, so both ends of a tight enough enclosure give the same result.
    /// </summary>
    internal T Decide<T>(Func<Rational, T> step) =>
        IsRational
            ? step(this[0])
            : Enclosures()
                .Select(bounds => (Low: step(new(bounds.Low, bounds.Denominator)), High: step(new(bounds.High, bounds.Denominator))))
                .First(results => EqualityComparer<T>.Default.Equals(results.Low, results.High))
                .Low;

    /// <summary>The value at π, with relative error below 2⁻⁵⁰.</summary>
    internal Approximation Approximate()
    {
        if (IsRational)
            return Approximation.OfRatio(this[0].Numerator, this[0].Denominator);
        var (low, _, denominator) = Enclosures().First(bounds => (bounds.High - bounds.Low) << 54 < BigInteger.Abs(bounds.Low));
        return Approximation.OfRatio(low, denominator);
    }

    private static Polynomial Build(int degree, Func<int, Rational> coefficient) => new(Enumerable.Range(0, degree + 1).Select(coefficient));

    /// <summary>Ever tighter bounds Low/Denominator ≤ value ≤ High/Denominator. They exclude zero in the end, unless the polynomial is zero.</summary>
    private IEnumerable<(BigInteger Low, BigInteger High, BigInteger Denominator)> Enclosures()
    {
        var terms = Coefficients;
        var scale = terms.Select(term => term.Denominator).Distinct().Aggregate(BigInteger.One, BigInteger.Multiply);
        var whole = terms.Select(term => term.Numerator * (scale / term.Denominator)).ToArray();
        for (int bits = 128; ; bits *= 2)
        {
            BigInteger low = 0,
                high = 0;
            foreach (var (factor, power) in whole.Zip(Numbers.Pi.Powers(bits)))
            {
                low += factor * (factor.Sign > 0 ? power.Low : power.High);
                high += factor * (factor.Sign > 0 ? power.High : power.Low);
            }
            yield return (low, high, scale << bits);
        }
    }
}
