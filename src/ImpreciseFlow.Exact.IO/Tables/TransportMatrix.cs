using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>
/// The textbook's transport table: a row for each source and a column for each destination, supplies in the last column
/// and demands in the last row. An empty cell, or a dash, is no route. A matrix of numbers alone gets the names S1… and
/// D1….
/// </summary>
internal sealed class TransportMatrix
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly RecordedNetwork network;
    private readonly NumberReader numbers;
    private readonly List<Row> sourceRows;
    private readonly int top;
    private readonly int indent;
    private readonly int supplyColumn;
    private readonly bool isBare;

    private TransportMatrix(Table table, ReadOptions options)
    {
        this.table = table;
        this.options = options;
        network = new(options);
        top = FindTop(table);
        indent = table.Indent(top);
        supplyColumn = Header.Width - 1;
        isBare = IsBare(table, top);
        sourceRows = table.Rows[(isBare ? top : top + 1)..^1];
        var cells = sourceRows.Append(Demands).SelectMany(row => row.TellingFrom(isBare ? 0 : indent + 1));
        numbers = NumberReader.ForCells(options, cells, table.Semicolons);
    }

    private Row Header => table.Rows[top];

    private Row Demands => table.Rows[^1];

    private int FirstCostColumn => isBare ? indent : indent + 1;

    private IEnumerable<int> CostColumns => Enumerable.Range(0, supplyColumn).Skip(FirstCostColumn);

    /// <summary>The index of the matrix's first row, or −1 if the table is no matrix.</summary>
    public static int FindTop(Table table)
    {
        if (table.Rows.Count < 2)
            return -1;
        int top = table.Rows.FindIndex(row => row.HasSeveralValues);
        if (top < 0 || top == table.Rows.Count - 1)
            return -1;
        if (HasLabelledMargins(table, top))
            return top;
        if (top != MatrixTable.BelowTitle(table) && table.Rows[top].Width <= 2)
            return -1;
        var first = table.Rows[top];
        var last = table.Rows[^1];

        // A full matrix whose last cell is forbidden marks that, and does not leave it empty.
        bool hasEmptyCorner =
            last.Width == first.Width - 1 && last.Width > 0 && NumberReader.LooksNumeric(last[last.Width - 1]);
        return hasEmptyCorner && (IsBare(table, top) || first[table.Indent(top)] == "") ? top : -1;
    }

    public static bool HasLabelledMargins(Table table, int top) =>
        IsLabel(table.Rows[top][table.Rows[top].Width - 1], "suppl")
        || IsLabel(table.Rows[^1][table.Indent(top)], "demand");

    public static Network Read(Table table, ReadOptions options) => new TransportMatrix(table, options).Read();

    private Network Read()
    {
        table.RequireUnmergedBelow(Header);
        if (CostColumns.Any(column => Vocabulary.Normalise(Header[column]) is "supply" or "supplies"))
        {
            throw new InputException(
                $"{table.Place(Header.Number)}: the supplies are not in the last column. "
                    + "Remove the columns to their right."
            );
        }
        var title = table.Rows[..top].SelectMany(row => row.Cells).Append(Header[indent]);
        if (!options.Maximizes && table.SpeaksOfGains(title) is { } doubt)
            network.Assume(doubt);

        string[] sources = [.. sourceRows.Select((row, index) => isBare ? $"S{index + 1}" : row[indent])];
        var sourceNames = sources.ToHashSet();
        string[] headings = [.. CostColumns.Select((column, index) => isBare ? $"D{index + 1}" : Header[column])];
        string[] sinks = [.. headings.Select(name => sourceNames.Contains(name) ? $"{name} (demand)" : name)];
        foreach (var (row, source) in sourceRows.Zip(sources))
            table.Within(row, () => ReadSupply(row, source));
        table.Within(Demands, () => ReadDemands(sinks));
        network.Expect((long)sources.Length * sinks.Length);
        foreach (var (source, row) in sourceRows.Index())
            table.Within(row, () => ReadRoutes(row, source));
        var built = network.Build();
        var rows = MatrixSide.From(0, sources);
        var columns = MatrixSide.From(sources.Length, headings);
        return built.With(built.Question with { Matrix = new(rows, columns, IsAssignment: false) });
    }

    private void ReadSupply(Row row, string source)
    {
        if (row.Width > supplyColumn + 1)
            throw new InputException("the row is longer than the header. Quote cells that contain the separator.");
        network.AddNode(source, ReadAmount(source, row, supplyColumn, "row needs a name and a supply"));
    }

    private void ReadDemands(string[] sinks)
    {
        // Without its label, only the empty corner tells the row of demands from a source's row in a file cut short.
        bool hasCorner = Demands[supplyColumn] != "";
        if (!IsLabel(Demands[indent], "demand") && (hasCorner || (!isBare && Demands[indent] != "")))
        {
            throw new InputException(
                "the last row is not the demands. Begin it with 'demand', or get the whole file. "
                    + $"If it is costs, give {Setting.ProblemAs.Is("assignment")}."
            );
        }
        if (hasCorner && !IsLabel(Header[supplyColumn], "suppl"))
        {
            throw new InputException(
                "the last column has a demand, so it is not the supplies. Add a last column headed 'supply'."
            );
        }
        foreach (var (column, sink) in CostColumns.Zip(sinks))
            network.AddNode(sink, -ReadAmount(sink, Demands, column, "column needs a name and a demand"));
    }

    private void ReadRoutes(Row row, int source)
    {
        for (int column = FirstCostColumn; column < supplyColumn; column++)
        {
            int sink = sourceRows.Count + column - FirstCostColumn;
            var reader = row.Reader(column, numbers);
            if (network.TryAddCell(source, sink, row.Span(column), reader))
                continue;
            if (!MatrixTable.IsForbidden(row[column], options))
                network.AddCell(source, sink, row[column], reader);
        }
    }

    private Rational ReadAmount(string name, Row row, int column, string need)
    {
        if (name != "" && row[column] != "")
        {
            var amount = row.Reader(column, numbers).Rational(row[column]);
            if (amount.Sign >= 0)
                return amount;
        }
        throw new InputException($"each {need} that is not negative. Fill it in, or get the whole file.");
    }

    private static bool IsLabel(string cell, string stem) =>
        Vocabulary.Normalise(cell).Contains(stem, StringComparison.Ordinal);

    private static bool IsBare(Table table, int top) =>
        table
            .Rows.Skip(top)
            .All(row => row.TellingFrom(0).All(cell => cell is "" or "-" || NumberReader.LooksNumeric(cell)));
}
