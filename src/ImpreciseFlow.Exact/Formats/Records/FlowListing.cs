using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Formats.Records;

/// <summary>Flows listed by their ends, as DIMACS solutions and tables give them, and their assignment to arcs.</summary>
/// <param name="network">The network that the flows are for.</param>
/// <param name="placeOf">Names an entry's place in its file, for errors.</param>
internal sealed class FlowListing(Network network, Func<int, string> placeOf)
{
    private readonly List<int> tails = [],
        heads = [],
        places = [];

    /// <summary>Each entry's amount, to be set at the index <see cref="Count"/> before the entry is added.</summary>
    public ColumnBuilder Amounts { get; } = new(network.ArcCount);

    public int Count => tails.Count;

    public int NodeNamed(string name) =>
        network.FindNode(name)
        ?? throw new InputException($"the problem has no node {InputException.Quote(name)}. Check that the solution is for this problem.");

    public void Add(int tail, int head, int place)
    {
        tails.Add(tail);
        heads.Add(head);
        places.Add(place);
    }

    /// <summary>One entry for each arc, in order, maps by position. Otherwise entries map by their ends, and missing ones are zero.</summary>
    public Column ToFlows(Problem problem, Action<string> note)
    {
        var amounts = Amounts.Build(Count);
        if (tails.ToArray().AsSpan().SequenceEqual(network.Tails) && heads.ToArray().AsSpan().SequenceEqual(network.Heads))
            return amounts;

        var entries = Enumerable.Range(0, Count).ToLookup(entry => Key(tails[entry], heads[entry]));
        var arcs = Enumerable.Range(0, network.ArcCount).Where(arc => entries.Contains(KeyOf(arc))).ToLookup(KeyOf);
        var flows = new ColumnBuilder(network.ArcCount);
        bool shared = false;
        foreach (var listed in entries)
        {
            int[] parallel = [.. arcs[listed.Key]];
            RequireArcs(parallel.Length, [.. listed], amounts);
            Rational[] stated = [.. listed.Select(entry => amounts[entry])];
            // Amounts that no arc could carry must not cancel out in their sum. They stay as stated, and show as violations.
            if (
                stated.Length > 1
                && parallel.Length > 0
                && !stated.All(amount => parallel.Any(arc => amount >= network.Lowers[arc] && !(amount > network.Capacity(arc))))
            )
            {
                foreach (var (arc, amount) in parallel.Zip(stated))
                    flows.Set(arc, amount);
                continue;
            }
            shared |= parallel.Length > 1;
            FillCheapestFirst(problem, parallel, Rational.Sum(stated), flows);
        }
        if (shared)
            note("the flows are not listed one to an arc in the problem's order, so parallel arcs are filled cheapest first.");
        return flows.Build(network.ArcCount);
    }

    private long Key(int tail, int head) => (long)tail * network.NodeCount + head;

    private long KeyOf(int arc) => Key(network.Tails[arc], network.Heads[arc]);

    private void RequireArcs(int arcs, int[] entries, Column amounts)
    {
        // A solver that prints a whole matrix lists zeros where there is no arc.
        int surplus =
            arcs == 0 ? Array.FindIndex(entries, entry => amounts.Sign(entry) != 0)
            : entries.Length > arcs ? arcs
            : -1;
        if (surplus < 0)
            return;
        int entry = entries[surplus];
        throw new InputException(
            $"{placeOf(places[entry])}: the problem has {(arcs == 0 ? "no arc" : "only " + Words.Count(arcs, "arc"))} from "
                + $"{network.NodeName(tails[entry])} to {network.NodeName(heads[entry])}. "
                + "List each arc once at most, and check that the solution is for this problem."
        );
    }

    /// <summary>What no arc has room for, or what the lower bounds lack, falls on the last and shows as a violation.</summary>
    private void FillCheapestFirst(Problem problem, int[] arcs, Rational total, ColumnBuilder flows)
    {
        var byCost = Comparer<Polynomial>.Create((a, b) => (a - b).Sign(problem.Order));
        int[] ranked = arcs.Length > 1 ? [.. arcs.OrderBy(arc => problem.CrispCosts[arc], byCost)] : arcs;
        var rest = total - Rational.Sum(arcs.Select(arc => network.Lowers[arc]));
        foreach (int arc in ranked)
        {
            var extra = arc == ranked[^1] ? rest : Rational.Max(0, Rational.Min(rest, network.Capacity(arc) - network.Lowers[arc] ?? rest));
            flows.Set(arc, network.Lowers[arc] + extra);
            rest -= extra;
        }
    }
}
