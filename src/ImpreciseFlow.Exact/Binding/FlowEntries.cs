using System.Globalization;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// Flows as a file lists them. An entry has two ends and an amount, and may state attributes of its arc. An end is a
/// token: a numeral stands for itself, and any other name for the complement of its index, so a long file needs no
/// strings.
/// </summary>
/// <param name="placeOf">Names an offset in the file, for errors.</param>
internal sealed class FlowEntries(Func<int, string> placeOf)
{
    private readonly OrderedDictionary<string, int> names = [];
    private readonly ColumnBuilder amounts = new(0);
    private readonly List<int> offsets = [];
    private Column? built;

    public List<int> Tails { get; } = [];

    public List<int> Heads { get; } = [];

    public int Count => Tails.Count;

    /// <summary>To be read once every entry is added.</summary>
    public Column Amounts => built ??= amounts.Build(Count);

    /// <summary>Where the next entry's amount is to be set, at the index <see cref="Count"/>.</summary>
    public ColumnBuilder NextAmount => amounts;

    public List<ArcAttribute> Attributes { get; } = [];

    /// <summary>
    /// Whether the format numbers nodes by position, as DIMACS does, so that a numeral need not be a name.
    /// </summary>
    public bool MayBePositions { get; init; }

    /// <summary>Whether the file lists only ends, as an assignment's pairs. Each then has the amount 1.</summary>
    public bool ArePairs { get; init; }

    /// <summary>Whether the file is marked as ours. We always write positions.</summary>
    public bool IsOurs { get; set; }

    /// <summary>Whether its writer is known to list parallel arcs in some other order than the problem's.</summary>
    public bool IsUnordered { get; set; }

    /// <summary>The name of each numeral, where the file gives one.</summary>
    public Dictionary<int, string> Legend { get; } = [];

    /// <summary>Nodes that the file names without giving them a flow. They must exist too.</summary>
    public List<(int Token, int Offset)> Mentions { get; } = [];

    /// <summary>The names that a name in this format may stand for, the likeliest first.</summary>
    public Func<string, string[]> Spellings { get; init; } = name => [name];

    public int Token(string name)
    {
        names.TryAdd(name, names.Count, out int index);
        return ~index;
    }

    public string Text(int token) =>
        token >= 0 ? token.ToString(CultureInfo.InvariantCulture) : names.GetAt(~token).Key;

    public void Add(int tail, int head, int offset)
    {
        Tails.Add(tail);
        Heads.Add(head);
        offsets.Add(offset);
    }

    public string PlaceOf(int offset) => placeOf(offset);

    public string PlaceOfEntry(int entry) => placeOf(offsets[entry]);
}
