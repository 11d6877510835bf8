using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>A result as a table: a CSV file, a sheet of a workbook, or a table of a report.</summary>
/// <param name="Title">A few words, which also name the sheet.</param>
/// <param name="Headers">The name of each column.</param>
/// <param name="Rows">A cell for each header. They may be gone through more than once.</param>
internal sealed record ResultTable(string Title, IReadOnlyList<string> Headers, IEnumerable<ResultCell[]> Rows)
{
    /// <summary>False if a report says the same in words or in a picture.</summary>
    public bool IsInReport { get; init; } = true;

    /// <summary>
    /// A number that a format cannot hold is written exactly, as text, with which nobody can calculate. So each column
    /// that has one is repeated at the end, rounded, under a header that says so.
    /// </summary>
    public ResultTable WithRoundedColumns(Func<Rational, bool> canHold)
    {
        bool IsSpeltOut(ResultCell cell) => cell.Number is { } number ? !canHold(number) : cell.IsNumeric;
        SortedSet<int> columns = [];
        foreach (var row in Rows)
            columns.UnionWith(Enumerable.Range(0, row.Length).Where(column => IsSpeltOut(row[column])));

        ResultCell Rounded(ResultCell cell) =>
            cell.Rounded is { } number && canHold(number) ? number : default(ResultCell);
        ResultCell[] Extended(ResultCell[] row) => [.. row, .. columns.Select(column => Rounded(row[column]))];
        return this with
        {
            Headers = [.. Headers, .. columns.Select(column => $"rounded {Headers[column]}")],
            Rows = Rows.Select(Extended),
        };
    }

    /// <summary>A number is a decimal where that is exact, and else a fraction.</summary>
    public void WriteCsv(Stream output)
    {
        static string Spell(ResultCell cell) =>
            cell.Number is { } number ? NumberText.ExactDecimal(number) ?? cell.Text : Csv.AsText(cell.Text);
        var table = WithRoundedColumns(number => number.IsInteger || NumberText.ExactDecimal(number) is not null);
        Csv.Write(output, table.Rows.Select(row => row.Select(Spell)).Prepend(table.Headers.Select(Csv.AsText)));
    }
}
