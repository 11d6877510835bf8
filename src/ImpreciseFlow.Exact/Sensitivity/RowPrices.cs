using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Sensitivity.Paths;

namespace ImpreciseFlow.Exact.Sensitivity;

/// <summary>
/// The price of a row's right-hand side. Moving that moves both of the row's bounds. Its quantity then follows, stays
/// or goes the other way, as is cheapest among what the bounds that it touches allow.
/// </summary>
/// <param name="map">The model.</param>
/// <param name="values">Its variables' values.</param>
/// <param name="slopes">The optimum.</param>
/// <param name="ofStep">The slopes of both steps of each quantity that is asked about.</param>
internal sealed class RowPrices(ModelMap map, Column values, Slopes slopes, Polynomial?[] ofStep)
{
    public Price At(int row)
    {
        if (map.QuantityOfRow[row] == ModelMap.None)
            return new(row, (Polynomial)0, (Polynomial)0);
        return new(row, CostOfShift(row, 1), -CostOfShift(row, -1));
    }

    private Polynomial? CostOfShift(int row, int way)
    {
        int quantity = map.QuantityOfRow[row];
        var scale = map.Scales[row];
        var value = scale * Rational.Sum(map.Model.Terms(row).Select(term => term.Coefficient * values[term.Variable]));
        var own = map.Model.RowBounds[row].Times(scale);
        var others = quantity < map.Variables ? map.Model.VariableBounds[quantity] : default;
        foreach (int other in map.RowsOf(quantity).Where(other => other != row))
            others = others.Intersect(map.Model.RowBounds[other].Times(map.Scales[other]));

        int shift = way * scale.Sign;
        bool Allows(Bounds bounds, int move) =>
            !(bounds.Lower == value && move < 0) && !(bounds.Upper == value && move > 0);
        Polynomial? cheapest = null;
        foreach (int move in (int[])[-1, 0, 1])
        {
            if (Allows(own, move - shift) && Allows(others, move))
                cheapest = slopes.Cheaper(cheapest, CostOfMove(quantity, move));
        }
        return cheapest * (Polynomial)scale.Abs();
    }

    private Polynomial? CostOfMove(int quantity, int move)
    {
        if (move == 0)
            return 0;
        return ofStep[move > 0 == map.Raises(quantity) ? Residual.Along(quantity) : Residual.Against(quantity)];
    }
}
