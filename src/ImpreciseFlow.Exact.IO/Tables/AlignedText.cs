using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Binding;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>
/// Columns that are aligned with spaces. A blank cell would shift the rest of its row, so every row must have all its
/// cells. Only a header may lack its corner, and a row of demands its supply.
/// </summary>
internal static partial class AlignedText
{
    /// <summary>Null if the text is no such table. Where names have spaces of their own, two spaces separate.</summary>
    public static List<Row>? Rows(string text) => Rows(text, AnyGap()) ?? Rows(text, WideGap());

    private static List<Row>? Rows(string text, Regex gap)
    {
        var rows = Split(text, gap);
        // The body is the rows that have numbers, up to the end. The row above it may be the header, and those above
        // that a title.
        int body = rows.FindLastIndex(row => !row.Cells.Any(MatrixTable.IsValue)) + 1;
        if (body == rows.Count)
            return null;
        bool isSetApart = text.TrimStart('\r', '\n')[0] is ' ' or '"';
        int width = rows[Math.Max(body, rows.Count - 2)].Cells.Length;
        if (body == 0 && rows.Count > 1)
        {
            width = Math.Max(width, rows[^1].Cells.Length);
            // A header of numbers shows itself by the indent that stands for its corner, or by R's quotes.
            if (rows[0].Cells.Length == width - 1 && isSetApart)
                body = 1;
        }

        for (int index = body; index < rows.Count; index++)
        {
            int length = rows[index].Cells.Length;
            bool lacksSupply = index == rows.Count - 1 && length == width - 1;
            if (length != width && !lacksSupply)
                return null;
        }

        int widthAbove = body > 0 ? rows[body - 1].Cells.Length : 0;
        bool fitsAsHeader = widthAbove > 1 && (widthAbove == width || widthAbove == width - 1);
        bool lacksOnlyCorner = body == 1 && isSetApart && widthAbove == width - 1;
        bool hasHeader = lacksOnlyCorner || (fitsAsHeader && !IsTitle(rows[body - 1], rows[body..], text));
        int header = hasHeader ? body - 1 : body;
        if (hasHeader && widthAbove < width)
            rows[header] = rows[header] with { Cells = ["", .. rows[header].Cells] };

        // A row above that is too wide may be a header whose names have spaces.
        if (widthAbove > width && gap == AnyGap() && Rows(text, WideGap()) is { } wide && wide[^1].Cells.Length > 1)
            return wide;

        return
        [
            .. rows.Select((row, index) => index < header ? row with { Cells = [string.Join(' ', row.Cells)] } : row),
        ];
    }

    private static List<Row> Split(string text, Regex gap)
    {
        List<Row> rows = [];
        foreach (var (index, line) in text.Split('\n').Index())
        {
            string content = line.Trim();
            if (content != "" && !Rule().IsMatch(content))
                rows.Add(new(index + 1, [.. gap.Split(content).Select(Unquoted)]));
        }
        return rows;
    }

    /// <summary>Words that happen to be as many as a matrix's columns, or one fewer, are not its labels.</summary>
    private static bool IsTitle(Row words, List<Row> body, string text)
    {
        if (words.Cells[^1] is "=" or [.., ':'])
            return true;
        string[] firstCells = [.. body.Select(row => row[0])];
        bool isIndented = text.Split('\n', words.Number + 1)[words.Number - 1] is [' ' or '\t', ..];
        bool lacksCorner = words.Count < body[0].Count;
        return lacksCorner && !isIndented && firstCells.All(MatrixTable.IsValue) && !NumberArray.IsCounting(firstCells);
    }

    private static string Unquoted(string cell) => cell is ['"', _, .., '"'] ? cell[1..^1] : cell;

    [GeneratedRegex(@"^([-=]{2,}\s*)+$")]
    private static partial Regex Rule();

    [GeneratedRegex(@"\s+")]
    private static partial Regex AnyGap();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();
}
