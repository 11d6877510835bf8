using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Machine;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>Separated values, with whichever separator makes sense of the header.</summary>
internal static class Csv
{
    // On a tie the earlier wins: a comma may be part of a number, and the others never are.
    private static readonly string[] Separators = ["\t", ";", "|", ","];

    public static Table Read(SourceText source)
    {
        string text = HasLineBreakInCell(source.Bytes.Span) ? source.ToString() : Remarks.AsTitles(source.ToString());
        var (separator, score) = Separators
            .Select(candidate => (Separator: candidate, Score: Score(Rows(text, candidate, null))))
            .MaxBy(candidate => candidate.Score);
        bool AreBetter(List<Row>? alignedRows)
        {
            if (alignedRows is null)
                return false;
            var (known, split) = Score(alignedRows);
            return known > 0 || split > score.Split + 1 || score.Split == 0;
        }
        bool quotesLabels = text.StartsWith('"') && !text.AsSpan().TrimEnd().EndsWith('"');
        // A long file is tried on its first lines, before all of it is cut up in vain.
        if (score.Known == 0 && AreBetter(AlignedText.Rows(FirstLines(text))) && AlignedText.Rows(text) is { } aligned)
            return new(source.Name, null, aligned, Semicolons: false) { QuotesLabels = quotesLabels };
        var rows = IsUnquoted(text) ? UnquotedRows(text, separator[0]) : [.. Rows(text, separator, source.Name)];
        return new(source.Name, null, WithCorner(rows), separator == ";")
        {
            EmptyRows = EmptyRows(text, separator[0]),
            QuotesLabels = quotesLabels,
        };
    }

    /// <summary>Whether the text is quoted as CSV is, up to a quoted cell that has a line break.</summary>
    public static bool HasLineBreakInCell(ReadOnlySpan<byte> text)
    {
        var edges = ",;\t\r\n"u8;
        if (text.TrimStart(" \r\n"u8) is [(byte)'{' or (byte)'[' or (byte)'(', ..])
            return false;
        for (int opening = text.IndexOf((byte)'"'); opening >= 0; opening = text.IndexOf((byte)'"'))
        {
            int length = QuotedLength(text[opening..]);
            if (length < 0 || (opening > 0 && !edges.Contains(text[opening - 1])))
                return false;
            var cell = text.Slice(opening, length);
            text = text[(opening + length)..];
            if (text is [var next, ..] && !edges.Contains(next))
                return false;
            if (cell.Contains((byte)'\n'))
                return true;
        }
        return false;
    }

    public static void Write(Stream output, IEnumerable<IEnumerable<string>> rows)
    {
        using var csv = new CsvWriter(
            new StreamWriter(output, leaveOpen: true),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                NewLine = "\n",
                ShouldQuote = cell => cell.Field?.Any(",;\"\t\r\n".Contains) == true,
            }
        );
        foreach (var row in rows)
        {
            foreach (string cell in row)
                csv.WriteField(cell);
            csv.NextRecord();
        }
    }

    /// <summary>A user's name, with an apostrophe in front if a spreadsheet would take it for a formula.</summary>
    public static string AsText(string name) =>
        name is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\'', ..] ? "'" + name : name;

    /// <summary>The length of the quoted cell at the start, with its quotes; or −1 if it is not closed.</summary>
    private static int QuotedLength(ReadOnlySpan<byte> text)
    {
        // A quote that is written twice closes the cell and opens it again.
        int length = 0;
        while (text[length..] is [(byte)'"', .. var rest])
        {
            int closing = rest.IndexOf((byte)'"');
            if (closing < 0)
                return -1;
            length += closing + 2;
        }
        return length;
    }

    /// <summary>The numbers of the lines that have separators, and nothing between them.</summary>
    private static IEnumerable<int> EmptyRows(string text, char separator)
    {
        int number = 1;
        for (int start = 0; start < text.Length; start = NextLineStart(text, start))
        {
            var line = text.AsSpan(start..NextLineStart(text, start));
            if (!line.ContainsAnyExcept([separator, '"', ' ', '\r', '\n']) && line.ContainsAny(separator, '"'))
                yield return number;
            number++;
        }
    }

    /// <summary>R's write.table numbers the rows, and gives that column no header at all.</summary>
    private static List<Row> WithCorner(List<Row> rows)
    {
        // A single row that begins with 1 shows no numbering.
        if (rows.Count < 3)
            return rows;
        bool IsNumbered(int index) => rows[index].Count == rows[0].Cells.Length + 1 && rows[index][0] == $"{index}";
        bool isNumbered = Enumerable.Range(1, rows.Count - 1).All(IsNumbered);
        if (isNumbered && rows[0].Cells.Length > 1 && !rows[0].Cells.Any(NumberReader.LooksNumeric))
        {
            rows[0] = rows[0] with { Cells = ["", .. rows[0].Cells] };
        }
        return rows;
    }

    /// <summary>
    /// First the most known names in one row; then, for a bare matrix, the most rows that split at all.
    /// </summary>
    private static (int Known, int Split) Score(IEnumerable<Row> rows)
    {
        var split = rows.Take(Table.HeaderReach).Where(row => row.Cells.Length > 1).ToList();
        int known = split.Select(KnownNames).DefaultIfEmpty().Max();
        return (known, split.Count);
    }

    private static int KnownNames(Row row) => NumberArray.HeadPairs(row.Cells[^2..]) ? 2 : row.Cells.Count(IsKnownName);

    private static bool IsKnownName(string name) =>
        (Vocabulary.Arcs.Find(name) ?? Vocabulary.Nodes.Find(name) ?? Vocabulary.Flows.Find(name)) is not null;

    /// <summary>
    /// Stray quotes are an error if the file is named, and are let pass while separators are being tried.
    /// </summary>
    private static IEnumerable<Row> Rows(string text, string separator, string? name)
    {
        int line = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            BadDataFound = bad =>
            {
                if (name is not null && bad.Field.TrimStart().StartsWith('"'))
                {
                    throw new InputException(
                        $"{name}, line {line}: a quoted cell is not closed properly. "
                            + "The file may be cut short; a quote inside a cell is written twice."
                    );
                }
            },
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
        {
            string[] cells = Array.ConvertAll(parser.Record!, cell => cell.Trim());
            if (HasContent(cells, separator[0]))
                yield return new(line, cells);
            line = parser.RawRow + 1;
        }
    }

    /// <summary>Markdown rules its header off.</summary>
    private static bool HasContent(string[] cells, char separator) =>
        Array.Exists(cells, cell =>
            cell != "" && !(separator == '|' && cell.Trim(':').StartsWith("--", StringComparison.Ordinal))
        );

    private static string FirstLines(string text)
    {
        int end = 0;
        for (int line = 0; line < 2 * Table.HeaderReach && end < text.Length; line++)
            end = NextLineStart(text, end);
        return text[..end];
    }

    private static int NextLineStart(string text, int from)
    {
        int feed = text.IndexOf('\n', from);
        return feed < 0 ? text.Length : feed + 1;
    }

    /// <summary>Whether line feeds and separators alone say where the cells are.</summary>
    private static bool IsUnquoted(string text) =>
        !text.Contains('"') && text.AsSpan().Count('\r') == text.AsSpan().Count("\r\n");

    /// <summary>The same rows as the parser's, on several threads.</summary>
    private static List<Row> UnquotedRows(string text, char separator)
    {
        int LineStart(int at) => at == 0 ? 0 : NextLineStart(text, at - 1);
        var pieces = new List<Row>[Chunks.For(text.Length)];
        Chunks.Run(pieces.Length, (piece, count) =>
        {
            var (from, to) = Chunks.Range(piece, count, text.Length);
            var lines = text.AsMemory(LineStart(from)..LineStart(to));
            int number = text.AsSpan(0, LineStart(from)).Count('\n');
            pieces[piece] = [];
            foreach (var range in lines.Span.Split('\n'))
            {
                number++;
                var row = new Row(number, lines[range], separator);
                // This spares most rows the making of their cells' strings.
                bool beginsWithContent = lines.Span[range] is [var first, ..] && char.IsLetterOrDigit(first);
                if (beginsWithContent || HasContent(row.Cells, separator))
                    pieces[piece].Add(row);
            }
        });
        return [.. pieces.SelectMany(rows => rows)];
    }
}
