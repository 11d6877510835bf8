using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>
/// What a value y for each row proves of any linear program. With the reduced costs r = c − Aᵀy, the objective of every
/// x is constant + r·x + y·(Ax). Each variable and each row is within its bounds, so each term has a least value, and
/// no feasible x costs less than their sum. A model that is maximised is negated first, and y with it.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="maximizes">Whether its costs are gains.</param>
internal sealed class WeakDuality(LinearModel model, bool maximizes)
{
    private readonly int sense = maximizes ? -1 : 1;

    public Rational Cost(int variable) => sense * model.Costs[variable];

    public Rational[] ReducedCosts(IReadOnlyList<Rational> duals)
    {
        Rational[] reduced = [.. Enumerable.Range(0, model.Variables.Count).Select(Cost)];
        foreach (var (row, dual) in duals.Index().Where(row => !row.Item.IsZero))
        {
            foreach (var (variable, coefficient) in model.Terms(row))
                reduced[variable] -= coefficient * dual;
        }
        return reduced;
    }

    /// <summary>The lower bound that they prove. Null if some term has no least value.</summary>
    public Rational? Bound(IReadOnlyList<Rational> duals)
    {
        var ofVariables = ReducedCosts(duals).Select((rate, variable) => Least(rate, model.VariableBounds[variable]));
        var ofRows = duals.Select((rate, row) => Least(rate, model.RowBounds[row]));
        List<Rational?> terms = [sense * model.Constant, .. ofVariables, .. ofRows];
        return terms.Contains(null) ? null : Rational.Sum(terms.Select(term => term!.Value));
    }

    private static Rational? Least(Rational rate, Bounds bounds) =>
        rate.IsZero ? rate : rate * (rate.Sign > 0 ? bounds.Lower : bounds.Upper);
}
