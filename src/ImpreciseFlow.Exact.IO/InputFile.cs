using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.IO.Workbooks;

namespace ImpreciseFlow.Exact.IO;

/// <summary>A file whose format is not yet known. It is decoded once, however many formats look at it.</summary>
internal sealed class InputFile
{
    private List<Table>? tables;

    public InputFile(string path, OpenOptions options)
    {
        Options = options;
        (Name, Bytes) = options.Load(path);
    }

    public string Name { get; }

    public byte[] Bytes { get; }

    public OpenOptions Options { get; }

    /// <summary>
    /// Null if it can only be tables: a workbook, or CSV with a line break in a cell, whose lines may look like
    /// anything.
    /// </summary>
    /// <exception cref="InputException">The file is empty, compressed or binary.</exception>
    public SourceText? Text => Workbook.Is(Bytes) || Csv.HasLineBreakInCell(Decoded.Bytes.Span) ? null : Decoded;

    /// <summary>A workbook's sheets, or any text as one table.</summary>
    public List<Table> Tables => tables ??= ReadTables();

    /// <summary>Whether it has been decoded as tables.</summary>
    public bool HasTables => tables is not null;

    private SourceText Decoded => field ??= SourceText.Decode(Name, Bytes, Options.Reading);

    private List<Table> ReadTables() =>
        Workbook.Is(Bytes) ? Workbook.Read(Name, Bytes, Options.Reading) : [Csv.Read(Decoded)];
}
