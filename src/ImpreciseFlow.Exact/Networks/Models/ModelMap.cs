using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Networks.Models;

/// <summary>One end of a row's bounds, or of a variable's own.</summary>
internal readonly record struct ModelSide(bool IsRow, int Index, bool IsLower);

/// <summary>
/// How a model is a network. Each row, times its scale, is a <i>quantity</i> that it bounds: one variable, or one
/// node's net outflow on the variables. Quantities are numbered with the variables first, and then the nodes.
/// <para>
/// Each quantity has the arc of its number: a variable's own, or a node's slack to or from the root. Then come an arc
/// backwards for each variable without a lower bound, and a loop for the objective's constant.
/// </para>
/// </summary>
internal sealed class ModelMap
{
    /// <summary>The quantity of a row that has no bounds.</summary>
    public const int None = -1;

    public required LinearModel Model { get; init; }

    public required int[] QuantityOfRow { get; init; }

    public required Rational[] Scales { get; init; }

    /// <summary>The node that follows those of the rows, and balances them.</summary>
    public required int Root { get; init; }

    /// <summary>The variables without a lower bound, ascending. Each is its own arc less its arc backwards.</summary>
    public required int[] Split { get; init; }

    /// <summary>
    /// A quantity whose bounds contradict each other, if any. No arc can say that, so a last node has a supply and no
    /// arc.
    /// </summary>
    public required int? Contradiction { get; init; }

    /// <summary>The network as it was checked against the model.</summary>
    public required Network Network { get; init; }

    public int Variables => Model.Variables.Count;

    public int Quantities => Variables + Root;

    private ILookup<int, int> RowsByQuantity =>
        field ??= Enumerable.Range(0, QuantityOfRow.Length).ToLookup(row => QuantityOfRow[row]);

    public IEnumerable<int> RowsOf(int quantity) => RowsByQuantity[quantity];

    /// <summary>Whether a network is still the model's. The nearby problem of a tolerance is not.</summary>
    public bool IsStatedBy(Network network) =>
        network.Supplies == Network.Supplies
        && network.Lowers == Network.Lowers
        && network.Capacities == Network.Capacities
        && network.Parts == Network.Parts;

    /// <summary>The quantity that an arc belongs to. Null for the constant's loop.</summary>
    public int? QuantityOfArc(int arc)
    {
        if (arc < Quantities)
            return arc;
        return arc - Quantities < Split.Length ? Split[arc - Quantities] : null;
    }

    /// <summary>Whether more flow on an arc makes its quantity greater.</summary>
    public bool Raises(int arc) => arc < Variables || (arc < Quantities && Network.Tails[arc] == Root);

    /// <summary>What all its rows, and a variable's own bounds, leave of a quantity.</summary>
    public Bounds BoundsOf(int quantity)
    {
        var bounds = quantity < Variables ? Model.VariableBounds[quantity] : default;
        foreach (int row in RowsOf(quantity))
            bounds = bounds.Intersect(Model.RowBounds[row].Times(Scales[row]));
        return bounds;
    }

    public Bounds BoundsOf(ModelSide side) => (side.IsRow ? Model.RowBounds : Model.VariableBounds)[side.Index];

    public Rational? End(ModelSide side) => side.IsLower ? BoundsOf(side).Lower : BoundsOf(side).Upper;

    /// <summary>What turns an amount in the side's own units into a flow.</summary>
    public Rational ScaleOf(ModelSide side) => side.IsRow ? Scales[side.Index] : 1;

    /// <summary>The side that sets one end of a quantity's bounds.</summary>
    public ModelSide BindingSide(int quantity, bool isLower) =>
        BindingRow(quantity, isLower) is { } row
            ? new(IsRow: true, row, IsLower: isLower == Scales[row].Sign > 0)
            : new(IsRow: false, quantity, isLower);

    /// <summary>The row that sets one end of a quantity's bounds. Null if a variable's own bound does.</summary>
    public int? BindingRow(int quantity, bool isLower)
    {
        Rational? End(Bounds bounds) => isLower ? bounds.Lower : bounds.Upper;
        var end = End(BoundsOf(quantity));
        if (quantity < Variables && End(Model.VariableBounds[quantity]) == end)
            return null;
        return RowsOf(quantity).First(row => End(Model.RowBounds[row].Times(Scales[row])) == end);
    }

    /// <summary>Each variable's value in a flow.</summary>
    public Column Values(Column flows)
    {
        var own = flows.Padded(Variables);
        if (Split.Length == 0)
            return own;
        var backwards = flows.Pick([.. Enumerable.Range(Quantities, Split.Length)]);
        return own.Minus(backwards.Scattered(Split, Variables));
    }

    /// <summary>The flow that these values mean. It balances, so a broken row shows on its slack.</summary>
    public Column Flows(Column values)
    {
        var outflows = new Rational[Root + 1];
        foreach (int variable in values.NonZeroIndexes())
        {
            outflows[Network.Tails[variable]] += values[variable];
            outflows[Network.Heads[variable]] -= values[variable];
        }
        List<Rational> added = [];
        for (int node = 0; node < Root; node++)
        {
            var unsent = Network.Supplies[node] - outflows[node];
            added.Add(Raises(Variables + node) ? -unsent : unsent);
        }
        var backwards = Column.Of(
            Split.Select(variable => Rational.Max(0, Network.Lowers[variable] - values[variable]))
        );
        added.AddRange(backwards);
        if (!Model.Constant.IsZero)
            added.Add(1);
        var own = Split.Length == 0 ? values : values.Plus(backwards.Scattered(Split, Variables));
        return own.Concat(added);
    }
}
