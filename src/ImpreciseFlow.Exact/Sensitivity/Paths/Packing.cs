using System.Numerics;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Sensitivity.Paths;

/// <summary>
/// Polynomials as integers, with one signed digit for each power of π. A digit's radix is more than four times the sum
/// of that digit's magnitudes. So sums that take no value more than twice never carry, and compare as in the lex order.
/// </summary>
internal sealed class Packing
{
    private readonly List<Digit> digits = [];

    public Packing(IReadOnlyList<Polynomial> values)
    {
        var packed = new BigInteger[values.Count];
        BigInteger place = 1;
        foreach (int degree in values.SelectMany(value => value.Terms).Select(term => term.Degree).Distinct().Order())
        {
            Rational[] coefficients = [.. values.Select(value => value[degree])];
            var unit = coefficients.Where(value => !value.IsZero).Aggregate(Rational.CommonUnit).Abs();
            BigInteger magnitudes = 0;
            foreach (var (index, coefficient) in coefficients.Index())
            {
                var digit = (coefficient / unit).Numerator;
                packed[index] += digit * place;
                magnitudes += BigInteger.Abs(digit);
            }
            digits.Add(new(degree, unit, place));
            place *= 4 * magnitudes + 1;
        }
        Values = Array.ConvertAll(packed, value => (Rational)value);
        Width = Scale.WidthFor(place.GetBitLength());
    }

    public Rational[] Values { get; }

    /// <summary>What holds any such sum.</summary>
    public Width Width { get; }

    public int Digits => digits.Count;

    public Polynomial Unpack(Rational packed)
    {
        Polynomial value = default;
        foreach (var (degree, unit, place) in Enumerable.Reverse(digits))
        {
            // The lower digits together are less than half of this place.
            Rational digit = (packed / place).Round();
            value += Polynomial.Term(digit * unit, degree);
            packed -= digit * place;
        }
        return value;
    }

    private sealed record Digit(int Degree, Rational Unit, Rational Place);
}
