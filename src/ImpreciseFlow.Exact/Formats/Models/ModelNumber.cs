using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Formats.Models;

/// <summary>
/// A number of a model's file. Nearly all are short decimals, digits / 10^places, which take no allocation.
/// </summary>
internal readonly record struct ModelNumber(long Digits, int Places, StrongBox<Rational>? Long = null)
{
    private const int InfinitePlaces = int.MinValue;

    private static readonly SearchValues<char> Letters = SearchValues.Create("0123456789+-.eEdD");

    public static ModelNumber One => new(1, 0);

    public static ModelNumber Infinity => new(1, InfinitePlaces);

    public int Sign => Long?.Value.Sign ?? Math.Sign(Digits);

    public bool IsInfinite => Places == InfinitePlaces;

    /// <summary>Whether it is finite, and some solvers would take it for an infinite bound.</summary>
    public bool IsHuge => !IsInfinite && (Long is not null || Places < 0) && Value.Abs() >= LinearModel.Huge;

    public Rational Value => Long?.Value ?? (Places == 0 ? Digits : Digits * Rational.Power(10, -Places));

    public static ModelNumber Of(Rational value) =>
        value.IsInteger && value.Numerator.GetBitLength() < 60 ? new((long)value.Numerator, 0) : new(0, 0, new(value));

    /// <exception cref="InputException">It is no number.</exception>
    public static ModelNumber Parse(ReadOnlySpan<byte> text, NumberReader numbers)
    {
        var unsigned = text is [(byte)'+', ..] ? text[1..] : text;
        var scanner = new LineScanner(unsigned);
        if (scanner.TakeInteger(out long integer) && scanner.AtEnd)
            return new(integer, 0);
        scanner.Position = 0;
        if (numbers.TakesPlainDecimals && scanner.TakeDecimal(out long digits, out int places) && scanner.AtEnd)
            return Trimmed(digits, places);
        string word = Encoding.UTF8.GetString(text);
        if (word.TrimStart('+', '-').ToLowerInvariant() is "inf" or "infinity")
            return word[0] == '-' ? -Infinity : Infinity;
        if (word.AsSpan().ContainsAnyExcept(Letters))
            throw new InputException($"{InputException.Quote(word)} is no number. Write a decimal, such as -2.5e3.");
        // Fortran writes its exponents with D.
        return Of(numbers.Rational(word.Replace('D', 'e').Replace('d', 'e')));
    }

    public static ModelNumber operator -(ModelNumber number) =>
        number.Long is { } box ? Of(-box.Value) : number with { Digits = -number.Digits };

    public static ModelNumber operator +(ModelNumber first, ModelNumber second)
    {
        if (first.IsInfinite || second.Sign == 0)
            return first;
        return second.IsInfinite || first.Sign == 0 ? second : Of(first.Value + second.Value);
    }

    /// <summary>The number as a bound.</summary>
    public ModelNumber OrInfinite() => IsHuge && Value.Abs() >= LinearModel.Infinite ? new(Sign, InfinitePlaces) : this;

    /// <summary>Whether they are the same number, however each was written.</summary>
    public bool IsSameAs(ModelNumber other) => IsInfinite || other.IsInfinite ? this == other : Value == other.Value;

    /// <exception cref="InputException">It is infinite.</exception>
    public ModelNumber Finite()
    {
        if (IsInfinite)
            throw new InputException("a coefficient is infinite. Give a finite number.");
        return this;
    }

    /// <summary>An infinite one stays zero there.</summary>
    public void Into(ColumnBuilder column, int index)
    {
        if (Long is { } box)
            column.Set(index, box.Value);
        else if (!IsInfinite)
            column.Set(index, Digits, Places);
    }

    /// <summary>Many writers pad with zeros, as in 1.000000000000e+00.</summary>
    private static ModelNumber Trimmed(long digits, int places)
    {
        while (places > 0 && digits % 10 == 0)
        {
            digits /= 10;
            places--;
        }
        return new(digits, digits == 0 ? 0 : places);
    }
}
