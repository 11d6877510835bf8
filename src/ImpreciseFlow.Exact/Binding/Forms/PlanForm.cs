using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Binding.Forms;

/// <summary>
/// A matrix with the problem's rows and columns, or with a row and a column for each node. It may be flattened.
/// </summary>
internal sealed class PlanForm() : AnswerForm("plan", "a plan")
{
    /// <summary>
    /// Labels that count may be the problem's, or only pandas' own. And without labels, a network's nodes may stand in
    /// the order of their numbers or names, or in that of the file.
    /// </summary>
    public override bool MayMeanLabels(StatedArrays data, FormContext context) =>
        Shaped(data, context) is var (plan, lines)
        && (IsOpen(plan.RowLabels, lines.Rows, context) || IsOpen(plan.ColumnLabels, lines.Columns, context));

    public override Fit<Placement> Read(StatedArrays data, FormContext context)
    {
        if (Shaped(data, context) is not var (plan, lines))
            return Fit<Placement>.NotMine;
        bool isLabelled = plan.RowLabels is not null || plan.ColumnLabels is not null;
        bool isPromised = context.Ids switch
        {
            NodeIds.Names => isLabelled,
            NodeIds.Positions => !isLabelled && lines.Rows.Numbers is null,
            _ => true,
        };
        return OfCells(plan, lines, context).With(placement => placement with { IsPromised = isPromised });
    }

    public static Fit<Placement> OfCells(NumberArray matrix, MatrixLayout lines, FormContext context)
    {
        var amounts = matrix.Amounts("plan");
        var rows = Nodes(matrix.RowLabels, lines.Rows, "row", context);
        var columns = Nodes(matrix.ColumnLabels, lines.Columns, "column", context);
        if ((amounts.Value, rows.Value, columns.Value) is not ({ } values, { } tails, { } heads))
            return (amounts.Misfit ?? rows.Misfit ?? columns.Misfit)!;
        var network = context.Network;
        if (matrix.Stored is null && IsArcOrder(tails, heads, network))
            return new Placement(values);

        (int, int, Rational) CellAt(int index)
        {
            var (row, column) = matrix.Cell(index);
            return (tails[row], heads[column], values[index]);
        }
        return Placement.OfCells(network, values.NonZeroIndexes().Select(CellAt));
    }

    /// <summary>The data as a matrix, and the lines that it is for. Null if they have the shape of no plan.</summary>
    private static (NumberArray Plan, MatrixLayout Lines)? Shaped(StatedArrays data, FormContext context)
    {
        if (!context.IsNamed && HasAnAssignmentsBrackets(data, context))
            return null;
        var question = context.Network.Question;
        if (data.Matrix is { Shape: [var rows, var columns] } matrix)
        {
            if (context.Lines is { } lines && (rows, columns) == (lines.Rows.Count, lines.Columns.Count))
                return (matrix, lines);
            int nodes = context.Network.OwnNodes;
            if (question.Matrix is null && (rows, columns) == (nodes, nodes))
                return (matrix, context.Nodes);
        }

        if (data.Vector is not { } list || (context.IsNamed ? context.Lines : question.Matrix) is not { } flattened)
            return null;
        int[] shape = [flattened.Rows.Count, flattened.Columns.Count];
        return list.Values.Count == (long)shape[0] * shape[1]
            ? (list with { Shape = shape, RowLabels = null, ColumnLabels = null }, flattened)
            : null;
    }

    private static bool HasAnAssignmentsBrackets(StatedArrays data, FormContext context) =>
        data.Grouping switch
        {
            Grouping.NamedRowsAndColumns => true,
            Grouping.TupleOfLists => context.IsAssignment && data.TwoLists is not null,
            Grouping.ListOfTuples => context.IsAssignment && data.Matrix?.Shape is [_, 2],
            _ => false,
        };

    private static bool IsOpen(string[]? labels, MatrixSide side, FormContext context)
    {
        if (!NumberArray.IsCounting(labels))
            return false;
        bool mayBeNames = side.Numbers is not null && labels?.All(label => side.Find(label) is not null) == true;
        return (mayBeNames || context.Network.Question.Matrix is null) && !Sorted(side).SequenceEqual(side.Nodes);
    }

    private static IEnumerable<int> Sorted(MatrixSide side) =>
        Enumerable
            .Range(0, side.Count)
            .OrderBy(line => side.Numbers?[line])
            .ThenBy(line => side.Labels[line], StringComparer.Ordinal)
            .Select(line => side.Nodes[line]);

    /// <summary>The node of each of a plan's rows, or columns.</summary>
    private static Fit<int[]> Nodes(string[]? labels, MatrixSide side, string what, FormContext context)
    {
        if (!IsOpen(labels, side, context))
            return side.Order(labels, what).With(lines => Array.ConvertAll(lines, line => side.Nodes[line]));
        return context.Ids == NodeIds.Names ? Sorted(side).ToArray() : side.Nodes;
    }

    private static bool IsArcOrder(int[] tails, int[] heads, Network network)
    {
        if ((long)tails.Length * heads.Length != network.OwnArcs)
            return false;
        int[] room = new int[heads.Length];
        for (int row = 0; row < tails.Length; row++)
        {
            int start = row * heads.Length;
            if (network.Tails.Slice(start, room).ContainsAnyExcept(tails[row]))
                return false;
            if (!network.Heads.Slice(start, room).SequenceEqual(heads))
                return false;
        }
        return true;
    }
}
