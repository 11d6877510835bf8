using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>A CSV file or a worksheet, as text.</summary>
/// <param name="Name">The file, and the sheet if it is one.</param>
/// <param name="Sheet">The sheet's own name, or null for a CSV file.</param>
/// <param name="Rows">The rows that are not empty.</param>
/// <param name="Semicolons">Whether semicolons separate the cells, which hints at decimal commas.</param>
internal sealed record Table(string Name, string? Sheet, List<Row> Rows, bool Semicolons)
{
    /// <summary>How many rows of title may stand above the header.</summary>
    public const int HeaderReach = 30;

    /// <summary>The last row that has a merged cell, or 0.</summary>
    public int LastMergedRow { get; init; }

    /// <summary>The numbers of the rows that have cells, all of them empty.</summary>
    public IEnumerable<int> EmptyRows { get; init; } = [];

    /// <summary>Whether its first cell is in quotes and its last is not, as R sets labels apart from numbers.</summary>
    public bool QuotesLabels { get; init; }

    /// <summary>Whether its first row and column are known to be labels.</summary>
    public bool HasLabels { get; init; }

    /// <summary>What was taken for granted in giving it a header, as a clause.</summary>
    public string? Assumption { get; init; }

    /// <summary>The first row that could be a header, as messages show it.</summary>
    public string LikelyHeader
    {
        get
        {
            var header = Rows.Find(row => row.HasSeveralValues) ?? Rows.FirstOrDefault();
            return InputException.Quote(string.Join(", ", header?.Cells ?? []));
        }
    }

    private string RowWord => Sheet is null ? "line" : "row";

    /// <summary>
    /// A merged cell has its value in one place only, and whether the others share it or repeat it is not ours to
    /// guess.
    /// </summary>
    public void RequireUnmergedBelow(Row header)
    {
        if (LastMergedRow > header.Number)
        {
            throw new InputException(
                $"{Place(LastMergedRow)}: cells are merged here. Unmerge them, and give each its own value."
            );
        }
    }

    /// <summary>The empty columns to the left of the rows from one on.</summary>
    public int Indent(int top) => Rows.Skip(top).Min(row => row.Indent);

    public bool IsNamed(string name) => name.Equals(Sheet?.Trim(), StringComparison.OrdinalIgnoreCase);

    public string Place(int row) => $"{Name}, {RowWord} {row}";

    /// <summary>The index of the first row whose names include what a kind of table needs, or −1.</summary>
    public int FindHeader(Vocabulary vocabulary, ReadOptions options, Func<HashSet<Field>, bool> suffices) =>
        Rows.FindIndex(0, Math.Min(Rows.Count, HeaderReach), row =>
            suffices([.. row.Cells.Select(name => vocabulary.Find(name, options, row.Cells)).OfType<Field>()])
        );

    /// <summary>
    /// A word in the sheet's name or these cells that says that the numbers are gains, as a clause. Null if there is
    /// none.
    /// </summary>
    public string? SpeaksOfGains(IEnumerable<string> cells) =>
        cells.Append(Sheet ?? "").FirstOrDefault(Vocabulary.SpeaksOfGains) is { } heading
            ? $"the numbers under {InputException.Quote(heading)} in {Name} are costs, to be minimised. "
                + $"If they are gains, give {Setting.Maximize}"
            : null;

    /// <summary>
    /// Hands over each row below the header as a record, unless it is taken as a plain arc. An error names its row.
    /// </summary>
    /// <returns>The column of each field.</returns>
    public Dictionary<Field, int> ForEachRecord(
        int header,
        Vocabulary vocabulary,
        ReadOptions options,
        Action<Record, Row> read,
        Func<PlainArc, bool>? readPlain = null
    )
    {
        RequireUnmergedBelow(Rows[header]);
        var body = Rows[(header + 1)..];
        Dictionary<Field, int> columns = [];
        Within(Rows[header], () => columns = MapColumns(Rows[header], body, vocabulary, options));
        var numbers = ReaderFor(body, columns, options);
        int[] others = OtherColumns(header, columns, options);
        int needed = columns.Values.Max() + 1;
        var plain = new PlainArc();
        var fields = columns.ToArray();
        bool TryReadPlain(Row row)
        {
            plain.Clear();
            foreach (var (field, column) in fields)
            {
                if (!plain.Set(field, row.Span(column), row.Reader(column, numbers)))
                    return false;
            }
            return row.Count >= needed && readPlain!(plain);
        }

        void ReadAsRecord(Row row)
        {
            if (row.Count < needed)
            {
                throw new InputException(
                    $"the row has {Words.Count(row.Count, "cell")}, but the header has {needed}. "
                        + "The file may be cut short; an empty cell needs its separator."
                );
            }

            var record = new Record(numbers)
            {
                Labels = others is [] ? [] : others.Select(column => (Rows[header][column], row[column])),
            };
            foreach (var (field, column) in columns)
            {
                record[field] = row[column];
                if (row.IsTyped(column))
                    record.MarkAsNumber(field);
            }
            read(record, row);
        }

        bool triesPlain = readPlain is not null && others is [];
        var remaining = triesPlain ? body.Where(row => !TryReadPlain(row)) : body;
        foreach (var row in remaining)
            Within(row, () => ReadAsRecord(row));
        return columns;
    }

    /// <summary>The columns that have a name, and are neither a field's nor ignored.</summary>
    public int[] OtherColumns(int header, Dictionary<Field, int> columns, ReadOptions options)
    {
        string[] names = Rows[header].Cells;
        bool IsOther(int column) =>
            names[column] != "" && !columns.ContainsValue(column) && !Vocabulary.IsIgnored(names[column], options);
        return [.. Enumerable.Range(0, names.Length).Where(IsOther)];
    }

    public void Within(Row row, Action read)
    {
        try
        {
            read();
        }
        catch (InputException error)
        {
            throw error.At(Place(row.Number));
        }
    }

    /// <summary>The cells of the numeric columns show how numbers are written.</summary>
    private NumberReader ReaderFor(List<Row> body, Dictionary<Field, int> columns, ReadOptions options)
    {
        int[] numeric =
        [
            .. columns
                .Where(column => column.Key is not (Field.From or Field.To or Field.Id or Field.Key))
                .Select(column => column.Value),
        ];
        int firstNumeric = numeric.DefaultIfEmpty().Min();
        IEnumerable<string> UntypedCells(Row row) =>
            numeric.Where(column => !row.IsTyped(column)).Select(column => row[column]);
        var telling = body.Where(row => !row.HasOnlyDigitsFrom(firstNumeric));
        return NumberReader.ForCells(options, telling.SelectMany(UntypedCells), Semicolons);
    }

    private Dictionary<Field, int> MapColumns(Row header, List<Row> body, Vocabulary vocabulary, ReadOptions options)
    {
        Dictionary<Field, int> columns = [];
        List<int> unknown = [];
        bool hasId = header.Cells.Any(name =>
            vocabulary.Find(name) == Field.Id && Vocabulary.Normalise(name) != "name"
        );
        foreach (var (column, name) in header.Cells.Index())
        {
            if (Vocabulary.IsIgnored(name, options) || (hasId && Vocabulary.Normalise(name) == "name"))
                continue;
            if (vocabulary.Find(name, options, header.Cells) is not { } field)
            {
                unknown.Add(column);
                continue;
            }
            bool mustBeUnique = vocabulary != Vocabulary.Flows || field is Field.From or Field.To or Field.Flow;
            if (!columns.TryAdd(field, column) && mustBeUnique)
            {
                throw new InputException(
                    $"{InputException.Quote(header[columns[field]])} and {InputException.Quote(name)} "
                        + $"both mean {field.Name()}. Rename one, or leave it out with {Setting.Ignore}."
                );
            }
        }
        if (columns.Count == 0)
            throw new InputException($"{Setting.Ignore} leaves no column to read. Ignore fewer.");
        foreach (int column in unknown.Where(column => !IsIndexName(header[column])))
        {
            string sample = body.Select(row => row[column]).FirstOrDefault(NumberReader.LooksNumeric, "");
            if (vocabulary.RequireHarmless(header[column], sample, columns.Keys))
                options.Note?.Invoke($"{Name}: the column {InputException.Quote(header[column])} is ignored.");
        }
        RequireNoStrayCells(header, body);
        return columns;
    }

    /// <summary>What pandas and R call the column of a row index.</summary>
    private static bool IsIndexName(string name) => name is "" or "Unnamed: 0" or "index" or "X" or "...1";

    /// <summary>
    /// A nameless first column is a row index, as pandas and R write one. Anywhere else it means that cells have
    /// slipped.
    /// </summary>
    private void RequireNoStrayCells(Row header, List<Row> body)
    {
        int firstNameless = Array.IndexOf([.. header.Cells.Skip(1), ""], "") + 1;
        bool HasStray(Row row) =>
            row.Count > firstNameless
            && row.Cells.Index().Any(cell => cell.Index > 0 && cell.Item != "" && header[cell.Index] == "");
        if (body.Find(HasStray) is { } stray)
        {
            throw new InputException(
                $"{RowWord} {stray.Number} has a cell under no header. "
                    + "Name its column; and quote cells that contain the separator."
            );
        }
    }
}
