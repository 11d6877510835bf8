using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Text;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>
/// A table that is a matrix of numbers without margins. It has labels on both sides, or only on top, or none.
/// </summary>
internal sealed class MatrixTable
{
    private readonly int firstColumn;

    public MatrixTable(Table table, ReadOptions options)
    {
        Table = table;
        Top = FindTop(table);
        var head = table.Rows[Top];
        bool hasHeader = HasHeader(table, Top);
        table.RequireUnmergedBelow(head);
        Rows = table.Rows[(hasHeader ? Top + 1 : Top)..];
        int indent = table.Indent(Top);
        bool hasLabels = Rows.TrueForAll(row => !IsValue(row[indent])) || (hasHeader && head[indent] == "");
        firstColumn = hasLabels ? indent + 1 : indent;
        ColumnCount = table.Rows.Skip(Top).Max(row => row.Width) - firstColumn;
        RowLabels = hasLabels ? [.. Rows.Select(row => row[indent])] : null;
        ColumnLabels = hasHeader
            ? [.. Enumerable.Range(firstColumn, ColumnCount).Select(column => head[column])]
            : null;
        Numbers = NumberReader.ForCells(
            options,
            Rows.SelectMany(row => row.TellingFrom(firstColumn)),
            table.Semicolons
        );
        if (hasLabels && Rows.Find(row => row[indent] == "") is { } unnamed)
        {
            throw new InputException(
                $"{table.Place(unnamed.Number)}: the row has no label, and the others have. Label it, or remove it."
            );
        }
        if (Rows.Find(row => row.Count < firstColumn + ColumnCount) is { } cut)
        {
            throw new InputException(
                $"{table.Place(cut.Number)}: the row is shorter than the others. "
                    + "The file may be cut short; an empty cell needs its separator."
            );
        }
    }

    public Table Table { get; }

    /// <summary>The index of its first row in the table.</summary>
    public int Top { get; }

    /// <summary>The rows of values.</summary>
    public List<Row> Rows { get; }

    public int ColumnCount { get; }

    public string[]? RowLabels { get; }

    public string[]? ColumnLabels { get; }

    private NumberReader Numbers { get; }

    /// <summary>Whether the labels are numerals that do not count, and so could be values.</summary>
    public bool HasDoubtfulLabels =>
        !Table.HasLabels
        && RowLabels is { } rows
        && ColumnLabels is { } columns
        && rows.Concat(columns).All(IsValue)
        && !(Counts(rows) && Counts(columns));

    /// <summary>The index of the matrix's first row, or −1 if the table is no matrix.</summary>
    public static int FindTop(Table table)
    {
        int top = BelowTitle(table);
        if (top < 0)
            return -1;
        var body = table.Rows[(HasHeader(table, top) ? top + 1 : top)..];
        int indent = table.Indent(top);
        // A few cells that are no numbers do not make it something else. Reading them then names the place.
        var head = table.Rows[top];
        var cells = body.SelectMany(row => row.From(indent + 1));
        int strays = body.SelectMany(row => row.TellingFrom(indent + 1)).Count(cell => !IsValue(cell));
        bool hasFewStrays =
            strays == 0 || (IsValue(head[indent]) && 3L * strays <= cells.Count(NumberReader.LooksNumeric));
        bool isNumeric = hasFewStrays && body.Exists(row => row.Cells.Any(NumberReader.LooksNumeric));
        // Words over columns of numbers alone are the headers of a table of something else, unless they only count, as
        // R's do.
        bool isRecords =
            body.Count < table.Rows.Count - top
            && head[indent] is not ("" or "V1" or "X1")
            && body.Exists(row => IsValue(row[indent]));
        return isNumeric && !isRecords ? top : -1;
    }

    /// <summary>
    /// The rows of a title have one cell, and no number. So has the header of a single labelled column.
    /// </summary>
    public static int BelowTitle(Table table)
    {
        int top = table.Rows.FindIndex(row =>
            row.HasSeveralValues || row.Cells.Any(cell => cell != "" && IsValue(cell))
        );
        int header = table.Rows.FindIndex(0, top + 1, row => row is { Indent: 1, Width: 2 });
        bool HasLabelAndCell(Row row) => row is { Indent: 0, Width: <= 2 };
        return header >= 0 && table.Rows.Skip(header + 1).All(HasLabelAndCell) ? header : top;
    }

    /// <summary>An empty cell, a dash, a word for nothing, or the infinity that no optimum would take.</summary>
    public static bool IsForbidden(string cell, ReadOptions options) =>
        cell is not [.., >= '0' and <= '9']
        && (
            cell is "" or "-" or "–" or "—"
            || NumberWords.IsNothing(cell)
            || NumberWords.IsNaN(cell)
            || NumberReader.MeansUnlimited(options.Maximizes && cell[0] == '-' ? cell[1..] : cell)
        );

    public NumberReader Reader(Row row, int column) => row.Reader(firstColumn + column, Numbers);

    public string Cell(Row row, int column) => row[firstColumn + column];

    public ReadOnlySpan<char> Span(Row row, int column) => row.Span(firstColumn + column);

    public static bool IsValue(string cell) =>
        NumberReader.LooksNumeric(cell) || IsForbidden(cell, new() { Maximizes = true });

    /// <summary>Whether labels go 0, 1, … or 1, 2, ….</summary>
    private static bool Counts(string[] labels) => labels.Length > 0 && NumberArray.IsCounting(labels);

    private static bool AreIdentifiers(string[] labels) =>
        labels.All(label => label != "" && label.All(char.IsAsciiDigit)) && labels.Distinct().Count() == labels.Length;

    /// <summary>Whether distinct integers stand beside and below an empty corner.</summary>
    public static bool MayHaveLabels(Table table, int top)
    {
        int indent = table.Indent(top);
        var head = table.Rows[top];
        return head[indent] == ""
            && top < table.Rows.Count - 1
            && AreIdentifiers(head.Cells[(indent + 1)..head.Width])
            && AreIdentifiers([.. table.Rows.Skip(top + 1).Select(row => row[indent])]);
    }

    /// <summary>
    /// A header has a word; or its corner is no number, and what stands beside and below that can be labels.
    /// </summary>
    public static bool HasHeader(Table table, int top)
    {
        var head = table.Rows[top];
        var rest = table.Rows[(top + 1)..];
        int indent = table.Indent(top);
        if (rest is [] || table.HasLabels)
            return rest is not [];
        string[] beside = [.. head.Cells.Skip(indent + 1).Where(cell => cell != "")];
        string[] below = [.. rest.Select(row => row[indent])];
        if (!beside.All(IsValue))
            return true;
        if (head[indent] != "")
            return !IsValue(head[indent]) && beside.Length > 1 && Counts(beside);
        bool hasGaps = beside.Length < head.Width - indent - 1;
        // An empty diagonal is forbidden cells.
        bool hasEmptyDiagonal =
            rest.Count == head.Count - indent - 1 && rest.Index().All(row => row.Item[indent + 1 + row.Index] == "");
        return (Counts(beside) && !hasGaps) || !below.Any(IsValue) || (MayHaveLabels(table, top) && !hasEmptyDiagonal);
    }
}
