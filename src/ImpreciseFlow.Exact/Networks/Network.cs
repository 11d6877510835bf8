using System.Globalization;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Networks;

/// <summary>
/// An immutable network, from <see cref="NetworkBuilder"/> or a file. Nodes and arcs are indexed from 0. A flow is
/// feasible if it keeps every arc's bounds and, at every node, outflow minus inflow equals the supply.
/// </summary>
public sealed class Network
{
    private readonly string[]? names;
    private Dictionary<string, int>? indexes;

    /// <summary>
    /// Takes over the arrays. Without names, the nodes are called 1, 2, …. An unlimited arc's capacity entry is zero.
    /// </summary>
    internal Network(
        string[]? names,
        Column supplies,
        IndexColumn tails,
        IndexColumn heads,
        Column lowers,
        Column capacities,
        bool[] unlimited,
        CostKind kind,
        PolynomialColumn parts
    )
    {
        this.names = names;
        Supplies = supplies;
        Tails = tails;
        Heads = heads;
        Lowers = lowers;
        Capacities = capacities;
        Unlimited = unlimited;
        Kind = kind;
        Parts = parts;
    }

    /// <summary>The number of nodes.</summary>
    public int NodeCount => Supplies.Count;

    /// <summary>The number of arcs.</summary>
    public int ArcCount => Tails.Count;

    /// <summary>What the costs are.</summary>
    public CostKind Kind { get; }

    /// <summary>The arcs in order.</summary>
    public IEnumerable<Arc> Arcs => Enumerable.Range(0, ArcCount).Select(Arc);

    internal Column Supplies { get; }

    internal IndexColumn Tails { get; }

    internal IndexColumn Heads { get; }

    internal Column Lowers { get; }

    internal Column Capacities { get; }

    internal bool[] Unlimited { get; }

    /// <summary>Each arc's <see cref="Cost.Parts"/>.</summary>
    internal PolynomialColumn Parts { get; }

    internal Question Question { get; private init; } = Question.Plain;

    /// <summary>The supplies and bounds other than zero. They can only be rescaled together.</summary>
    internal IEnumerable<Rational> NonZeroAmounts =>
        Supplies.NonZero().Concat(Lowers.NonZero()).Concat(Capacities.NonZero());

    /// <summary>The sum of the supplies that are positive.</summary>
    internal Rational TotalSupply => Rational.Sum(Supplies.NonZero().Where(supply => supply.Sign > 0));

    internal Rational TotalDemand => TotalSupply - Supplies.Sum();

    /// <summary>False if the nodes are only numbered.</summary>
    internal bool HasNames => names is not null;

    /// <summary>A node's name.</summary>
    public string NodeName(int node)
    {
        if (names?[node] is { } name)
            return name;
        if (node < 0 || node >= NodeCount)
            throw new ArgumentOutOfRangeException(nameof(node));
        return (node + 1).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>A node's supply; negative for a demand.</summary>
    public Rational Supply(int node) => Supplies[node];

    /// <summary>One arc.</summary>
    public Arc Arc(int arc) => new(Tails[arc], Heads[arc], Lowers[arc], Capacity(arc), new Cost(Kind, Parts[arc]));

    /// <summary>
    /// A network of numbered nodes, unless names are given. Every cost must have the parts of <paramref name="kind"/>.
    /// </summary>
    internal static Network Of(
        CostKind kind,
        IEnumerable<Rational> supplies,
        IReadOnlyList<Arc> arcs,
        string[]? names = null
    ) =>
        new(
            names,
            Column.Of(supplies),
            new([.. arcs.Select(arc => arc.Tail)]),
            new([.. arcs.Select(arc => arc.Head)]),
            Column.Of(arcs.Select(arc => arc.Lower)),
            Column.Of(arcs.Select(arc => arc.Capacity ?? 0)),
            [.. arcs.Select(arc => arc.Capacity is null)],
            kind,
            PolynomialColumn.Of([.. arcs.Select(arc => arc.Cost.Parts)])
        );

    internal Rational? Capacity(int arc) => Unlimited[arc] ? null : Capacities[arc];

    /// <summary>The index of the node with this name, or null.</summary>
    public int? FindNode(string name)
    {
        if (names is null)
        {
            bool isNumeral = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
            return isNumeral && number >= 1 && number <= NodeCount ? number - 1 : null;
        }

        indexes ??= names.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return indexes.TryGetValue(name, out int node) ? node : null;
    }

    /// <summary>1 if every amount is a decimal already, else what makes them all integers.</summary>
    internal Rational FactorToDecimals()
    {
        Rational[] fractions = [.. NonZeroAmounts.Where(amount => !amount.IsInteger)];
        return Array.TrueForAll(fractions, amount => NumberText.ExactDecimal(amount) is not null)
            ? 1
            : 1 / Rational.UnitFractionOf(fractions);
    }

    internal Network Named(string[] nodeNames) =>
        new(nodeNames, Supplies, Tails, Heads, Lowers, Capacities, Unlimited, Kind, Parts);

    /// <summary>With further nodes, and further arcs whose costs are plain numbers.</summary>
    internal Network Extended((string Name, Rational Supply)[] nodes, Arc[] arcs)
    {
        string Unused(string name) => FindNode(name) is null ? name : Unused($"({name})");
        int count = ArcCount + arcs.Length;
        var costs = Parts.Degrees.Select(part => (part, Parts.Coefficients(part).Padded(count)));
        if (Array.Exists(arcs, arc => !arc.Cost.Parts.IsZero))
        {
            var addedCosts = Column.Zeros(ArcCount).Concat([.. arcs.Select(arc => arc.Cost.Parts[0])]);
            costs = costs.Append((0, addedCosts));
        }
        string[]? allNames = names;
        if (nodes.Length > 0)
            allNames = [.. Enumerable.Range(0, NodeCount).Select(NodeName), .. nodes.Select(node => Unused(node.Name))];
        return new(
            allNames,
            Supplies.Concat([.. nodes.Select(node => node.Supply)]),
            Tails.Concat(arcs.Select(arc => arc.Tail)),
            Heads.Concat(arcs.Select(arc => arc.Head)),
            Lowers.Concat([.. arcs.Select(arc => arc.Lower)]),
            Capacities.Concat([.. arcs.Select(arc => arc.Capacity ?? 0)]),
            [.. Unlimited, .. arcs.Select(arc => arc.Capacity is null)],
            Kind,
            new(count, costs)
        );
    }

    /// <summary>With arcs of capacity zero between these ends, put in at a position.</summary>
    internal Network WithClosedArcs(int position, IReadOnlyList<(int Tail, int Head)> ends)
    {
        int count = ArcCount + ends.Count;
        int[] places =
        [
            .. Enumerable.Range(0, position),
            .. Enumerable.Range(position + ends.Count, ArcCount - position),
        ];
        return new(
            names,
            Supplies,
            new([.. Tails.Array[..position], .. ends.Select(arc => arc.Tail), .. Tails.Array[position..]]),
            new([.. Heads.Array[..position], .. ends.Select(arc => arc.Head), .. Heads.Array[position..]]),
            Lowers.Scattered(places, count),
            Capacities.Scattered(places, count),
            [.. Unlimited[..position], .. new bool[ends.Count], .. Unlimited[position..]],
            Kind,
            Parts.Map(count, (_, column) => column.Scattered(places, count))
        );
    }

    /// <summary>How much more can be sent along a step, on top of a flow. Null if there is no limit.</summary>
    internal Rational? Room(Step step, Column flows) =>
        step.Forward ? Capacity(step.Arc) - flows[step.Arc] : flows[step.Arc] - Lowers[step.Arc];

    /// <summary>The nodes that a step leaves and enters.</summary>
    internal (int From, int To) Ends(Step step) =>
        step.Forward ? (Tails[step.Arc], Heads[step.Arc]) : (Heads[step.Arc], Tails[step.Arc]);

    internal Network WithCosts(CostKind kind, PolynomialColumn parts) =>
        new(names, Supplies, Tails, Heads, Lowers, Capacities, Unlimited, kind, parts) { Question = Question };

    /// <summary>The same nodes, with just these arcs.</summary>
    internal Network Picked(int[] arcs) =>
        new(
            null,
            Supplies,
            Tails.Pick(arcs),
            Heads.Pick(arcs),
            Lowers.Pick(arcs),
            Capacities.Pick(arcs),
            Array.ConvertAll(arcs, arc => Unlimited[arc]),
            Kind,
            Parts.Map(arcs.Length, (_, column) => column.Pick(arcs))
        );

    internal Network Numbered() => new(null, Supplies, Tails, Heads, Lowers, Capacities, Unlimited, Kind, Parts);

    internal Network WithBounds(Column lowers, Column capacities, bool[] unlimited) =>
        new(names, Supplies, Tails, Heads, lowers, capacities, unlimited, Kind, Parts) { Question = Question };

    internal Network WithAmounts(Column supplies, Column lowers, Column capacities) =>
        new(names, supplies, Tails, Heads, lowers, capacities, Unlimited, Kind, Parts) { Question = Question };

    internal Network With(Question question) =>
        new(names, Supplies, Tails, Heads, Lowers, Capacities, Unlimited, Kind, Parts) { Question = question };
}
