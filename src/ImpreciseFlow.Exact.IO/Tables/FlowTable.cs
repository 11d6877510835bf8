using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>
/// Flows as a table with the columns from, to and flow; and perhaps others, which say which arc is meant.
/// </summary>
internal static class FlowTable
{
    private static readonly (Field Field, AttributeKind Kind)[] Attributes =
    [
        (Field.Arc, AttributeKind.Number),
        (Field.Key, AttributeKind.Key),
        (Field.Cost, AttributeKind.Cost),
        (Field.Capacity, AttributeKind.Capacity),
        (Field.Lower, AttributeKind.Lower),
    ];

    public static StatedAnswer Read(List<Table> tables, ReadOptions options)
    {
        if (tables is [var only] && StatusAlone(only) is { } status)
            return new(only.Name, new() { Status = status });
        if (tables is [var single] && ReadPairs(single) is { } pairs)
            return new(single.Name, new()) { Entries = pairs };
        // The numbers of --column are for the problem's table, unless one is the flow's.
        if (!options.Columns.ContainsKey("flow"))
        {
            options = options with
            {
                Columns = options.Columns.Where(column => !int.TryParse(column.Value, out _)).ToDictionary(),
            };
        }
        tables = tables.ConvertAll(table => NumberedColumns.Headed(table, Field.Flow, options));
        if (Sheets.Choose(tables, "flows", table => Header(table, options)) is not { } table)
            return ReadMatrix(tables, options);
        int header = Header(table, options);
        var entries = ReadEntries(table, header, options);
        var claim = OfTitles(table.Rows[..header], options);
        if (table.Assumption is { } assumption)
            claim = claim.Assuming(assumption);
        return new(table.Name, claim) { Entries = entries };
    }

    private static Status? StatusAlone(Table table)
    {
        if (table.Rows is not [{ Cells: ["status"] }, { Cells: [var status] }])
            return null;
        return status is "infeasible" or "unbounded" ? Words.Parse<Status>(status, "status") : null;
    }

    /// <summary>Null unless the table has just the columns row and column, perhaps after an index.</summary>
    private static FlowEntries? ReadPairs(Table table)
    {
        if (
            table.Rows is not [{ Cells: ([_, _] or ["", _, _]) and var header }, _, ..]
            || !NumberArray.HeadPairs(header[^2..])
        )
        {
            return null;
        }
        var entries = new FlowEntries(table.Place) { Spellings = Spellings, ArePairs = true };
        foreach (var row in table.Rows.Skip(1))
        {
            if (row.Width != header.Length)
                throw new InputException($"{table.Place(row.Number)}: this is no row and column. Give one of each.");
            entries.NextAmount.Set(entries.Count, 1, 0);
            entries.Add(
                entries.Token(row.Cells[header.Length - 2]),
                entries.Token(row.Cells[header.Length - 1]),
                row.Number
            );
        }
        return entries;
    }

    private static string[] Spellings(string name) =>
        name.StartsWith('\'') ? [name[1..], name] : PythonNames.Spellings(name);

    /// <summary>
    /// A workbook's text needs no apostrophe to guard it, so one is first taken as a part of the name.
    /// </summary>
    private static string[] SpellingsInSheet(string name) =>
        name.StartsWith('\'') ? [name, name[1..]] : Spellings(name);

    private static FlowEntries ReadEntries(Table table, int header, ReadOptions options)
    {
        var entries = new FlowEntries(table.Place) { Spellings = table.Sheet is null ? Spellings : SpellingsInSheet };
        var values = Attributes.ToDictionary(attribute => attribute.Field, _ => new List<AttributeValue?>());
        var columns = table.ForEachRecord(header, Vocabulary.Flows, options, (record, row) =>
        {
            entries.NextAmount.Set(entries.Count, record.Number(Field.Flow));
            entries.Add(entries.Token(record.Text(Field.From)), entries.Token(record.Text(Field.To)), row.Number);
            foreach (var (field, cells) in values)
                cells.Add(ReadAttribute(record, field, options));
        });

        bool hasPartOfCost = columns.Keys.Any(field => field is > Field.Cost and <= Field.Right);
        foreach (var (field, kind) in Attributes)
        {
            if (columns.ContainsKey(field) || (field == Field.Cost && hasPartOfCost))
                entries.Attributes.Add(new(kind, values[field]));
        }
        foreach (int column in table.OtherColumns(header, columns, options))
        {
            var labels = table.Rows[(header + 1)..].ConvertAll(row => AttributeValue.OfText(row[column]));
            entries.Attributes.Add(new(AttributeKind.Label, labels, table.Rows[header][column]));
        }
        return entries;
    }

    /// <summary>A plan, or one number to a line. A title that is a flow's name is just that column's header.</summary>
    private static StatedAnswer ReadMatrix(List<Table> tables, ReadOptions options)
    {
        var total = tables is [var only] ? TotalRow(only) : null;
        var sheets = tables
            .Select(sheet => sheet with { Rows = sheet.Rows.FindAll(row => !ReferenceEquals(row, total)) })
            .Select(sheet => MatrixColumns.InUsualOrder(sheet, options))
            .ToList();
        if (Sheets.Choose(sheets, "flows", MatrixTable.FindTop) is not { } table)
        {
            throw new InputException(
                $"{tables[0].Name}: this is not a solution. Give DIMACS with 's COST' and 'f TAIL HEAD FLOW' lines; "
                    + "JSON with \"flows\"; a table with the headers from, "
                    + $"to and flow, or others with {Setting.Column}; "
                    + "or a plan as a matrix."
            );
        }

        var matrix = new MatrixTable(table, options);
        var claim = OfTitles(table.Rows[..matrix.Top].Where(row => !IsFlowHeader(row.Cells)), options);
        string[]? columnLabels = IsFlowHeader(matrix.ColumnLabels ?? []) ? null : matrix.ColumnLabels;
        if (total is not null)
        {
            var printed = InputException.Within(table.Place(total.Number), () => Totals.Read(total[0], options));
            claim = claim with { PrintedTotals = [.. claim.PrintedTotals, printed] };
        }
        bool hasEmptyEnds = matrix.Rows is [var line] ? line.Count > matrix.ColumnCount : table.EmptyRows.Any();
        if (hasEmptyEnds && matrix is { Top: 0, RowLabels: null, ColumnLabels: null } && table.Sheet is null)
            claim = claim.Assuming("the answer's empty cells are spacing. If one stands for none, write NA there");
        var plan = ReadAmounts(table, matrix) with { RowLabels = matrix.RowLabels, ColumnLabels = columnLabels };
        return new(table.Name, claim) { Arrays = new(plan, Grouping.Lines) };
    }

    private static bool IsFlowHeader(string[] cells) =>
        cells is [var name]
        && (Vocabulary.Flows.Find(name) == Field.Flow || ArrayNames.IsResult(name) || ArrayNames.IsColumns(name));

    private static NumberArray ReadAmounts(Table table, MatrixTable matrix)
    {
        List<(int, int)> gaps = [];
        var amounts = new ColumnBuilder(0);
        int count = 0;
        foreach (var row in matrix.Rows)
        {
            table.Within(row, () =>
            {
                for (int column = 0; column < matrix.ColumnCount; column++)
                {
                    string cell = matrix.Cell(row, column);
                    if (cell is "" or "-" || NumberWords.IsNothing(cell))
                        gaps.Add((count, 0));
                    else if (cell != "0")
                        amounts.Set(count, matrix.Reader(row, column).Rational(cell));
                    count++;
                }
            });
        }
        return new([matrix.Rows.Count, matrix.ColumnCount], amounts.Build(count), gaps)
        {
            IsTable = true,
            TextOf = index => matrix.Cell(matrix.Rows[index / matrix.ColumnCount], index % matrix.ColumnCount),
        };
    }

    /// <summary>A number alone on the first or the last line, beside a matrix, is its total.</summary>
    private static Row? TotalRow(Table table)
    {
        if (!table.Rows.Exists(row => row.Width > 1))
            return null;
        Row[] ends = [table.Rows[0], table.Rows[^1]];
        return Array.Find(ends, row => row.Count == 1 && NumberReader.LooksNumeric(row[0]));
    }

    private static Claim OfTitles(IEnumerable<Row> titles, ReadOptions options) =>
        titles.Aggregate(new Claim(), (claim, row) => WithTitle(claim, row, options));

    /// <summary>A row above the header may give the total.</summary>
    private static Claim WithTitle(Claim claim, Row row, ReadOptions options)
    {
        string[] cells =
        [
            .. row
                .Cells.SelectMany(cell => cell.Split([':', '='], StringSplitOptions.TrimEntries))
                .Where(cell => cell != ""),
        ];
        if (cells is [var name, var total] && Totals.MayBeName(name) && total.All(IsPartOfNumber))
            return claim with { PrintedTotals = [.. claim.PrintedTotals, Totals.Read(total, options, name)] };
        return claim.NotChecking($"the title {InputException.Quote(string.Join(' ', cells))}");
    }

    private static bool IsPartOfNumber(char letter) => char.IsAsciiDigit(letter) || letter is '.' or '-';

    /// <summary>A cell that is no such value stays text, and so fits no arc.</summary>
    private static AttributeValue? ReadAttribute(Record record, Field field, ReadOptions options)
    {
        try
        {
            return field switch
            {
                Field.Capacity => AttributeValue.OfCapacity(RecordedNetwork.ReadCapacity(record)),
                Field.Lower => new NumberValue(record.NumberOrZero(field)),
                Field.Cost => ReadCost(record, options),
                _ when record[field] is null => null,
                Field.Key => new TextValue(PythonNames.Plain(record.Text(field))),
                _ => new NumberValue(record.Number(field)),
            };
        }
        catch (InputException)
        {
            return AttributeValue.OfText(record[field]);
        }
    }

    private static CostValue? ReadCost(Record record, ReadOptions options) =>
        CostCells.Read(record, options.Lists, costMayBeMiddle: true) is { } cost ? new(cost) : null;

    private static int Header(Table table, ReadOptions options) =>
        table.FindHeader(Vocabulary.Flows, options, fields => fields.IsSupersetOf([Field.From, Field.To, Field.Flow]));
}
