using System.Globalization;
using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Numbers;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace ImpreciseFlow.Exact.IO.Workbooks;

/// <summary>
/// Writes tables as the sheets of an .xlsx workbook. Text is typed as text, so it is never a formula or a date. A
/// number that a spreadsheet would round is text too.
/// </summary>
internal static partial class WorkbookWriter
{
    private const int MostRows = 1_048_576;
    private const int MostColumns = 16_384;
    private const int MostLettersInCell = 32_767;
    private const int MostLettersInName = 31;

    /// <summary>The columns are made wide enough for so many rows.</summary>
    private const int MeasuredRows = 200;

    private static readonly Rational Largest = Rational.Power(10, 300);
    private static readonly Rational Smallest = Rational.Power(10, -300);
    private static readonly Rational ShortIntegers = Rational.Power(10, ResultCell.RoundedDigits);

    public static void Write(IEnumerable<ResultTable> tables, Stream output)
    {
        // The library's calls are asynchronous. In memory they never wait, and so need no other thread.
        using var memory = new MemoryStream();
        WriteAsync(tables, memory).GetAwaiter().GetResult();
        output.Write(memory.ToArray());
    }

    private static async Task WriteAsync(IEnumerable<ResultTable> tables, Stream output)
    {
        var options = new SpreadCheetahOptions
        {
            DocumentProperties = null,
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true,
        };
        using var book = await Spreadsheet.CreateNewAsync(output, options).ConfigureAwait(false);
        var asText = NumberFormat.Standard(StandardNumberFormat.Text);
        var textStyle = book.AddStyle(new() { Format = asText });
        var headerStyle = book.AddStyle(new() { Format = asText, Font = { Bold = true } });
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (var table in tables.Select(table => table.WithRoundedColumns(CanHold)))
        {
            await book.StartWorksheetAsync(NewName(table.Title, names), Layout(table)).ConfigureAwait(false);
            string[] headers = [.. table.Headers.Select(Escaped)];
            await book.AddHeaderRowAsync(headers, headerStyle).ConfigureAwait(false);
            foreach (var row in table.Rows)
                await book.AddRowAsync(Array.ConvertAll(row, cell => Typed(cell, textStyle))).ConfigureAwait(false);
        }
        await book.FinishAsync().ConfigureAwait(false);
    }

    private static bool CanHold(Rational number)
    {
        var size = number.Abs();
        if (size.IsInteger && size < ShortIntegers)
            return true;
        return size > Smallest && size < Largest && ((ResultCell)number).Rounded == number;
    }

    private static Cell Typed(ResultCell cell, StyleId textStyle) =>
        cell.Number switch
        {
            { } number when CanHold(number) => new(number.ToDouble()),
            // A fraction has no decimal mark that could be misread.
            { } number => new(Escaped(ResultCell.AsFraction(number).Text), textStyle),
            _ when cell.Text == "" => default,
            _ => new(Escaped(cell.Text), textStyle),
        };

    private static string Escaped(string text)
    {
        if (text.Length > MostLettersInCell)
            throw TooLarge($"a cell has more than {MostLettersInCell} characters");
        return Unwritable()
            .Replace(text, letter => string.Create(CultureInfo.InvariantCulture, $"_x{(int)letter.Value[0]:X4}_"));
    }

    private static WorksheetOptions Layout(ResultTable table)
    {
        int rows = table.Rows.Count() + 1;
        if (rows > MostRows || table.Headers.Count > MostColumns)
            throw TooLarge($"{InputException.Quote(table.Title)} has {rows} rows and {table.Headers.Count} columns");
        string lastColumn = SpreadsheetUtility.GetColumnName(table.Headers.Count);
        var layout = new WorksheetOptions { FrozenRows = 1, AutoFilter = new($"A1:{lastColumn}{rows}") };
        var measured = table.Rows.Take(MeasuredRows).ToList();
        foreach (var (column, header) in table.Headers.Index())
        {
            int letters = measured.Select(row => row[column].Text.Length).Append(header.Length).Max();
            layout.Column(column + 1).Width = Math.Min(letters, 60) + 4;
        }
        return layout;
    }

    /// <summary>A sheet's name is short, has none of some signs, and is no other sheet's.</summary>
    private static string NewName(string title, HashSet<string> taken)
    {
        string plain = string.Concat(title.Where(letter => !@"/\?*[]:'".Contains(letter, StringComparison.Ordinal)));
        string name = plain[..Math.Min(plain.Length, MostLettersInName)];
        for (int copy = 2; !taken.Add(name); copy++)
            name = $"{plain[..Math.Min(plain.Length, MostLettersInName - 4)]} {copy}";
        return name;
    }

    private static InputException TooLarge(string cause) =>
        new($"the result does not fit a workbook: {cause}. Write it as .csv or .json.");

    /// <summary>What XML cannot hold, and what would be taken for the format's escape of that.</summary>
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();
}
