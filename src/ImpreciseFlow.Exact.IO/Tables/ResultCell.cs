using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>Text, which no format may take for anything else, or an exact number. The default is empty.</summary>
internal readonly record struct ResultCell
{
    /// <summary>A double keeps every decimal of so many significant digits, and a spreadsheet shows no more.</summary>
    public const int RoundedDigits = 15;

    private readonly string? text;
    private readonly Polynomial? speltOut;

    private ResultCell(string? text, Rational? number, Polynomial? speltOut = null)
    {
        this.text = text;
        this.speltOut = speltOut;
        Number = number;
    }

    /// <summary>Null if the cell is written as text.</summary>
    public Rational? Number { get; }

    /// <summary>Whether it is a number, even one that is written as text.</summary>
    public bool IsNumeric => Number is not null || speltOut is not null;

    /// <summary>The text, or the number in full.</summary>
    public string Text => Number is { } number ? NumberText.Readable(number) : text ?? "";

    /// <summary>Null unless it is numeric.</summary>
    public Rational? Rounded
    {
        get
        {
            if (Number is { } number)
                return Rational.Parse(NumberText.Rounded(number, RoundedDigits));
            return speltOut is { } value ? Rational.Parse(value.ToDecimalString(RoundedDigits)) : null;
        }
    }

    public static implicit operator ResultCell(string? text) => new(text, null);

    public static implicit operator ResultCell(Rational? number) => new(null, number);

    public static implicit operator ResultCell(Rational number) => new(null, number);

    public static implicit operator ResultCell(int number) => new(null, number);

    /// <summary>A number if it is rational, and else text such as "3 + 2π".</summary>
    public static implicit operator ResultCell(Polynomial value) =>
        value.IsRational ? new(null, value[0]) : new(value.ToString(), null, value);

    /// <summary>Text that no option makes a reader round.</summary>
    public static ResultCell AsFraction(Rational number) =>
        new($"{number.Numerator}/{number.Denominator}", null, number);
}
