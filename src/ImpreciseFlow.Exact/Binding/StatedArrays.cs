using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>How a file sets its numbers apart, where that bears on their meaning.</summary>
internal enum Grouping
{
    /// <summary>Lists, as in JSON, or arrays.</summary>
    Lists,

    /// <summary>Lines of text or a table's rows, with no brackets to say where a list ends.</summary>
    Lines,

    /// <summary>Such as <c>([0, 1], [1, 0])</c>.</summary>
    TupleOfLists,

    /// <summary>Such as <c>[(0, 1), (1, 0)]</c>.</summary>
    ListOfTuples,

    /// <summary>Two lists that the file calls rows and columns.</summary>
    NamedRowsAndColumns,
}

/// <summary>An answer's numbers that only their order and shape give a meaning: one array, or a few.</summary>
internal sealed record StatedArrays(IReadOnlyList<NumberArray> Items, Grouping Grouping = Grouping.Lists)
{
    public StatedArrays(NumberArray only, Grouping grouping = Grouping.Lists)
        : this([only], grouping) { }

    /// <summary>Whether they were printed by a language that counts from 1.</summary>
    public bool MayWellCountFromOne { get; init; }

    /// <summary>Null unless the numbers are one list, with no labels that mean anything, and no lone pair.</summary>
    public NumberArray? Vector =>
        Items is [{ IsVector: true } only]
        && (Grouping, only.Shape) is not (Grouping.ListOfTuples, [1, 2 or 3])
        && NumberArray.IsCounting(only.RowLabels)
        && NumberArray.IsCounting(only.ColumnLabels)
            ? only
            : null;

    /// <summary>Null unless they are one matrix, or the rows of one.</summary>
    public NumberArray? Matrix =>
        Items switch
        {
            [] => null,
            [var only] => only.Shape.Length == 2 ? only : null,
            _ => NumberArray.Stack(Items),
        };

    /// <summary>Null unless they are two lists, or a matrix of two rows.</summary>
    public (NumberArray First, NumberArray Second)? TwoLists =>
        Items switch
        {
            [{ Shape.Length: 1 } first, { Shape.Length: 1 } second] => (first, second),
            [{ Shape: [2, var length], RowLabels: null, Stored: null } both] => (
                both.Slice(0, length),
                both.Slice(length, 2 * length)
            ),
            _ => null,
        };

    public string Size
    {
        get
        {
            if (Items is [{ Shape.Length: 2 } matrix])
                return $"a matrix of {matrix.Size}";
            var sizes = Items.Select(item => item.Shape.Length == 1 ? $"a list of {item.Size}" : item.Size);
            return Words.Some(sizes, Items.Count, most: 3);
        }
    }
}
