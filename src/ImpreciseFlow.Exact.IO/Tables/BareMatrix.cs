using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>
/// Settles where a matrix of numbers alone begins and ends. An empty row or column may be forbidden cells, as pandas
/// writes them, or a spreadsheet's spacing. An edge that counts 0, 1, … may be pandas' labels, or costs. The likelier
/// meaning is taken, as an assumption, unless the user has named one.
/// </summary>
internal sealed class BareMatrix
{
    private const string Forbidden = "-";

    private readonly ReadOptions options;
    private readonly List<Row> title;
    private List<Row> rows;

    public BareMatrix(Table table, ReadOptions options)
    {
        this.options = options;
        Table = table;
        int top = MatrixTable.BelowTitle(table);
        title = table.Rows[..top];
        rows = table.Rows[top..];
        int indent = table.Indent(top);
        if (options.Empty != Emptiness.Forbidden && rows.Exists(row => row.TellingFrom(0).Any(NumberWords.IsNaN)))
        {
            Assumed.Add(
                $"NaN in {table.Name} is a forbidden cell, and no failed computation. "
                    + $"To be sure, give {Setting.Empty.Is("forbidden")}"
            );
        }
        if (options.Headers == Headers.Both || (table.QuotesLabels && rows[0][0] == "" && options.Headers is null))
        {
            rows[0] = With(rows[0], [indent], "");
            Table = table with { Rows = [.. title, .. rows], HasLabels = true };
            return;
        }

        if (
            options.Headers is null
                ? MatrixTable.HasHeader(table, top)
                : !rows[0].Cells.Skip(indent + 1).All(MatrixTable.IsValue)
        )
        {
            return;
        }
        bool hasRowLabels = rows.Exists(row => !MatrixTable.IsValue(row[indent]));
        if (options.Headers is null && MatrixTable.MayHaveLabels(table, top))
        {
            Assumed.Add(
                $"the first row and column of {table.Name} are costs. "
                    + $"To be sure, give {Setting.Headers.Is("none")}; "
                    + $"if they are labels, give {Setting.Headers.Is("both")}"
            );
        }
        SettleEmptyLines(indent, hasRowLabels);
        if (!hasRowLabels)
            SettleHeaders();
        Table = table with { Rows = [.. title, .. rows] };
    }

    /// <summary>The table, in which nothing is open any more.</summary>
    public Table Table { get; }

    /// <summary>What was taken for granted, a clause each.</summary>
    public List<string> Assumed { get; } = [];

    /// <summary>A frame that has a missing value is one of floats, and no spreadsheet writes 5 as 5.0.</summary>
    private static bool AreFloats(IEnumerable<string> cells)
    {
        string[] numbers = [.. cells.Where(cell => cell.Any(char.IsAsciiDigit)).Take(100)];
        return numbers.Length > 0 && numbers.All(cell => cell.AsSpan().ContainsAny('.', 'e'));
    }

    private static bool Counts(IEnumerable<string> cells, int first) =>
        cells.Index().All(cell => cell.Item == $"{cell.Index + first}");

    /// <summary>The row with this text in these columns.</summary>
    private static Row With(Row row, int[] columns, string text)
    {
        var all = Enumerable.Range(0, Math.Max(row.Count, columns.DefaultIfEmpty().Max() + 1));
        return row with { Cells = [.. all.Select(column => columns.Contains(column) ? text : row[column])] };
    }

    private void SettleEmptyLines(int indent, bool hasRowLabels)
    {
        // A first row whose cells are all empty looks like a title.
        int closed = hasRowLabels
            ? title
                .AsEnumerable()
                .Reverse()
                .TakeWhile(row => row.Count == rows[0].Count && row.Indent == indent)
                .Count()
            : 0;
        // Around a title, around a sheet's cells, and where a label is lacking, empty lines are only spacing.
        bool isLaidOut = title.Count > closed || Table.Sheet is not null;
        int start = isLaidOut || hasRowLabels ? indent : 0;
        int filled = rows[0].Width == rows[0].Count && !isLaidOut ? rows[0].Count : rows.Max(row => row.Width);
        int end = isLaidOut ? filled : Math.Max(filled, rows.Min(row => row.Count));
        int[] emptyColumns =
        [
            .. Enumerable.Range(start, end - start).Where(column => column < indent || column >= filled),
        ];
        int[] emptyRows = hasRowLabels
            ? [.. title[^closed..].Select(row => row.Number)]
            : [.. EmptyRows().Where(row => !isLaidOut || (row > rows[0].Number && row < rows[^1].Number))];
        if (emptyRows.Length + emptyColumns.Length == 0)
            return;

        var (height, width) = (rows.Count, filled - indent - (hasRowLabels ? 1 : 0));
        bool mayBeTransport = TransportMatrix.FindTop(Table) >= 0;
        bool makeItSquare = height != width && height + emptyRows.Length == width + emptyColumns.Length;
        bool areFloats = AreFloats(rows.Skip(rows.Count > 1 ? 1 : 0).SelectMany(row => row.From(0)));
        var likelier = (areFloats || makeItSquare) && !mayBeTransport ? Emptiness.Forbidden : Emptiness.Ignored;

        // Lines at the end of the longer side move no index, and need not be assigned.
        bool areLastRows = emptyColumns is [] && emptyRows[0] > rows[^1].Number && height >= width;
        bool areLastColumns = emptyRows is [] && emptyColumns[0] >= filled && width >= height;
        bool matters = !(areLastRows || areLastColumns) || options.PricesUnmatched;
        if (matters && options.Empty is null)
        {
            string meaning = likelier == Emptiness.Forbidden ? "forbidden cells" : "no part of the matrix";
            var other = likelier == Emptiness.Forbidden ? Emptiness.Ignored : Emptiness.Forbidden;
            Assumed.Add(
                $"the empty rows and columns of {Table.Name} are {meaning}. "
                    + $"To be sure, give {Setting.Empty.Is(likelier.Name())}; "
                    + $"else give {Setting.Empty.Is(other.Name())}"
            );
        }

        if ((options.Empty ?? likelier) == Emptiness.Ignored)
            return;
        int[] all = [.. Enumerable.Range(start, end - start)];
        var restored = hasRowLabels
            ? title[^closed..].ConvertAll(row => With(row, all[1..], Forbidden))
            : [.. emptyRows.Select(number => With(new(number, []), all, Forbidden))];
        title.RemoveRange(title.Count - closed, closed);
        rows = [.. rows.Select(row => With(row, emptyColumns, Forbidden)).Concat(restored).OrderBy(row => row.Number)];
    }

    /// <summary>A sheet has no trace of an empty row but the gap in its numbers.</summary>
    private IEnumerable<int> EmptyRows()
    {
        if (Table.Sheet is null)
            return Table.EmptyRows;
        var spanned = Enumerable.Range(rows[0].Number, rows[^1].Number - rows[0].Number);
        return spanned.Except(rows.Select(row => row.Number));
    }

    private void SettleHeaders()
    {
        int indent = rows.Min(row => row.Indent);
        var headers = options.Headers ?? LikelyHeaders(indent);
        if (headers == Headers.None && rows[0][indent] != "")
            return;
        int width = rows.Max(row => row.Width);
        var edge = headers == Headers.Top ? rows[0].From(indent).Take(width - indent) : rows.Select(row => row[indent]);
        bool leavesNothing = headers == Headers.Top ? rows.Count < 2 : width - indent < 2;
        if (headers != Headers.None && (leavesNothing || !NumberArray.IsCounting([.. edge])))
        {
            throw new InputException(
                $"{Setting.Headers}: {headers.InWords()} of {Table.Name} does not count the others 0, 1, …. "
                    + "Leave the option out, or label both sides."
            );
        }

        if (headers == Headers.Top)
            rows.RemoveAt(0);
        int first = headers == Headers.Left ? indent + 1 : indent;
        int[] kept = [.. Enumerable.Range(first, width - first)];
        if (headers != Headers.None)
        {
            rows = rows.ConvertAll(row =>
                row.Picked([.. kept.Where(column => column < row.Count || Table.Sheet is not null)])
            );
        }

        // Now that the edges are known, an empty cell in the first row is neither a corner nor spacing.
        int start = headers == Headers.None ? indent : 0;
        int[] empty =
        [
            .. Enumerable.Range(start, kept.Length).Where(column => column < rows[0].Count && rows[0][column] == ""),
        ];
        rows[0] = With(rows[0], empty, Forbidden);
    }

    /// <summary>
    /// Whether an edge that counts is more likely labels or costs; null if it is plainly costs. Many small square
    /// matrices begin 1, 2, …; and the distances between points on a line begin 0, 1, ….
    /// </summary>
    private bool? AreLabels(Headers edge, int indent)
    {
        var cells =
            edge == Headers.Top ? rows[0].From(indent).Take(rows[0].Width - indent) : rows.Select(row => row[indent]);
        bool countsFromZero = Counts(cells, 0);
        if (!countsFromZero && !Counts(cells, 1))
            return null;
        var (height, width) = (rows.Count, rows.Max(row => row.Width) - indent);
        var (length, others) = edge == Headers.Top ? (width, height - 1) : (height, width - 1);
        if (cells.Count() != length || others == 0)
            return null;

        var rest =
            edge == Headers.Top
                ? rows.Skip(1).SelectMany(row => row.From(indent))
                : rows.SelectMany(row => row.From(indent + 1));
        if (Table.QuotesLabels || AreFloats(rest) || (height != width && length > 2))
            return true;
        return countsFromZero || (height != width && length > 1) ? length == others : null;
    }

    private Headers LikelyHeaders(int indent)
    {
        bool? onTop = AreLabels(Headers.Top, indent);
        bool? onLeft = AreLabels(Headers.Left, indent);
        if (onTop is null && onLeft is null)
            return Headers.None;

        var edge = onTop is null || (onTop == false && onLeft == true) ? Headers.Left : Headers.Top;
        bool areLabels = onTop == true || onLeft == true;
        var likelier = areLabels ? edge : Headers.None;
        var other = areLabels ? Headers.None : edge;
        Assumed.Add(
            $"{edge.InWords()} of {Table.Name} counts, and is taken as {(areLabels ? "labels" : "costs")}. "
                + $"To be sure, give {Setting.Headers.Is(likelier.Name())}; "
                + $"else give {Setting.Headers.Is(other.Name())}"
        );
        return likelier;
    }
}
