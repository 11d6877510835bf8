using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Binding.Forms;

/// <summary>A form whose numbers are the indexes of rows and columns.</summary>
internal abstract class AssignmentForm(string name, string meaning) : AnswerForm(name, meaning)
{
    public sealed override bool HasIndexes => true;

    public sealed override bool MayMeanLabels(StatedArrays data, FormContext context) =>
        IsMeant(data, context) && context.Lines?.HasOwnNumbers == true;

    public sealed override Placement? Read(StatedArrays data, FormContext context) =>
        IsMeant(data, context) && context.Lines is { } lines ? Read(data, lines, context) : null;

    protected abstract Placement? Read(StatedArrays data, MatrixLayout lines, FormContext context);

    /// <summary>SciPy's way of counting.</summary>
    protected static bool IsUsual(FormContext context) => context is { First: 0, Ids: not NodeIds.Names };

    /// <summary>Each line's position, with that of the partner that the list gives it, if any.</summary>
    protected static List<(int Line, int Partner)> Partners(
        NumberArray list,
        MatrixSide side,
        string what,
        FormContext context
    )
    {
        var gaps = list.Gaps.Select(gap => gap.Index).ToHashSet();
        var given = list
            .Values.Index()
            .Where(entry => !gaps.Contains(entry.Index) && !context.MeansNone(side, entry.Item));
        return [.. given.Select(entry => (entry.Index, context.Line(side, entry.Item, what)))];
    }

    protected static Placement OfIndexes(IEnumerable<(Rational Row, Rational Column)> pairs, FormContext context)
    {
        var (rows, columns, _) = context.Lines!;
        var positions = pairs.Select(pair =>
            (context.Line(rows, pair.Row, "row"), context.Line(columns, pair.Column, "column"))
        );
        return Placement.OfPairs(positions, context);
    }

    private static bool IsMeant(StatedArrays data, FormContext context)
    {
        if (context.IsNamed)
            return true;
        bool isPlainlyAPlan = data.Items.Any(item => item.NamesItsLines || item.IsPlanOfDoubles);
        return !isPlainlyAPlan && (context.IsAssignment || data.Grouping == Grouping.NamedRowsAndColumns);
    }
}

/// <summary>It may be followed by the row of each column, which then says the same again.</summary>
internal sealed class ColumnsForm() : AssignmentForm("columns", "the column of each row")
{
    protected override Placement? Read(StatedArrays data, MatrixLayout lines, FormContext context)
    {
        if (data.Vector is { } list && list.Values.Count == lines.Rows.Count)
        {
            var assigned = Partners(list, lines.Columns, "column", context);
            return Placement.OfPairs(assigned, context) with { IsPromised = IsUsual(context) };
        }
        if (data.Grouping is Grouping.NamedRowsAndColumns or Grouping.ListOfTuples)
            return null;
        if (data.TwoLists is not var (columnOf, rowOf))
            return null;
        if (columnOf.Values.Count != lines.Rows.Count || rowOf.Values.Count != lines.Columns.Count)
            return null;

        var pairs = Partners(columnOf, lines.Columns, "column", context);
        var inverse = Partners(rowOf, lines.Rows, "row", context).Select(pair => (pair.Partner, pair.Line));
        return pairs.ToHashSet().SetEquals(inverse) ? Placement.OfPairs(pairs, context) : null;
    }
}

/// <summary>Only when named, since the same list would fit as columns too.</summary>
internal sealed class RowsForm() : AssignmentForm("rows", "the row of each column")
{
    protected override Placement? Read(StatedArrays data, MatrixLayout lines, FormContext context)
    {
        if (!context.IsNamed || data.Vector is not { } list || list.Values.Count != lines.Columns.Count)
            return null;
        var inverse = Partners(list, lines.Rows, "row", context);
        return Placement.OfPairs(inverse.Select(pair => (pair.Partner, pair.Line)), context);
    }
}

internal sealed class RowsAndColumnsForm() : AssignmentForm("rows-columns", "a list of rows and a list of columns")
{
    protected override Placement? Read(StatedArrays data, MatrixLayout lines, FormContext context)
    {
        if (data.TwoLists is not var (rows, columns) || (data.Grouping == Grouping.ListOfTuples && !context.IsNamed))
            return null;
        if (rows.Values.Count != columns.Values.Count)
        {
            throw new InputException(
                $"there are {rows.Size} rows for {columns.Size} columns. Give one of each for every pair."
            );
        }

        // Two short lines of text are as likely two pairs.
        bool isPromised = IsUsual(context) && (data.Grouping != Grouping.Lines || rows.Values.Count != 2);
        return OfIndexes(rows.Finite("rows").Zip(columns.Finite("columns")), context) with { IsPromised = isPromised };
    }
}

internal sealed class PairsForm() : AssignmentForm("pairs", "pairs of a row and a column")
{
    protected override Placement? Read(StatedArrays data, MatrixLayout lines, FormContext context)
    {
        bool areTwoLists =
            data.Grouping is Grouping.TupleOfLists or Grouping.NamedRowsAndColumns && data.TwoLists is not null;
        bool isOneLine = data.Grouping == Grouping.Lines && data.Vector?.Values.Count == 2;
        var matrix = data.Items is [{ Values.Count: 0 }] || isOneLine ? data.Items[0] : data.Matrix;
        if (matrix is not { Stored: null } || (areTwoLists && !context.IsNamed))
            return null;
        if (matrix.Shape is not [_, 2] && matrix.Values.Count > 0 && !isOneLine)
            return null;

        var pairs = matrix.Finite("pairs").Chunk(2).Select(pair => (pair[0], pair[1]));
        return OfIndexes(pairs, context) with { IsPromised = context is { First: 0, Ids: NodeIds.Positions } };
    }
}
