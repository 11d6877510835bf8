using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>Measures a flow's violations as its user stated the constraints, and sums them up.</summary>
internal static class Violations
{
    /// <summary>The checker's, or in a model those of its own rows and bounds. Empty just if it is feasible.</summary>
    public static List<Violation> Of(Network network, Column flows)
    {
        var violations = Feasibility.Violations(network, flows);
        if (violations.Count == 0 || network.Question.Model is not { } map)
            return violations;
        var values = map.Values(flows);
        var own = OfModel(map, values);
        // A caller that sets the added arcs too may break more than the values do.
        bool followsFromValues = flows.Minus(map.Flows(values)).IsZero;
        return followsFromValues && own.Count > 0 ? own : [.. own, .. violations];
    }

    /// <summary>What an answer states: the flows on the user's arcs, or a model's values.</summary>
    public static Column OwnAmounts(Network network, Column flows) =>
        network.Question.Model?.Values(flows) ?? flows.Padded(network.OwnArcs);

    /// <summary>How much flow is missed, which in a model is a row's miss over its coefficient.</summary>
    public static Rational AsFlow(Network network, Violation violation) =>
        (
            violation.Side is { } side ? violation.Amount * network.Question.Model!.ScaleOf(side) : violation.Amount
        ).Abs();

    public static Rational Worst(IEnumerable<Violation> violations) =>
        Rational.MaxAbs(violations.Select(violation => violation.Amount));

    public static Rational WorstAsFlow(Network network, IEnumerable<Violation> violations) =>
        Rational.MaxAbs(violations.Select(violation => AsFlow(network, violation)));

    /// <summary>Whether none is above a millionth of the largest flow. This only chooses the wording.</summary>
    public static bool LookLikeRounding(Network network, Column flows, IReadOnlyList<Violation> violations) =>
        WorstAsFlow(network, violations) * 1_000_000 <= OwnAmounts(network, flows).GreatestMagnitude()
        && !violations.All(violation => violation.Amount.IsInteger);

    /// <summary>
    /// What to add to a reason if they look like rounding errors. Trying its advice would take further solves, so it
    /// promises nothing.
    /// </summary>
    public static string HintAtRounding(Problem problem, Column flows, IReadOnlyList<Violation> violations)
    {
        var network = problem.Network;
        if (!LookLikeRounding(network, flows, violations))
            return "";
        var largest = OwnAmounts(network, flows).GreatestMagnitude();
        int digits = Math.Min(12, -2 - (WorstAsFlow(network, violations) / largest).FloorLog(10));
        string? order = Closeness.CanMeasure(problem) ? null : Setting.Order.Is("real");
        string tolerance = Setting.Together(Setting.Tolerance.Is($"1e-{digits}"), order);
        bool hasNoExactFlow = !network.Supplies.Sum().IsZero || network.Question.Model?.Contradiction is not null;
        string snap = hasNoExactFlow
            ? ""
            : $", and {Setting.Snap.Is($"1e{largest.FloorLog(10) + 1 - digits}")} may find an exact flow nearby";
        return $", by {NumberText.Rounded(Worst(violations), 2)} at most, which looks like rounding. "
            + $"{tolerance} may call it close{snap}";
    }

    private static List<Violation> OfModel(ModelMap map, Column values)
    {
        List<Violation> violations = [];
        void Check(bool isRow, int index, int quantity, Rational amount)
        {
            foreach (var side in (ModelSide[])[new(isRow, index, IsLower: true), new(isRow, index, IsLower: false)])
            {
                if ((side.IsLower ? map.End(side) - amount : amount - map.End(side)) is not { Sign: > 0 } miss)
                    continue;
                bool isQuantityLow = side.IsLower == map.ScaleOf(side).Sign > 0;
                var constraint = isQuantityLow == map.Raises(quantity) ? Constraint.LowerBound : Constraint.Capacity;
                violations.Add(new(constraint, quantity, miss) { Side = side });
            }
        }

        var bounds = map.Model.VariableBounds;
        var tooHigh = bounds.Uppers.Below(values).Where(variable => !bounds.HasNoUpper[variable]);
        foreach (int variable in values.Below(bounds.Lowers).Union(tooHigh))
            Check(isRow: false, variable, variable, values[variable]);

        var flows = values.Padded(map.Network.ArcCount);
        var outflows = flows
            .SumsBy(map.Network.Tails, map.Root + 1)
            .Minus(flows.SumsBy(map.Network.Heads, map.Root + 1));
        foreach (var (row, quantity) in map.QuantityOfRow.Index().Where(row => row.Item != ModelMap.None))
        {
            var amount = quantity < map.Variables ? values[quantity] : outflows[quantity - map.Variables];
            Check(isRow: true, row, quantity, amount / map.Scales[row]);
        }
        return [.. violations.OrderBy(violation => violation.Index)];
    }
}
