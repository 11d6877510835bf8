using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>Text, which no format may take for anything else, or an exact number. The default is empty.</summary>
internal readonly record struct ResultCell
{
    private readonly string? text;

    private ResultCell(string? text, Rational? number)
    {
        this.text = text;
        Number = number;
    }

    /// <summary>Null if the cell is text.</summary>
    public Rational? Number { get; }

    /// <summary>The text, or the number in full.</summary>
    public string Text => Number is { } number ? NumberText.Readable(number) : text ?? "";

    public static implicit operator ResultCell(string? text) => new(text, null);

    public static implicit operator ResultCell(Rational? number) => new(null, number);

    public static implicit operator ResultCell(Rational number) => new(null, number);

    public static implicit operator ResultCell(int number) => new(null, number);

    /// <summary>A number if it is rational, and else text such as "3 + 2π".</summary>
    public static implicit operator ResultCell(Polynomial value) =>
        value.IsRational ? new(null, value[0]) : new(value.ToString(), null);
}
