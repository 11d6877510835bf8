using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>A matrix of costs without supplies and demands, which is an assignment problem.</summary>
internal static partial class AssignmentMatrix
{
    public static Problem Read(Table table, ReadOptions options)
    {
        var matrix = new MatrixTable(table, options);
        RequireNoMargins(matrix);
        var network = new RecordedNetwork(options);
        var title = table.Rows[..matrix.Top].SelectMany(row => row.Cells).Append(table.Rows[matrix.Top][0]);
        if (!options.Maximizes && table.SpeaksOfGains(title) is { } doubt)
            network.Assume(doubt);
        if (matrix.HasDoubtfulLabels)
        {
            network.Assume(
                $"the first row and the first column of {table.Name} are labels. "
                    + $"To be sure, give {Setting.Headers.Is("both")}; "
                    + $"if they are costs, give {Setting.Headers.Is("none")}"
            );
        }

        var rows = MatrixSide.From(0, matrix.RowLabels ?? MatrixSide.Numerals(matrix.Rows.Count));
        var columns = MatrixSide.From(rows.Count, matrix.ColumnLabels ?? MatrixSide.Numerals(matrix.ColumnCount));
        var layout = new MatrixLayout(rows, columns, IsAssignment: true);
        string[] names =
        [
            .. Enumerable.Range(0, rows.Count + matrix.ColumnCount).Select(node => layout.Describe(node)!),
        ];
        table.Within(table.Rows[matrix.Top], () =>
        {
            foreach (var (node, name) in names.Index())
                network.AddNode(name, node < rows.Count ? 1 : -1);
        });
        network.Expect((long)rows.Count * matrix.ColumnCount);
        foreach (var (tail, row) in matrix.Rows.Index())
            table.Within(row, () => ReadCosts(matrix, row, tail, network, options));
        var built = network.Build();
        return new(built.With(built.Question with { Matrix = layout }));
    }

    private static void ReadCosts(MatrixTable matrix, Row row, int tail, RecordedNetwork network, ReadOptions options)
    {
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            int head = matrix.Rows.Count + column;
            var numbers = matrix.Reader(row, column);
            if (network.TryAddCell(tail, head, matrix.Span(row, column), numbers))
                continue;
            string cell = matrix.Cell(row, column);
            if (!MatrixTable.IsForbidden(cell, options))
                network.AddCell(tail, head, cell, numbers);
        }
    }

    /// <summary>Margins under other names must not be taken for costs.</summary>
    private static void RequireNoMargins(MatrixTable matrix)
    {
        if ((matrix.RowLabels ?? []).Concat(matrix.ColumnLabels ?? []).FirstOrDefault(Margin().IsMatch) is { } label)
        {
            throw new InputException(
                $"{matrix.Table.Name}: {InputException.Quote(label)} looks like a margin, and not like costs. "
                    + "Head the last column 'supply' and the last row 'demand', or remove the margins."
            );
        }
    }

    [GeneratedRegex(
        @"^(totals?|sums?|suppl\w*|demands?|capacit\w*|availab\w*|requir\w*|stock|needs?)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Margin();
}
