using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ImpreciseFlow.Exact.Formats;

namespace ImpreciseFlow.Exact.Cli.Tables;

/// <summary>An .xlsx workbook's sheets. A number is taken as the shortest decimal of its double, which is what was typed.</summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 500_000_000;
    private const long MostCells = 50_000_000;

    public static bool Is(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..];

    public static List<Table> Read(string name, byte[] bytes, ReadOptions options)
    {
        try
        {
            Inspect(name, bytes);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            List<Table> sheets = [];
            do sheets.Add(ReadSheet(name, reader, options));
            while (reader.NextResult());
            return sheets;
        }
        // The library reports damage by many kinds of exception.
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException($"{name}: this is not a whole .xlsx workbook ({error.Message.TrimEnd('.')}). Save it again as .xlsx or CSV.");
        }
    }

    private static Table ReadSheet(string name, IExcelDataReader reader, ReadOptions options)
    {
        var table = new Table($"{name}, sheet {InputException.Quote(reader.Name)}", reader.Name, [], Semicolons: false)
        {
            LastMergedRow = reader.MergeCells?.Select(range => range.ToRow + 1).DefaultIfEmpty().Max() ?? 0,
        };
        if ((long)reader.RowCount * reader.FieldCount > MostCells)
        {
            throw new InputException(
                $"{table.Name}: the sheet spans more than the limit of {MostCells} cells. Clear stray cells, or save it as CSV."
            );
        }

        for (int row = 1; reader.Read(); row++)
        {
            string[] cells =
            [
                .. Enumerable
                    .Range(0, reader.FieldCount)
                    .Select(column =>
                        reader.GetValue(column) switch
                        {
                            null => "",
                            double number => number
                                .ToString("R", CultureInfo.InvariantCulture)
                                .Replace('.', options.DecimalMark == DecimalMark.Comma ? ',' : '.'),
                            DateTime date => date.ToString("'the date' yyyy-MM-dd", CultureInfo.InvariantCulture),
                            var other => Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim(),
                        }
                    ),
            ];
            if (Array.Exists(cells, cell => cell != ""))
                table.Rows.Add(new(row, cells));
        }
        return table;
    }

    /// <summary>
    /// Refuses an archive that unpacks hugely; and error values and uncalculated formulas, which the library
    /// reads as empty cells, and so as unlimited capacities.
    /// </summary>
    private static void Inspect(string name, byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Sum(entry => entry.Length) > MostUnpackedBytes)
            throw new InputException($"{name}: the workbook unpacks to more than the limit of {MostUnpackedBytes} bytes. Save the sheets as CSV.");
        foreach (var sheet in archive.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal)))
        {
            using var xml = XmlReader.Create(sheet.Open());
            string? cell = null,
                uncalculated = null;
            bool isText = false;
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" } && xml.GetAttribute("t") == "e")
                {
                    throw new InputException(
                        $"{name}, cell {xml.GetAttribute("r")}: the cell holds an error value, such as #N/A. Correct it, or clear it."
                    );
                }

                if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
                {
                    (cell, isText) = (xml.GetAttribute("r"), xml.GetAttribute("t") == "str");
                }
                else if (xml is { NodeType: XmlNodeType.Element, LocalName: "f" } && !isText)
                {
                    uncalculated = cell;
                }
                else if (
                    xml is { NodeType: XmlNodeType.Element, LocalName: "v", IsEmptyElement: false }
                    && xml.Read()
                    && xml.NodeType == XmlNodeType.Text
                )
                {
                    uncalculated = null;
                }
                else if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "c" } && uncalculated is not null)
                {
                    throw new InputException(
                        $"{name}, cell {uncalculated}: the formula has no stored value. Open the workbook in a spreadsheet program, and save it again."
                    );
                }
            }
        }
    }
}
