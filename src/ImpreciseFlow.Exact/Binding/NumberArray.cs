using System.Globalization;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>A number, a vector or a matrix, row by row, from any kind of file.</summary>
/// <param name="Shape">The length of each dimension.</param>
/// <param name="Values">The values, with zeros in the gaps.</param>
/// <param name="Gaps">
/// The indexes that hold no finite number, ascending: each with an infinity's sign, or 0 for null.
/// </param>
internal sealed record NumberArray(int[] Shape, Column Values, List<(int Index, int Sign)> Gaps)
{
    /// <summary>The labels of a matrix's rows, or of a vector's entries.</summary>
    public string[]? RowLabels { get; init; }

    public string[]? ColumnLabels { get; init; }

    /// <summary>
    /// For a sparse matrix, the cell of each value, in the order of the rows. Null if every cell has one.
    /// </summary>
    public (int Row, int Column)[]? Stored { get; init; }

    /// <summary>How the file spells each value. Null if it is binary.</summary>
    public Func<int, string>? TextOf { get; init; }

    /// <summary>Whether its numbers were held in single precision.</summary>
    public bool IsSingle { get; init; }

    /// <summary>Whether it is a table's cells. Its gaps are then empty cells, and no amount.</summary>
    public bool IsTable { get; init; }

    /// <summary>Whether it is a binary matrix of floating-point numbers, which no program keeps indexes in.</summary>
    public bool IsPlanOfDoubles { get; init; }

    /// <summary>Whether its rows or its columns have labels that do more than count, as only a plan's do.</summary>
    public bool NamesItsLines =>
        Shape.Length == 2 && !(IsCounting(RowLabels) && (IsCounting(ColumnLabels) || HeadPairs(ColumnLabels)));

    public string Size => Shape is [] ? "one number" : string.Join(" × ", Shape);

    /// <summary>Whether it is a plain list, or a matrix of one row or one column.</summary>
    public bool IsVector => Shape.Count(length => length != 1) <= 1 && Stored is null;

    public static NumberArray Of(Column values) => new([values.Count], values, []);

    /// <summary>Whether labels only number their lines, as pandas' 0, 1, … and R's 1, 2, … or V1, V2, … do.</summary>
    public static bool IsCounting(string[]? labels)
    {
        // A writer of floats spells them 0.0, 1.0, ….
        static bool Is(string label, string prefix, int number) =>
            label == $"{prefix}{number}"
            || (
                prefix == ""
                && decimal.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
                && value == number
            );
        bool Counts(string prefix, int first) =>
            labels.Index().All(label => Is(label.Item, prefix, label.Index + first));
        return labels is null || Counts("", 0) || Counts("", 1) || Counts("V", 1) || Counts("X", 1);
    }

    /// <summary>Whether the labels say "row" and "column".</summary>
    public static bool HeadPairs(string[]? labels) =>
        labels is [var first, var second] && IsWordFor(first, "row") && IsWordFor(second, "col");

    private static bool IsWordFor(string label, string side) =>
        label.StartsWith(side, StringComparison.OrdinalIgnoreCase) && !label.Any(char.IsDigit);

    /// <summary>The values of a vector that has no gaps.</summary>
    public Column Vector(string name)
    {
        if (!IsVector)
        {
            throw new InputException(
                $"'{name}' is {Size}, and a plain list belongs there. Check the names of the arrays."
            );
        }
        return Finite(name).OrThrow()!;
    }

    public Fit<Column> Finite(string name) =>
        Gaps is [var gap, ..]
            ? new InputException($"'{name}' is infinite or missing at {Position(gap.Index)}. Give a finite number.")
            : Values;

    /// <summary>The values as flows.</summary>
    public Fit<Column> Amounts(string name) => IsTable ? Values : Finite(name);

    public PrintedTotal AsTotal(int index)
    {
        var total = TextOf is null
            ? new(Values[index], Notation.Decimal)
            : PrintedTotal.Spelt(Values[index], TextOf(index));
        return total with { IsSingle = IsSingle };
    }

    /// <summary>The cell of a matrix's value.</summary>
    public (int Row, int Column) Cell(int index) => Stored?[index] ?? Math.DivRem(index, Shape[1]);

    /// <summary>As NumPy indexes it.</summary>
    public string Position(int index) =>
        Shape.Length == 2 ? $"[{Cell(index).Row}, {Cell(index).Column}]" : $"[{index}]";

    /// <summary>The values from one index up to another, as a vector.</summary>
    public NumberArray Slice(int start, int end) => Picked([end - start], [.. Enumerable.Range(start, end - start)]);

    /// <summary>The values at these indexes, in this shape.</summary>
    public NumberArray Picked(int[] shape, int[] indexes)
    {
        var signs = Gaps.ToDictionary();
        var gaps = indexes
            .Index()
            .Where(entry => signs.ContainsKey(entry.Item))
            .Select(entry => (entry.Index, signs[entry.Item]));
        return new(shape, Values.Pick(indexes), [.. gaps])
        {
            TextOf = TextOf is null ? null : index => TextOf(indexes[index]),
            IsSingle = IsSingle,
            IsTable = IsTable,
        };
    }

    /// <summary>Vectors of one length as the rows of a matrix; or null if they are something else.</summary>
    public static NumberArray? Stack(IReadOnlyList<NumberArray> rows)
    {
        int length = rows[0].Values.Count;
        if (rows.Any(row => row.Shape.Length != 1 || row.Values.Count != length))
            return null;
        var gaps = rows.SelectMany((row, index) => row.Gaps.Select(gap => (index * length + gap.Index, gap.Sign)));
        return new([rows.Count, length], Column.Of(rows.SelectMany(row => row.Values)), [.. gaps]);
    }
}
