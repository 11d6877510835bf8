using System.Runtime.InteropServices;
using System.Text;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Records;

/// <summary>
/// Makes a network of records, so that JSON and tables give each field the same meaning. Nodes come before arcs.
/// </summary>
internal sealed class RecordedNetwork(ReadOptions options)
{
    private readonly NetworkBuilder builder = new();
    private readonly Dictionary<int, string> keys = [];
    private readonly Dictionary<string, Dictionary<int, string>> labels = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> assumed = [];
    private readonly Dictionary<string, string> spellings = [];
    private readonly HashSet<string> listed = [];
    private readonly List<string> listedNames = [];
    private readonly PlainArc plain = new();

    /// <summary>Says now, and with every verdict, that the file was taken to mean this.</summary>
    public void Assume(string clause)
    {
        assumed.Add(Words.Sentence(clause));
        options.Note?.Invoke(clause + ".");
    }

    public void AddNode(Record record) =>
        AddNode(record.Text(Field.Id), record.NumberOrZero(Field.Supply) - record.NumberOrZero(Field.Demand));

    public void AddNode(string name, Rational supply)
    {
        builder.AddNode(name, supply);
        if (!Ascii.IsValid(name) && listed.Add(name))
            spellings.TryAdd(UnicodeForms.Key(name), name);
        listedNames.Add(name);
    }

    public void AddArc(string from, string to, Cost cost, Rational? capacity = null, Rational lower = default) =>
        builder.AddArc(from, to, cost, capacity, lower);

    /// <summary>To networkx, an edge without a weight costs nothing, and a width is for drawing.</summary>
    public void AddArc(Record record, bool fromNetworkx = false)
    {
        int arc = builder.ArcCount;
        string from = Spelt(record.Text(Field.From));
        string to = Spelt(record.Text(Field.To));
        if (!IsPlain(record) || !plain.TryAddTo(builder))
            AddChecked(from, to, record, fromNetworkx);
        foreach (var (name, text) in record.Labels)
        {
            ref var ofArc = ref CollectionsMarshal.GetValueRefOrAddDefault(labels, name, out _);
            ofArc ??= [];
            ofArc[arc] = text;
        }
        if (record[Field.Key] is { } key)
            keys[arc] = key;
    }

    /// <summary>For an arc that has no key and no labels. False if it is to be added as a record.</summary>
    public bool TryAdd(PlainArc arc) => arc.TryAddTo(builder);

    /// <summary>
    /// A matrix's cell, between nodes by their indexes in the order in which they were added. False if it is no plain
    /// number.
    /// </summary>
    public bool TryAddCell(int tail, int head, ReadOnlySpan<char> cell, NumberReader numbers) =>
        numbers.Short(cell) is { } cost && builder.TryAddArc(tail, head, CostKind.Crisp, [cost], null);

    /// <summary>Any other cell.</summary>
    public void AddCell(int tail, int head, string cell, NumberReader numbers) =>
        AddArc(listedNames[tail], listedNames[head], CostCells.Read(cell, numbers, options.Lists));

    /// <summary>Makes room for so many arcs at once, which spares the copies of growing.</summary>
    public void Expect(long arcs) => builder.Reserve((int)Math.Min(arcs, Limits.Arcs / 8));

    public Network Build()
    {
        var network = builder.Build();
        if (Sentinels.ForcedMinusOne(network) is { } doubt)
            Assume(doubt);
        if (listedNames is not [])
            WarnOfMisspeltNodes(network);
        List<string?>? arcKeys =
            keys.Count == 0 ? null : [.. Enumerable.Range(0, network.ArcCount).Select(keys.GetValueOrDefault)];
        return network.With(
            new Origin
            {
                ArcKeys = arcKeys,
                ArcLabels = labels,
                Assumed = assumed,
            }
        );
    }

    /// <summary>
    /// A name as it was first spelt, if that differs only in Unicode form. Nodes that are both listed stay apart.
    /// </summary>
    public string Spelt(string name)
    {
        if (Ascii.IsValid(name))
            return name;
        string key = UnicodeForms.Key(name);
        return spellings.TryAdd(key, name) || listed.Contains(name) ? name : spellings[key];
    }

    public static Rational? ReadCapacity(Record record) =>
        record[Field.Capacity] switch
        {
            null => null,
            var text when NumberReader.MeansUnlimited(text) => null,
            var text when !text.Any(char.IsDigit) => throw new InputException(
                $"capacity: {InputException.Quote(text)} is not a number. For no limit, leave it out or write inf."
            ),
            _ => record.Number(Field.Capacity),
        };

    private void WarnOfMisspeltNodes(Network network)
    {
        bool[] sends = new bool[network.NodeCount];
        bool[] receives = new bool[network.NodeCount];
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            sends[network.Tails[arc]] = true;
            receives[network.Heads[arc]] = true;
        }

        void Warn(IEnumerable<int> nodes, Func<string, string> message)
        {
            var names = nodes.Select(node => InputException.Quote(network.NodeName(node))).ToList();
            if (names.Count > 0)
                options.Note?.Invoke($"{message(Words.Some(names, names.Count))}. Check the spelling.");
        }

        var all = Enumerable.Range(0, network.NodeCount);
        var untouched = all.Take(listedNames.Count)
            .Where(node => network.Supplies.Sign(node) != 0 && !sends[node] && !receives[node]);
        Warn(untouched, names => $"no arc touches {names}, which has a supply or demand");
        var deadEnds = all.Skip(listedNames.Count).Where(node => !sends[node] || !receives[node]);
        Warn(deadEnds, names => $"no flow can pass through {names}, which only arcs name");
    }

    private bool IsPlain(Record record)
    {
        plain.Clear();
        var field = Field.From;
        while (field < Field.Key && plain.Set(field, record[field], record.NumbersOf(field)))
            field++;
        return field == Field.Key;
    }

    private void AddChecked(string from, string to, Record record, bool fromNetworkx)
    {
        var cost = CostCells.Read(record, options.Lists, costMayBeMiddle: !fromNetworkx);
        if (cost is null && !fromNetworkx)
        {
            throw new InputException(
                "the arc has no cost. Give cost; center and width; min and max; or mean, left and right."
            );
        }

        var lower = record.NumberOrZero(Field.Lower);
        var capacity = ReadCapacity(record);
        if (capacity is { } limit && limit < Rational.Min(lower, 0))
        {
            throw new InputException(
                $"the capacity {record[Field.Capacity]} is negative. For no limit, leave it out or write inf."
            );
        }
        builder.AddArc(from, to, cost ?? 0, capacity, lower);
    }
}
