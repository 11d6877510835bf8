using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Text;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>
/// A model's solution in a workbook, as we write it: the sheet "Values", of variables and their values.
/// </summary>
internal static class ValueSheet
{
    /// <summary>Null if there is no such sheet.</summary>
    public static StatedAnswer? TryRead(List<Table> tables, ReadOptions options)
    {
        var sheet = tables.Find(table => table.IsNamed("values"));
        if (sheet?.Rows is not [{ Cells: ["variable", "value", ..] } header, ..])
            return null;
        sheet.RequireUnmergedBelow(header);
        var body = sheet.Rows[1..];
        var texts = body.Where(row => !row.IsTyped(1)).Select(row => row[1]);
        var numbers = NumberReader.ForCells(options, texts, sheet.Semicolons);
        var named = new NamedValues(sheet.Place);
        foreach (var row in body)
            sheet.Within(row, () => named.Entries.Add((row[0], row.Reader(1, numbers).Rational(row[1]), row.Number)));
        return new(sheet.Name, new()) { Values = named };
    }
}
