using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Machine;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Forms;

/// <summary>
/// Makes a network of a matrix: a node for each row and each column, and an arc for each cell that is not forbidden.
/// </summary>
internal sealed class CostMatrix
{
    private readonly NumberArray costs;

    /// <summary>The indexes of the values that are arcs; null if all are.</summary>
    private readonly int[]? allowed;

    public CostMatrix(NumberArray costs, bool isAssignment, ReadOptions options)
    {
        if (costs.Shape is not [> 0, > 0])
        {
            throw new InputException(
                $"the costs are {(costs.Shape.Length == 1 ? "a list of " : "")}{costs.Size}. "
                    + "Give a matrix, alone or with a and b; or one cost for each of start_nodes."
            );
        }
        if (costs.Shape.Sum(length => (long)length) > 2L * costs.Values.Count + Limits.EmptyLines)
        {
            throw new InputException(
                $"the matrix is {costs.Size} and stores {Words.Count(costs.Values.Count, "cell")}, "
                    + $"so more than {Limits.EmptyLines} rows and columns are empty. "
                    + "Correct its shape, or leave those out."
            );
        }
        this.costs = costs;
        var rows = Side(0, costs.RowLabels ?? MatrixSide.Numerals(costs.Shape[0]), "row");
        var columns = Side(rows.Count, costs.ColumnLabels ?? MatrixSide.Numerals(costs.Shape[1]), "column");
        Layout = new(rows, columns, isAssignment);
        allowed = AllowedCells(options);
    }

    public MatrixLayout Layout { get; }

    public Network Build(Column supplies, Column demands)
    {
        Garbage.CollectAfterStage(allowed?.Length ?? 0);
        int count = allowed?.Length ?? costs.Values.Count;
        var (tails, heads) = Ends();
        var zeros = Column.Zeros(count);
        bool[] unlimited = new bool[count];
        Array.Fill(unlimited, true);
        string[] names =
        [
            .. Enumerable.Range(0, supplies.Count + demands.Count).Select(node => Layout.Describe(node)!),
        ];
        var parts = new PolynomialColumn(allowed is null ? costs.Values : costs.Values.Pick(allowed));
        var network = new Network(
            names,
            supplies.Concat(demands.Times(-1)),
            tails,
            heads,
            zeros,
            zeros,
            unlimited,
            CostKind.Crisp,
            parts
        );
        return network.With(new Question { Matrix = Layout });
    }

    private (IndexColumn Tails, IndexColumn Heads) Ends()
    {
        int rows = Layout.Rows.Count;
        var tails = costs.Stored is null
            ? IndexColumn.OfRows(rows, Layout.Columns.Count)
            : new(Array.ConvertAll(costs.Stored, cell => cell.Row));
        var heads = costs.Stored is null
            ? IndexColumn.OfColumns(rows, Layout.Columns.Count, first: rows)
            : new(Array.ConvertAll(costs.Stored, cell => rows + cell.Column));
        return allowed is null ? (tails, heads) : (tails.Pick(allowed), heads.Pick(allowed));
    }

    private static MatrixSide Side(int firstNode, string[] labels, string line)
    {
        if (labels.Distinct().Count() < labels.Length)
            throw new InputException($"two {line}s have the same label. Give each its own.");
        return MatrixSide.From(firstNode, labels);
    }

    /// <summary>A cell is forbidden by null, or by the infinity that no optimum would take.</summary>
    private int[]? AllowedCells(ReadOptions options)
    {
        int tempting = costs.Gaps.FindIndex(gap => gap.Sign == (options.Maximizes ? 1 : -1));
        if (tempting >= 0)
        {
            string remedy = options.Maximizes ? "-inf" : $"inf, or give {Setting.Maximize}";
            throw new InputException(
                $"the cell {costs.Position(costs.Gaps[tempting].Index)} is infinitely good. "
                    + $"To forbid it, write {remedy}."
            );
        }

        var gaps = costs.Gaps.Select(gap => gap.Index);
        int[] forbidden = [.. costs.Stored is not null && Layout.IsAssignment ? StoredZeros(options) : gaps];
        return forbidden.Length == 0 ? null : AllBut(forbidden);
    }

    /// <param name="forbidden">Ascending.</param>
    private int[] AllBut(int[] forbidden)
    {
        int[] others = new int[costs.Values.Count - forbidden.Length];
        int passed = 0;
        for (int place = 0; place < others.Length; place++)
        {
            while (passed < forbidden.Length && forbidden[passed] == place + passed)
                passed++;
            others[place] = place + passed;
        }
        return others;
    }

    /// <summary>SciPy's matchings remove them. The gaps are among them.</summary>
    private List<int> StoredZeros(ReadOptions options)
    {
        var zeros = Enumerable.Range(0, costs.Values.Count).Where(index => costs.Values.Sign(index) == 0).ToList();
        if (zeros.Count > costs.Gaps.Count)
        {
            options.Note?.Invoke(
                "the zeros that the sparse matrix stores are forbidden, as in SciPy's matchings. "
                    + "To allow them, give a full matrix with inf."
            );
        }
        return zeros;
    }
}
