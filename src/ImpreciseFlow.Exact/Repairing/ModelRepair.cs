using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Networks.Models.Extraction;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Repairing;

/// <summary>
/// A least repair of a model: it moves the bounds of variables and rows. Its size is counted in the variables' units,
/// and once for rows that bound the same sum.
/// </summary>
internal static class ModelRepair
{
    public static List<Change> Of(ModelMap map, CancellationToken cancellation)
    {
        var model = map.Model;
        var network = LinearProgram.Of(map);
        var values = map.Values(ArcEasing.LeastBreach(network, RowChanges(map), cancellation));
        Rational Activity(int row) =>
            Rational.Sum(model.Terms(row).Select(term => term.Coefficient * values[term.Variable]));

        var ofRows = Broken(model.RowBounds, isRow: true, Enumerable.Range(0, model.Rows.Count).Select(Activity));
        var ofVariables = Broken(model.VariableBounds, isRow: false, values);
        var repaired = model.WithBounds(Applied(model.VariableBounds, ofVariables), Applied(model.RowBounds, ofRows));
        Elastic.RequireFeasible(ModelNetwork.Of(repaired).Network, cancellation);
        return [.. ofVariables, .. ofRows];
    }

    private static IEnumerable<Arc> RowChanges(ModelMap map)
    {
        var network = map.Network;
        int hub = Elastic.Hub(network);
        for (int node = 0; node < map.Root; node++)
        {
            int quantity = map.Variables + node;
            Rational Price(bool isLower) => Elastic.Price(network, ToMove(map, map.BindingSide(quantity, isLower)));
            var (lower, upper) = map.BoundsOf(quantity);
            if (upper is not null)
                yield return new(hub, node, 0, null, Price(isLower: false));
            if (lower is not null)
                yield return new(node, hub, 0, null, Price(isLower: true));
        }
    }

    /// <summary>An upper bound is mostly a resource, and a lower one a promise.</summary>
    private static Reluctance ToMove(ModelMap map, ModelSide side)
    {
        if (map.IsBalance(side))
            return Reluctance.Utmost;
        return side.IsLower || map.IsEquation(side) ? Reluctance.Great : Reluctance.Slight;
    }

    private static List<Change.OfModel> Broken(BoundsColumn bounds, bool isRow, IEnumerable<Rational> values)
    {
        List<Change.OfModel> changes = [];
        foreach (var (index, value) in values.Index())
        {
            if (bounds[index].Lower is { } lower && value < lower)
                changes.Add(new(new(isRow, index, IsLower: true), lower, value));
            if (bounds[index].Upper is { } upper && value > upper)
                changes.Add(new(new(isRow, index, IsLower: false), upper, value));
        }
        return changes;
    }

    private static BoundsColumn Applied(BoundsColumn bounds, List<Change.OfModel> changes)
    {
        Rational[] lowers = [.. bounds.Lowers];
        Rational[] uppers = [.. bounds.Uppers];
        foreach (var ((_, index, isLower), _, to) in changes)
        {
            bool isEquation = bounds[index].Lower == bounds[index].Upper;
            if (isLower || isEquation)
                lowers[index] = to;
            if (!isLower || isEquation)
                uppers[index] = to;
        }
        return bounds with { Lowers = Column.Of(lowers), Uppers = Column.Of(uppers) };
    }

    private static LinearModel WithBounds(this LinearModel model, BoundsColumn variables, BoundsColumn rows) =>
        new()
        {
            Variables = model.Variables,
            Rows = model.Rows,
            Costs = model.Costs,
            Constant = model.Constant,
            Maximizes = model.Maximizes,
            VariableBounds = variables,
            IsInteger = model.IsInteger,
            RowBounds = rows,
            RowStarts = model.RowStarts,
            TermVariables = model.TermVariables,
            Coefficients = model.Coefficients,
        };
}
