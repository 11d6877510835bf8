using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Forms;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.IO.NumPy;

/// <summary>Problems and answers in NumPy's files: one array, or an .npz archive of named ones.</summary>
internal static class NumPyArrays
{
    /// <summary>Null if the file is not NumPy's.</summary>
    public static ProblemForm[]? ProblemForms(string name, byte[] bytes, ReadOptions options)
    {
        if (Open(name, bytes) is not { } arrays)
            return null;
        if (arrays.Count is 1 or 3 && AreUnnamed(arrays))
        {
            if (arrays.Count == 3)
                options.Note?.Invoke($"{name}: the arrays have no names, and are taken as a, b and M.");
            string[] roles = arrays.Count == 1 ? ["M"] : ["a", "b", "M"];
            arrays = [.. roles.Zip(arrays, (role, array) => (role, array.Read))];
        }
        return new ProblemArrays(name, arrays, options).Forms;
    }

    /// <summary>Null if the file is not NumPy's.</summary>
    public static StatedAnswer? ReadAnswer(string name, byte[] bytes)
    {
        if (Open(name, bytes) is not { } arrays)
            return null;
        // numpy.savez(file, *result) keeps a tuple's order, and no names.
        if (AreUnnamed(arrays) || arrays.Count == 1)
        {
            var grouping = arrays.Count == 1 ? Grouping.Lists : Grouping.TupleOfLists;
            return new(name, new()) { Arrays = new([.. arrays.Select(array => array.Read())], grouping) };
        }

        string[] flowNames = ArrayNames.OfFlow(arrays.ConvertAll(array => array.Name));
        if (flowNames.Length == 0)
        {
            throw new InputException(
                $"{name}: no array is called plan, G or flows, nor two rows and columns. "
                    + "Save the answer under such a name."
            );
        }
        var claim = new Claim();
        var (duals, dualNames) = DualsAmong(arrays);
        foreach (var (key, read) in arrays.ExceptBy([.. flowNames, .. dualNames], array => array.Name))
        {
            if (Totals.MayBeName(key) && read() is { Values.Count: 1, Gaps: [] } total)
            {
                var printed = Totals.Named(total.AsTotal(0), key);
                claim = claim with { PrintedTotals = [.. claim.PrintedTotals, printed] };
            }
            else
            {
                claim = claim.NotChecking($"the array {InputException.Quote(key)}");
            }
        }
        var flows = flowNames.Select(flowName => arrays.Find(array => array.Name == flowName).Read());
        return new(name, claim)
        {
            Arrays = new([.. flows], flowNames.Length == 2 ? Grouping.NamedRowsAndColumns : Grouping.Lists),
            Duals = duals,
        };
    }

    private static (StatedDuals? Duals, string[] Names) DualsAmong(List<(string Name, Func<NumberArray> Read)> arrays)
    {
        Func<NumberArray>? Called(string name) => arrays.Find(array => array.Name == name).Read;
        if (Called("potentials") is { } potentials)
            return (new StatedDuals.OfNodes(() => new(potentials().Vector("potentials"))), ["potentials"]);
        return Called("u") is { } u && Called("v") is { } v ? (new StatedDuals.OfLines(u, v), ["u", "v"]) : (null, []);
    }

    private static bool AreUnnamed(List<(string Name, Func<NumberArray> Read)> arrays) =>
        arrays.TrueForAll(array => array.Name.StartsWith("arr_", StringComparison.Ordinal));

    private static List<(string Name, Func<NumberArray> Read)>? Open(string name, byte[] bytes)
    {
        if (NpyFile.Is(bytes))
            return [("arr_0", () => NpyFile.Read(name, bytes))];
        // A zip file begins with its first entry's name.
        bool isArchive =
            bytes is [0x50, 0x4B, 3, 4, ..]
            && bytes.Length > 30
            && bytes.AsSpan(30, Math.Min(bytes[26], bytes.Length - 30)).EndsWith(".npy"u8);
        if (!isArchive)
            return null;
        var archive = new NpzArchive(name, bytes);
        var entries = archive.Entries;
        if (entries.Sum(entry => Math.Clamp(entry.Length, 0, Limits.FileBytes + 1L)) > Limits.FileBytes)
        {
            throw new InputException(
                $"{name}: the archive unpacks past the limit of {Limits.FileBytes} bytes. Split the problem."
            );
        }
        List<(string Name, Func<NumberArray> Read)> arrays = [];
        foreach (var entry in entries)
        {
            NumberArray Read() =>
                NpyFile.Read($"{name}, array {InputException.Quote(entry.Name)}", archive.Unpack(entry));
            arrays.Add((entry.Name.Replace(".npy", "", StringComparison.Ordinal), Read));
        }
        if (entries.FirstOrDefault(entry => entry.Name == "format.npy") is not { } format)
            return arrays;
        return
        [
            ("arr_0", () =>
                InputException.Within(name, () => SparseMatrix.Read(archive.Unpack(format).ToArray(), arrays))
            ),
        ];
    }
}
