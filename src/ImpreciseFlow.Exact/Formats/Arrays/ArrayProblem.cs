using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Formats.Arrays;

/// <summary>Problems as arrays: a bare matrix to assign; POT's a, b and M; or OR-Tools' parallel arrays of arcs.</summary>
internal sealed class ArrayProblem(string file, ReadOptions options)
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

    /// <summary>Whether arrays of these names can be a problem.</summary>
    public static bool Recognises(IEnumerable<string> names) =>
        names.Any(name => Roles.GetValueOrDefault(Vocabulary.Normalise(name)) is "M" or "start_nodes" && name != "weights");

    public static bool IsArrayName(string name) => Roles.ContainsKey(Vocabulary.Normalise(name));

    public Problem Read(IEnumerable<(string Name, Func<NumberArray> Read)> named)
    {
        Dictionary<string, NumberArray> arrays = [];
        foreach (var (name, read) in named.Where(array => !Vocabulary.IsIgnored(array.Name, options) && !ArrayAnswer.IsPlanName(array.Name)))
        {
            if (!Roles.TryGetValue(Vocabulary.Normalise(name), out string? role) || !arrays.TryAdd(role, read()))
            {
                throw new InputException(
                    $"{file}: the array {InputException.Quote(name)} is not known, or repeats another. A problem has a, b and M; "
                        + $"or start_nodes, end_nodes, capacities, unit_costs and supplies. Rename it, or leave it out with --ignore '{name}'."
                );
            }
        }
        return InputException.Within(file, () => arrays.ContainsKey("start_nodes") ? OfArcs(arrays) : OfMatrix(arrays));
    }

    private static NumberArray Required(Dictionary<string, NumberArray> arrays, string role) =>
        arrays.GetValueOrDefault(role) ?? throw new InputException($"the array '{role}' is missing. Add it.");

    private static Column OfLength(Column values, int length, string name, string of) =>
        values.Count == length ? values : throw new InputException($"'{name}' has {values.Count} entries for {length} {of}. Give one for each.");

    /// <summary>To POT, an empty list is equal masses that sum to 1.</summary>
    private static Column Masses(Dictionary<string, NumberArray> arrays, string role, int length, string of)
    {
        var masses = Required(arrays, role).Vector(role);
        return masses.Count == 0 ? Column.Of(Enumerable.Repeat(new Rational(1, length), length))
            : masses.HasNegative ? throw new InputException($"'{role}' has a negative entry. Supplies and demands are both given as positive here.")
            : OfLength(masses, length, role, of);
    }

    private Problem OfMatrix(Dictionary<string, NumberArray> arrays)
    {
        var costs = Required(arrays, "M");
        if (costs.Shape is not [> 0 and var rows, > 0 and var columns] || arrays.Keys.Any(role => role is not ("a" or "b" or "M")))
            throw new InputException($"the costs are {costs.Size}. Give a matrix, alone or with a and b; or one cost for each of start_nodes.");
        bool isAssignment = arrays.Count == 1;
        var supplies = isAssignment ? Column.Of(Enumerable.Repeat((Rational)1, rows)) : Masses(arrays, "a", rows, "rows");
        var demands = isAssignment ? Column.Of(Enumerable.Repeat((Rational)1, columns)) : Masses(arrays, "b", columns, "columns");
        int[]? allowed = AllowedCells(costs);
        int count = allowed?.Length ?? rows * columns;
        int[] tails = new int[count],
            heads = new int[count];
        for (int arc = 0; arc < count; arc++)
        {
            var (row, column) = Math.DivRem(allowed?[arc] ?? arc, columns);
            (tails[arc], heads[arc]) = (row, rows + column);
        }

        var (sources, sinks) = (MatrixSide.From(0, MatrixSide.Numerals(rows)), MatrixSide.From(rows, MatrixSide.Numerals(columns)));
        var layout = new MatrixLayout(sources, sinks, isAssignment);
        var (zeros, unlimited) = (Column.Zeros(count), new bool[count]);
        Array.Fill(unlimited, true);
        string[] names = [.. Enumerable.Range(0, rows + columns).Select(node => layout.Describe(node)!)];
        var parts = new PolynomialColumn(allowed is null ? costs.Values : costs.Values.Pick(allowed));
        var network = new Network(names, supplies.Concat(demands.Times(-1)), tails, heads, zeros, zeros, unlimited, CostKind.Crisp, parts)
            .With(new() { Matrix = layout });
        return isAssignment ? Restatements.Assignment(network, note => options.Note?.Invoke($"{file}: {note}")) : new(network);
    }

    /// <summary>Null if all are. A cell is forbidden by null, or by the infinity that no optimum would take.</summary>
    private int[]? AllowedCells(NumberArray costs)
    {
        int tempting = options.Maximizes ? 1 : -1;
        if (costs.Gaps.FindIndex(gap => gap.Sign == tempting) is >= 0 and var wrong)
        {
            throw new InputException(
                $"the cell {costs.Position(costs.Gaps[wrong].Index)} is infinitely good. To forbid it, write {(options.Maximizes ? "-inf" : "inf, or give --maximize")}."
            );
        }
        return costs.Gaps is [] ? null : [.. Enumerable.Range(0, costs.Values.Count).Except(costs.Gaps.Select(gap => gap.Index))];
    }

    /// <summary>Nodes are numbered from 0, and supplies are listed in that order.</summary>
    private Problem OfArcs(Dictionary<string, NumberArray> arrays)
    {
        int count = arrays["start_nodes"].Values.Count;
        Column OfEachArc(string role) => OfLength(Required(arrays, role).Vector(role), count, role == "M" ? "unit_costs" : role, "arcs");
        var (tails, heads, costs) = (OfEachArc("start_nodes"), OfEachArc("end_nodes"), OfEachArc("M"));
        var lowers = arrays.ContainsKey("lowers") ? OfEachArc("lowers") : Column.Zeros(count);
        var capacities = arrays.GetValueOrDefault("capacities");
        var unlimited = capacities?.Gaps.Where(gap => gap.Sign >= 0).Select(gap => gap.Index).ToHashSet();
        var limits = capacities is null
            ? null
            : OfLength((capacities with { Gaps = capacities.Gaps.FindAll(gap => gap.Sign < 0) }).Vector("capacities"), count, "capacities", "arcs");

        var network = new RecordedNetwork(options);
        var (supplies, demands) = (arrays.GetValueOrDefault("a")?.Vector("supplies"), arrays.GetValueOrDefault("b")?.Vector("demands"));
        if (supplies is not null && demands is not null)
            supplies = supplies.Minus(OfLength(demands, supplies.Count, "demands", "supplies"));
        supplies ??= demands?.Times(-1);
        foreach (var (node, supply) in (supplies ?? Column.Zeros(0)).Index())
            network.AddNode($"{node}", supply);
        string Node(Rational number) =>
            number.IsInteger && number >= 0 && !(number >= supplies?.Count)
                ? $"{number}"
                : throw new InputException($"{number} is no node. Number them from 0, and give each an entry in supplies.");
        for (int arc = 0; arc < count; arc++)
            network.AddArc(Node(tails[arc]), Node(heads[arc]), costs[arc], unlimited?.Contains(arc) == false ? limits![arc] : null, lowers[arc]);
        return new(network.Build());
    }
}
