using System.Collections.ObjectModel;
using ImpreciseFlow.Exact.Binding;

namespace ImpreciseFlow.Exact.Formats;

/// <summary>The character between a number's whole part and its fraction.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>What a cost written as a bare list means.</summary>
public enum ListMeaning
{
    /// <summary>[min, max], or a triangle's corners [min, peak, max].</summary>
    Ends,

    /// <summary>[center, width], or [mean, left, right].</summary>
    Center,
}

/// <summary>What a row or a column of a matrix means if it is wholly empty.</summary>
internal enum Emptiness
{
    /// <summary>It is a line whose cells are all forbidden.</summary>
    Forbidden,

    /// <summary>It is no line of the matrix.</summary>
    Ignored,
}

/// <summary>Settles what a file leaves open. Without these, an ambiguous file is refused, never guessed at.</summary>
public sealed record ReadOptions
{
    /// <summary>
    /// Takes each decimal as the nearest double, which is what a floating-point solver saw. Fractions stay exact.
    /// </summary>
    public bool AsBinary64 { get; init; }

    /// <summary>Settles numbers such as <c>1,234</c>.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Settles costs such as <c>[2, 5]</c>.</summary>
    public ListMeaning? Lists { get; init; }

    /// <summary>
    /// The code page of a file that is not Unicode, such as <c>windows-1250</c>. The default is <c>windows-1252</c>.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>Settles whether an answer's numerals are the nodes' names or their positions.</summary>
    public NodeIds? NodeIds { get; init; }

    /// <summary>Settles which form a problem's data have, such as <c>assignment</c> or <c>edges</c>.</summary>
    public string? ProblemForm { get; init; }

    /// <summary>Settles which form an answer's data have, such as <c>plan</c> or <c>columns</c>.</summary>
    public string? AnswerForm { get; init; }

    /// <summary>Settles whether an answer counts rows and columns from 0 or from 1.</summary>
    public int? CountFrom { get; init; }

    /// <summary>
    /// The column or key that holds each field, such as <c>cost</c> → <c>km</c>, where its name does not say so.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Columns and keys to ignore.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    /// <summary>The sheet of a workbook that holds the problem, where several could.</summary>
    public string? Sheet { get; init; }

    internal AnswerHints AnswerHints =>
        new()
        {
            NodeIds = NodeIds,
            Form = AnswerForm,
            CountFrom = CountFrom,
            Headers = AnswerHeaders,
        };

    /// <summary>Settles which edges of a problem's matrix of numbers are labels.</summary>
    internal Headers? Headers { get; init; }

    /// <summary>The same for an answer's.</summary>
    internal Headers? AnswerHeaders { get; init; }

    /// <summary>
    /// Settles what a matrix's empty rows and columns are, and the cells that a sparse one leaves out.
    /// </summary>
    internal Emptiness? Empty { get; init; }

    /// <summary>Whether an assignment's lines have a cost for staying out, so that even an empty one counts.</summary>
    internal bool PricesUnmatched { get; init; }

    /// <summary>Whether the numbers are gains, so that a heading that says so is no surprise.</summary>
    internal bool Maximizes { get; init; }

    /// <summary>Hears of each header of <see cref="Columns"/> that is met.</summary>
    internal Action<string>? MetColumn { get; init; }

    /// <summary>Hears of each thing that was assumed or ignored.</summary>
    public Action<string>? Note { get; init; }
}
