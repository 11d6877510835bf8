using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Networks.Models.Extraction;

/// <summary>
/// Builds a model's network, as <see cref="ModelMap"/> lays it out. It need not be trusted: it is checked.
/// </summary>
internal sealed class ModelNetwork
{
    private readonly LinearModel model;
    private readonly RowGraph graph;
    private readonly List<Arc> added = [];

    /// <summary>The bounds of each variable whose arc does not simply have its own.</summary>
    private readonly SortedDictionary<int, Bounds> narrowed = [];
    private readonly Bounds[] nodeBounds;
    private int? contradiction;

    private ModelNetwork(LinearModel model)
    {
        this.model = model;
        graph = new(model);
        nodeBounds = new Bounds[Root];
    }

    private int Variables => model.Variables.Count;

    private int Root => graph.NodeRows.Count;

    /// <exception cref="InputException">The model is no network.</exception>
    public static ModelMap Of(LinearModel model) => new ModelNetwork(model).Build();

    private ModelMap Build()
    {
        GatherBounds();
        var supplies = AddSlacks();
        var costs = model.Maximizes ? model.Costs.Times(-1) : model.Costs;
        int[] split = [.. narrowed.Where(variable => variable.Value.Lower is null).Select(variable => variable.Key)];
        foreach (int variable in split)
            added.Add(new(graph.Heads[variable], graph.Tails[variable], 0, null, -costs[variable]));
        if (!model.Constant.IsZero)
            added.Add(new(Root, Root, 1, 1, model.Maximizes ? -model.Constant : model.Constant));
        return new()
        {
            Model = model,
            QuantityOfRow = graph.QuantityOfRow,
            Scales = graph.Scales,
            Root = Root,
            Split = split,
            Contradiction = contradiction,
            Network = Assemble(supplies, costs),
        };
    }

    private void GatherBounds()
    {
        var own = model.VariableBounds;
        var room = own.Uppers.Minus(own.Lowers);
        for (int variable = 0; variable < Variables; variable++)
        {
            if (own.HasNoLower[variable] || (!own.HasNoUpper[variable] && room.Sign(variable) < 0))
                narrowed[variable] = own[variable];
        }
        foreach (var (row, quantity) in graph.QuantityOfRow.Index().Where(row => row.Item != ModelMap.None))
        {
            var bounds = model.RowBounds[row].Times(graph.Scales[row]);
            if (quantity >= Variables)
                nodeBounds[quantity - Variables] = nodeBounds[quantity - Variables].Intersect(bounds);
            else
                narrowed[quantity] = narrowed.GetValueOrDefault(quantity, own[quantity]).Intersect(bounds);
        }
        foreach (int variable in narrowed.Keys.ToList())
            narrowed[variable] = Possible(variable, narrowed[variable]);
        for (int node = 0; node < Root; node++)
            nodeBounds[node] = Possible(Variables + node, nodeBounds[node]);
    }

    /// <summary>Bounds that contradict each other are noted, and then any others will do.</summary>
    private Bounds Possible(int quantity, Bounds bounds)
    {
        if (!bounds.IsEmpty)
            return bounds;
        contradiction ??= quantity;
        return bounds with { Upper = bounds.Lower };
    }

    /// <summary>A node's supply is one end of its bounds, and its slack takes up the way to the other.</summary>
    private List<Rational> AddSlacks()
    {
        List<Rational> supplies = [];
        foreach (var (node, (lower, upper)) in nodeBounds.Index())
        {
            supplies.Add(upper ?? lower!.Value);
            added.Add(upper is null ? new(Root, node, 0, null, default) : new(node, Root, 0, upper - lower, default));
        }
        Rational stranded = contradiction is null ? 0 : 1;
        supplies.Add(-Rational.Sum(supplies) - stranded);
        if (contradiction is not null)
            supplies.Add(stranded);
        return supplies;
    }

    private Network Assemble(List<Rational> supplies, Column costs)
    {
        var own = model.VariableBounds;
        int[] changed = [.. narrowed.Keys];
        Column Patched(Column column, Func<Bounds, Rational> end) =>
            changed.Length == 0
                ? column
                : column.Patched(
                    Column.Of(narrowed.Values.Select(end)).Scattered(changed, Variables),
                    narrowed.ContainsKey
                );
        var lowers = Patched(own.Lowers, bounds => bounds.Lower ?? Rational.Min(0, bounds.Upper ?? 0));
        var capacities = Patched(own.Uppers, bounds => bounds.Upper ?? 0);
        bool[] unlimited = [.. own.HasNoUpper, .. added.Select(arc => arc.Capacity is null)];
        foreach (var (variable, bounds) in narrowed)
            unlimited[variable] = bounds.Upper is null;
        return new(
            NodeNames(),
            Column.Of(supplies),
            new([.. graph.Tails, .. added.Select(arc => arc.Tail)]),
            new([.. graph.Heads, .. added.Select(arc => arc.Head)]),
            lowers.Concat([.. added.Select(arc => arc.Lower)]),
            capacities.Concat([.. added.Select(arc => arc.Capacity ?? 0)]),
            unlimited,
            CostKind.Crisp,
            new(costs.Concat([.. added.Select(arc => arc.Cost.Parts[0])]))
        );
    }

    private string[] NodeNames()
    {
        string Unused(string name) => model.Rows.Find(name) is null ? name : Unused($"({name})");
        string[] rows = [.. graph.NodeRows.Select(row => model.Rows[row]), Unused("(root)")];
        return contradiction is null ? rows : [.. rows, Unused("(contradiction)")];
    }
}
