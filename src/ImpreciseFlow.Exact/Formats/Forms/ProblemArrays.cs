using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Forms;

/// <summary>A problem's arrays by their roles, whatever the file calls them.</summary>
internal sealed class ProblemArrays
{
    private static readonly Dictionary<string, string> Roles = new Dictionary<string, string>
    {
        ["a"] = "a supply supplies mu",
        ["b"] = "b demand demands nu",
        ["M"] = "m c cost costs costmatrix matrix unitcost unitcosts weights",
        ["start_nodes"] = "startnodes tails sources from",
        ["end_nodes"] = "endnodes heads targets to",
        ["capacities"] = "capacities capacity",
        ["lowers"] = "lowers lowerbounds",
    }
        .SelectMany(role => role.Value.Split(' ').Select(name => (name, role.Key)))
        .ToDictionary();

    private readonly Dictionary<string, NumberArray> byRole = [];

    /// <exception cref="InputException">An array has no role, or the role of another.</exception>
    public ProblemArrays(string file, IEnumerable<(string Name, Func<NumberArray> Read)> named, ReadOptions options)
    {
        File = file;
        foreach (var (name, read) in named)
        {
            if (Vocabulary.IsIgnored(name, options) || ArrayNames.IsPlan(name))
                continue;
            if (!Roles.TryGetValue(Vocabulary.Normalise(name), out string? role) || !byRole.TryAdd(role, read()))
            {
                throw new InputException(
                    $"{file}: the array {InputException.Quote(name)} is not known, or repeats another. "
                        + "A problem has a, b and M; "
                        + "or start_nodes, end_nodes, capacities, unit_costs and supplies. "
                        + $"Rename it, or leave it out with {Setting.Ignore.Is($"'{name}'")}."
                );
            }
        }
    }

    public string File { get; }

    /// <summary>The name before a matrix that stands alone.</summary>
    public string? Title { get; init; }

    /// <summary>What decoding the file took for granted, a clause each.</summary>
    public IReadOnlyList<string> Assumed { get; init; } = [];

    public IReadOnlyCollection<string> Present => byRole.Keys;

    public ProblemForm[] Forms =>
        [new ArcArraysForm(this), new AssignmentArrayForm(this) { Assumed = Assumed }, new TransportArraysForm(this)];

    /// <summary>Whether arrays of these names can be a problem.</summary>
    public static bool Recognises(IEnumerable<string> names) =>
        names.Any(name =>
            Roles.GetValueOrDefault(Vocabulary.Normalise(name)) is "M" or "start_nodes" && name != "weights"
        );

    public static bool IsArrayName(string name) => Roles.ContainsKey(Vocabulary.Normalise(name));

    public static Column OfLength(Column values, int length, string name, string of)
    {
        if (values.Count != length)
            throw new InputException($"'{name}' has {values.Count} entries for {length} {of}. Give one for each.");
        return values;
    }

    public NumberArray? Find(string role) => byRole.GetValueOrDefault(role);

    public NumberArray Required(string role) =>
        Find(role) ?? throw new InputException($"the array '{role}' is missing. Add it.");
}
