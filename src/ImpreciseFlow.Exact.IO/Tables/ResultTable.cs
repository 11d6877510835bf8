namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>A result as a table: a CSV file, a sheet of a workbook, or a table of a report.</summary>
/// <param name="Title">A few words, which also name the sheet.</param>
/// <param name="Headers">The name of each column.</param>
/// <param name="Rows">A cell for each header. They may be gone through more than once.</param>
internal sealed record ResultTable(string Title, IReadOnlyList<string> Headers, IEnumerable<ResultCell[]> Rows);
