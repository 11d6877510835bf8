using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO;

/// <summary>Names the formats that are not read, each with the nearest way forward.</summary>
internal static partial class ForeignFormats
{
    /// <summary>By the first bytes.</summary>
    public static void RefuseBinary(InputFile file)
    {
        var bytes = file.Bytes.AsSpan();
        if (bytes is [0x80, >= 2 and <= 5, ..])
            throw Refusal(file, "a Python pickle", "Save it with numpy.savez, or networkx's node_link_data.");
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw Refusal(
                file,
                "an old .xls workbook, or an encrypted one",
                "Save it as .xlsx or CSV, without a password."
            );
        }
        if (bytes.StartsWith("MATLAB "u8))
            throw Refusal(file, "a MATLAB file", "Load it with scipy.io.loadmat, and save it with numpy.savez.");
        if (bytes.StartsWith("PAR1"u8) && bytes.EndsWith("PAR1"u8))
            throw Refusal(file, "Parquet", "Save it as CSV.");
    }

    /// <summary>By the first lines.</summary>
    public static void RefuseText(InputFile file)
    {
        string start = file.Text!.Start;
        if (LpSolve().IsMatch(start))
            throw Refusal(file, "lp_solve's own LP format", "Convert it with: lp_solve -parse IN -wfmps OUT.mps");
        if (Lgf().IsMatch(start))
        {
            throw Refusal(
                file,
                "LEMON's LGF",
                $"Give its @arcs as a table with the headers from and to, and its @nodes with {Setting.Nodes}."
            );
        }
        if (Gml().IsMatch(start))
            throw Refusal(file, "GML", "Convert it with networkx: write_graphml(read_gml(IN), OUT).");
    }

    private static InputException Refusal(InputFile file, string format, string remedy) =>
        new($"{file.Name}: this is {format}, and that is not read. {remedy}");

    [GeneratedRegex(@"^\s*(min|max)(imi[sz]e)?\s*:[^;]*;", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex LpSolve();

    [GeneratedRegex(@"^@(nodes|arcs|edges)\b", RegexOptions.Multiline)]
    private static partial Regex Lgf();

    [GeneratedRegex(@"^\s*graph\s*\[\s*($|\w)", RegexOptions.Multiline)]
    private static partial Regex Gml();
}
