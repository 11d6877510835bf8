using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Binding.Forms;

/// <summary>A form whose numbers are the indexes of rows and columns.</summary>
internal abstract class AssignmentForm(string name, string meaning) : AnswerForm(name, meaning)
{
    public sealed override bool HasIndexes => true;

    public sealed override bool MayMeanLabels(StatedArrays data, FormContext context) =>
        IsMeant(data, context) && context.Lines?.HasOwnNumbers == true;

    public sealed override Fit<Placement> Read(StatedArrays data, FormContext context) =>
        IsMeant(data, context) && context.Lines is { } lines ? Read(data, lines, context) : Fit<Placement>.NotMine;

    protected abstract Fit<Placement> Read(StatedArrays data, MatrixLayout lines, FormContext context);

    /// <summary>SciPy's way of counting.</summary>
    protected static bool IsUsual(FormContext context) => context is { First: 0, Ids: not NodeIds.Names };

    /// <summary>Each line's position, with that of the partner that the list gives it, if any.</summary>
    protected static Fit<List<(int Line, int Partner)>> Partners(
        NumberArray list,
        MatrixSide side,
        string what,
        FormContext context
    )
    {
        var gaps = list.Gaps.Select(gap => gap.Index).ToHashSet();
        List<(int, int)> partners = [];
        foreach (var (line, index) in list.Values.Index())
        {
            if (gaps.Contains(line) || context.MeansNone(side, index))
                continue;
            if (context.Find(side, index) is not { } partner)
                return context.NoLine(side, index, what);
            partners.Add((line, partner));
        }
        return partners;
    }

    protected static Fit<Placement> OfIndexes(
        IEnumerable<(Rational Row, Rational Column)> pairs,
        bool isPromised,
        FormContext context
    )
    {
        var (rows, columns, _) = context.Lines!;
        List<(int, int)> positions = [];
        foreach (var pair in pairs)
        {
            if (context.Find(rows, pair.Row) is not { } row)
                return context.NoLine(rows, pair.Row, "row");
            if (context.Find(columns, pair.Column) is not { } column)
                return context.NoLine(columns, pair.Column, "column");
            positions.Add((row, column));
        }
        return Placement.OfPairs(positions, context).With(placement => placement with { IsPromised = isPromised });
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
    protected override Fit<Placement> Read(StatedArrays data, MatrixLayout lines, FormContext context)
    {
        if (data.Vector is { } list && list.Values.Count == lines.Rows.Count)
        {
            return Partners(list, lines.Columns, "column", context)
                .Then(assigned => Placement.OfPairs(assigned, context))
                .With(placement => placement with { IsPromised = IsUsual(context) });
        }
        if (data.Grouping is Grouping.NamedRowsAndColumns or Grouping.ListOfTuples)
            return Fit<Placement>.NotMine;
        if (data.TwoLists is not var (columnOf, rowOf))
            return Fit<Placement>.NotMine;
        if (columnOf.Values.Count != lines.Rows.Count || rowOf.Values.Count != lines.Columns.Count)
            return Fit<Placement>.NotMine;

        var pairs = Partners(columnOf, lines.Columns, "column", context).Value;
        var inverse = Partners(rowOf, lines.Rows, "row", context).Value?.Select(pair => (pair.Partner, pair.Line));
        bool agree = pairs is not null && inverse is not null && pairs.ToHashSet().SetEquals(inverse);
        return agree ? Placement.OfPairs(pairs!, context) : Fit<Placement>.NotMine;
    }
}

/// <summary>Only when named, since the same list would fit as columns too.</summary>
internal sealed class RowsForm() : AssignmentForm("rows", "the row of each column")
{
    protected override Fit<Placement> Read(StatedArrays data, MatrixLayout lines, FormContext context)
    {
        if (!context.IsNamed || data.Vector is not { } list || list.Values.Count != lines.Columns.Count)
            return Fit<Placement>.NotMine;
        return Partners(list, lines.Rows, "row", context)
            .Then(inverse => Placement.OfPairs(inverse.Select(pair => (pair.Partner, pair.Line)), context));
    }
}

internal sealed class RowsAndColumnsForm() : AssignmentForm("rows-columns", "a list of rows and a list of columns")
{
    protected override Fit<Placement> Read(StatedArrays data, MatrixLayout lines, FormContext context)
    {
        if (data.TwoLists is not var (rows, columns) || (data.Grouping == Grouping.ListOfTuples && !context.IsNamed))
            return Fit<Placement>.NotMine;
        if (rows.Values.Count != columns.Values.Count)
        {
            return new InputException(
                $"there are {rows.Size} rows for {columns.Size} columns. Give one of each for every pair."
            );
        }

        // Two short lines of text are as likely two pairs.
        bool isPromised = IsUsual(context) && (data.Grouping != Grouping.Lines || rows.Values.Count != 2);
        if ((rows.Finite("rows").Misfit ?? columns.Finite("columns").Misfit) is { } gap)
            return gap;
        return OfIndexes(rows.Values.Zip(columns.Values), isPromised, context);
    }
}

internal sealed class PairsForm() : AssignmentForm("pairs", "pairs of a row and a column")
{
    protected override Fit<Placement> Read(StatedArrays data, MatrixLayout lines, FormContext context)
    {
        bool areTwoLists =
            data.Grouping is Grouping.TupleOfLists or Grouping.NamedRowsAndColumns && data.TwoLists is not null;
        bool isOneLine = data.Grouping == Grouping.Lines && data.Vector?.Values.Count == 2;
        var matrix = data.Items is [{ Values.Count: 0 }] || isOneLine ? data.Items[0] : data.Matrix;
        if (matrix is not { Stored: null } || (areTwoLists && !context.IsNamed))
            return Fit<Placement>.NotMine;
        if (matrix.Shape is not [_, 2] && matrix.Values.Count > 0 && !isOneLine)
            return Fit<Placement>.NotMine;

        bool isPromised = context is { First: 0, Ids: NodeIds.Positions };
        return matrix
            .Finite("pairs")
            .Then(indexes => OfIndexes(indexes.Chunk(2).Select(pair => (pair[0], pair[1])), isPromised, context));
    }
}
