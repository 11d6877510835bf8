using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// Arcs that nothing in an answer tells apart, and the entries that are for them. Both are in their files' order.
/// </summary>
internal readonly record struct Bundle(ArraySegment<int> Arcs, ArraySegment<int> Entries);

/// <summary>Sorts entries and arcs into bundles: first by their ends, and then by each attribute.</summary>
internal sealed class Bundles
{
    private const int None = -1;

    private readonly Network network;
    private readonly FlowEntries entries;
    private readonly int[] tails;
    private readonly int[] heads;

    // The bundle of each entry and of each arc, or None.
    private int[] ofEntry = [];
    private int[] ofArc = [];
    private int count;

    private Bundles(Network network, FlowEntries entries)
    {
        this.network = network;
        this.entries = entries;
        tails = new int[entries.Count];
        heads = new int[entries.Count];
        ForeignColumns = [.. entries.Attributes.Where(other => !IsKnown(other)).Select(other => other.Name)];
    }

    public Column Amounts => entries.Amounts;

    /// <summary>Whether there is one entry for each arc, in the problem's order. Then no bundles are made.</summary>
    public bool IsOneEachInOrder { get; private set; }

    /// <summary>False if some entry of zero is for no arc, as when a solver prints a whole matrix.</summary>
    public bool NamesOnlyArcs => !ofEntry.Contains(None);

    /// <summary>The answer's columns that the problem knows nothing of.</summary>
    public string[] ForeignColumns { get; }

    /// <summary>What was sent on a matrix's cells that are no arcs.</summary>
    public OrderedDictionary<(int Tail, int Head), Rational> ForbiddenCells { get; } = [];

    /// <summary>Attributes that fit no arc, each with the first place where it does not.</summary>
    public List<string> UnusedAttributes { get; } = [];

    /// <summary>Whether the column of costs would also fit as each entry's amount times its arc's cost.</summary>
    public bool CostsMayBeTotals { get; private set; }

    /// <summary>A misfit if an entry is for a node or an arc that the problem lacks.</summary>
    public static Fit<Bundles> Of(Network network, FlowEntries entries, NodeLookup nodes)
    {
        var bundles = new Bundles(network, entries);
        return (bundles.FindEnds(nodes) ?? bundles.Sort()) is { } misfit ? misfit : bundles;
    }

    /// <summary>Whether the entries follow the problem's order, with some arcs perhaps left out.</summary>
    public bool AreInOrder()
    {
        int nextArc = 0;
        foreach (int bundle in ofEntry.Where(bundle => bundle != None))
        {
            int arc = Array.IndexOf(ofArc, bundle, nextArc);
            if (arc < 0)
                return false;
            nextArc = arc + 1;
        }
        return !entries.IsUnordered;
    }

    public IEnumerable<Bundle> All() =>
        Members(ofArc).Zip(Members(ofEntry), (arcs, listed) => new Bundle(arcs, listed));

    // Each of these steps returns its first misfit, or null.
    private InputException? FindEnds(NodeLookup nodes)
    {
        foreach (var (token, offset) in entries.Mentions)
        {
            if (nodes.Find(token) is null)
                return nodes.NoSuchNode(token, entries.PlaceOf(offset));
        }
        for (int entry = 0; entry < entries.Count; entry++)
        {
            if (nodes.Find(entries.Tails[entry]) is not { } tail)
                return nodes.NoSuchNode(entries.Tails[entry], entries.PlaceOfEntry(entry));
            if (nodes.Find(entries.Heads[entry], isHead: true) is not { } head)
                return nodes.NoSuchNode(entries.Heads[entry], entries.PlaceOfEntry(entry));
            tails[entry] = tail;
            heads[entry] = head;
        }
        return null;
    }

    private InputException? Sort()
    {
        var attributes = entries.Attributes.FindAll(IsKnown);
        IsOneEachInOrder =
            attributes.Count == 0
            && !entries.IsUnordered
            && ListsEveryArc(tails, network.Tails.Array)
            && ListsEveryArc(heads, network.Heads.Array);
        if (IsOneEachInOrder)
            return null;
        var misfit = SortByEnds();
        foreach (var attribute in attributes.OrderBy(attribute => attribute.Kind))
            misfit ??= SortBy(attribute);
        return misfit ?? FindOverfull();
    }

    private InputException? FindOverfull()
    {
        foreach (var (arcs, listed) in All().Where(bundle => bundle.Entries.Count > bundle.Arcs.Count))
        {
            string some = Words.Count(arcs.Count, entries.Attributes is [] ? "arc" : "such arc");
            const string Remedy = "List each arc once at most, and check that the solution is for this problem.";
            return Refusal(listed[arcs.Count], $"only {some}", Remedy);
        }
        return null;
    }

    private bool IsKnown(ArcAttribute attribute) =>
        attribute.Kind != AttributeKind.Label || network.Question.Origin.ArcLabels.ContainsKey(attribute.Name);

    private bool ListsEveryArc(int[] listed, int[] ends)
    {
        bool mayListAdded = entries.IsOurs || network.Question.ShowsAddedArcs;
        return (mayListAdded && listed.SequenceEqual(ends)) || listed.SequenceEqual(ends.AsSpan(0, network.OwnArcs));
    }

    private InputException? SortByEnds()
    {
        Dictionary<(int, int), int> bundles = [];
        ofEntry = new int[entries.Count];
        for (int entry = 0; entry < ofEntry.Length; entry++)
            ofEntry[entry] = BundleOf(bundles, (tails[entry], heads[entry]));
        count = bundles.Count;

        ofArc = new int[network.Question.ShowsAddedArcs ? network.ArcCount : network.OwnArcs];
        bool[] hasArc = new bool[count];
        for (int arc = 0; arc < ofArc.Length; arc++)
        {
            int bundle = bundles.GetValueOrDefault((network.Tails[arc], network.Heads[arc]), None);
            ofArc[arc] = bundle;
            if (bundle != None)
                hasArc[bundle] = true;
        }
        for (int entry = 0; entry < ofEntry.Length; entry++)
        {
            if (hasArc[ofEntry[entry]])
                continue;
            ofEntry[entry] = None;
            if (Amounts.Sign(entry) == 0)
                continue;
            var cell = (tails[entry], heads[entry]);
            if (network.Question.Matrix?.HasCell(tails[entry], heads[entry]) != true)
                return Refusal(entry, "no arc", "Check that the solution is for this problem.");
            ForbiddenCells[cell] = ForbiddenCells.GetValueOrDefault(cell) + Amounts[entry];
        }
        return null;
    }

    /// <summary>
    /// A number or a key must fit. A column of costs or bounds that does not fit every entry may mean anything, and is
    /// not used.
    /// </summary>
    private InputException? SortBy(ArcAttribute attribute)
    {
        var valueOfArc = ArcValues(attribute);
        Dictionary<(int Bundle, AttributeValue? Value), int> finer = [];
        int[] finerOfArc = new int[ofArc.Length];
        for (int arc = 0; arc < ofArc.Length; arc++)
            finerOfArc[arc] = ofArc[arc] == None ? None : BundleOf(finer, (ofArc[arc], valueOfArc(arc)));

        // If the problem's file has no keys, any key fits an arc that is alone in its bundle.
        bool mayFitAnyKey = attribute.Kind == AttributeKind.Key && network.Question.Origin.ArcKeys is null;
        int[] loneArcs = mayFitAnyKey ? [.. Members(ofArc).Select(arcs => arcs.Count == 1 ? arcs[0] : None)] : [];

        int Find(int bundle, AttributeValue? value)
        {
            if (finer.TryGetValue((bundle, value), out int found))
                return found;
            // With --read-as, the problem has the doubles that a table's decimals stand for.
            if (value is CostValue cost && finer.TryGetValue((bundle, cost.AsBinary64()), out found))
                return found;
            return mayFitAnyKey && loneArcs[bundle] != None ? finerOfArc[loneArcs[bundle]] : None;
        }

        int[] finerOfEntry = new int[ofEntry.Length];
        for (int entry = 0; entry < ofEntry.Length; entry++)
        {
            if (ofEntry[entry] == None)
            {
                finerOfEntry[entry] = None;
                continue;
            }
            finerOfEntry[entry] = Find(ofEntry[entry], attribute.Values[entry]);
            if (finerOfEntry[entry] == None)
                return SetAside(attribute, entry);
        }

        int FindAsTotal(int entry)
        {
            if (ofEntry[entry] == None || Amounts.Sign(entry) == 0 || attribute.Values[entry] is not CostValue total)
                return finerOfEntry[entry];
            return Find(ofEntry[entry], total.PerUnit(Amounts[entry]));
        }

        if (attribute.Kind == AttributeKind.Cost)
        {
            int[] asTotals = [.. Enumerable.Range(0, ofEntry.Length).Select(FindAsTotal)];
            bool allFit = asTotals.Count(None) == finerOfEntry.Count(None);
            CostsMayBeTotals = allFit && !asTotals.SequenceEqual(finerOfEntry);
        }
        ofArc = finerOfArc;
        ofEntry = finerOfEntry;
        count = finer.Count;
        return null;
    }

    private Func<int, AttributeValue?> ArcValues(ArcAttribute attribute)
    {
        switch (attribute.Kind)
        {
            case AttributeKind.Number:
                return arc => new NumberValue(arc + 1);
            case AttributeKind.Key:
                string?[] keys = ArcKeys(attribute);
                return arc => AttributeValue.OfText(keys[arc]);
            case AttributeKind.Cost:
                return arc => new CostValue(network.Arc(arc).Cost);
            case AttributeKind.Capacity:
                return arc => AttributeValue.OfCapacity(network.Capacity(arc));
            case AttributeKind.Lower:
                return arc => new NumberValue(network.Lowers[arc]);
            default:
                var labels = network.Question.Origin.ArcLabels[attribute.Name];
                return arc => new TextValue(labels.GetValueOrDefault(arc, ""));
        }
    }

    /// <summary>Each arc's key; or null throughout a bundle in which some entry gives none.</summary>
    private string?[] ArcKeys(ArcAttribute stated)
    {
        var unkeyed = ofEntry.Where((_, entry) => stated.Values[entry] is null).ToHashSet();
        string?[] keys = new string?[ofArc.Length];
        int[] nextKey = new int[count];
        for (int arc = 0; arc < ofArc.Length; arc++)
        {
            int bundle = ofArc[arc];
            if (bundle == None || unkeyed.Contains(bundle))
                continue;
            keys[arc] = network.Question.Origin.ArcKeys?[arc];
            if (keys[arc] is null)
            {
                // Unless it is given keys, networkx counts the arcs between two nodes from 0.
                keys[arc] = $"{nextKey[bundle]}";
                nextKey[bundle]++;
            }
        }
        return keys;
    }

    /// <summary>
    /// Records that the attribute is not used, since this entry's value fits no arc. For a number or a key, that is a
    /// misfit.
    /// </summary>
    private InputException? SetAside(ArcAttribute attribute, int entry)
    {
        if (attribute.Kind == AttributeKind.Number)
        {
            return Refusal(
                entry,
                $"no arc numbered {InputException.Quote($"{attribute.Values[entry]}")}",
                $"Number the arcs from 1 in the problem's order, or give {Setting.Ignore.Is("arc")}."
            );
        }
        if (attribute.Kind == AttributeKind.Key)
        {
            return Refusal(
                entry,
                $"no arc with the key {InputException.Quote($"{attribute.Values[entry]}")}",
                "Check that the solution is for this problem, and that the problem's file has the keys."
            );
        }
        string name = InputException.Quote(attribute.Name);
        UnusedAttributes.Add($"the column {name}, which is not the problem's at {entries.PlaceOfEntry(entry)}");
        return null;
    }

    private static int BundleOf<TKey>(Dictionary<TKey, int> bundles, TKey key)
        where TKey : notnull => bundles.TryAdd(key, bundles.Count) ? bundles.Count - 1 : bundles[key];

    /// <summary>The indexes in each bundle, by a counting sort.</summary>
    private IEnumerable<ArraySegment<int>> Members(int[] bundleOf)
    {
        int[] starts = new int[count + 2];
        foreach (int bundle in bundleOf.Where(bundle => bundle != None))
            starts[bundle + 2]++;
        for (int bundle = 2; bundle < starts.Length; bundle++)
            starts[bundle] += starts[bundle - 1];
        int[] sorted = new int[starts[^1]];
        for (int index = 0; index < bundleOf.Length; index++)
        {
            if (bundleOf[index] != None)
                sorted[starts[bundleOf[index] + 1]++] = index;
        }
        return Enumerable
            .Range(0, count)
            .Select(bundle => new ArraySegment<int>(sorted, starts[bundle], starts[bundle + 1] - starts[bundle]));
    }

    private InputException Refusal(int entry, string what, string remedy) =>
        new(
            $"{entries.PlaceOfEntry(entry)}: the problem has {what} from {network.NodeName(tails[entry])} to "
                + $"{network.NodeName(heads[entry])}. {remedy}"
        );
}
