using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>
/// Prices a model on its own rows, whatever became of them in its network. Its terms are the variables, and then the
/// rows.
/// </summary>
internal sealed class ModelPricing(ModelMap map, Solution optimum, PolynomialColumn values) : Pricing(optimum, values)
{
    private readonly WeakDuality duality = new(map.Model, optimum.Problem.Network.Question.Maximizes);
    private readonly Column solution = map.Values(optimum.FlowColumn);

    private LinearModel Model => map.Model;

    private bool Maximizes => Optimum.Problem.Network.Question.Maximizes;

    public override bool IsProvedBy(PolynomialColumn duals) =>
        duality.Bound(duals.Coefficients(0)) is { } bound && (Polynomial)bound == Optimum.Objective;

    public override IEnumerable<DualTerm> Flaws()
    {
        var duals = Values.Coefficients(0);
        Rational[] rates = [.. duality.ReducedCosts(duals), .. duals];
        foreach (var (index, rate) in rates.Index().Where(term => !term.Item.IsZero))
        {
            var room = Room(index, isDown: rate.Sign > 0);
            if (room is { Sign: <= 0 })
                continue;
            var cost = index < map.Variables ? duality.Cost(index) : 0;
            yield return new(index, rate / FlowPerUnit(index), cost, room * FlowPerUnit(index));
        }
    }

    public override IEnumerable<DualCondition> Conditions()
    {
        var columns = Enumerable
            .Range(0, Model.Rows.Count)
            .SelectMany(row => Model.Terms(row).Select(term => (Row: row, term.Variable, term.Coefficient)))
            .ToLookup(entry => entry.Variable, entry => (entry.Row, -entry.Coefficient));
        DualCondition Of(int index, Rational cost, (int, Rational)[] terms) =>
            DualCondition.Slackness(cost, terms, Room(index, isDown: true), Room(index, isDown: false));
        for (int variable = 0; variable < map.Variables; variable++)
            yield return Of(variable, duality.Cost(variable), [.. columns[variable]]);
        for (int row = 0; row < Model.Rows.Count; row++)
            yield return Of(map.Variables + row, 0, [(row, 1)]);
    }

    public override string Describe(DualTerm term)
    {
        string rate = Show(term.Rate * (FlowPerUnit(term.Index) * (Maximizes ? -1 : 1)));
        string priced =
            term.Index < map.Variables
                ? $"variable {Model.Variables[term.Index]} has the reduced cost {rate}"
                : $"row {Model.Rows[term.Index - map.Variables]} has the dual value {rate}";
        string bound = term.Rate.Sign(Order.Real) > 0 ? "lower bound" : "upper bound";
        return term.Room is null ? $"{priced}, and no {bound}" : $"{priced}, yet an optimum has it off its {bound}";
    }

    private Rational FlowPerUnit(int index) =>
        index >= map.Variables && map.Scales[index - map.Variables] is { IsZero: false } scale ? scale.Abs() : 1;

    private Rational? Room(int index, bool isDown)
    {
        int row = index - map.Variables;
        var bounds = row < 0 ? Model.VariableBounds[index] : Model.RowBounds[row];
        var value =
            row < 0
                ? solution[index]
                : Rational.Sum(Model.Terms(row).Select(term => term.Coefficient * solution[term.Variable]));
        return isDown ? value - bounds.Lower : bounds.Upper - value;
    }
}
