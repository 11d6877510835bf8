using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>The problem whose supplies and bounds are moved just enough to make a flow feasible.</summary>
internal static class NearbyProblem
{
    public static Problem Of(Problem problem, Column flows)
    {
        var network = problem.Network;
        var violations = Feasibility.Violations(network, flows);
        var supplies = Moved(network.Supplies, violations, Constraint.Balance, 1);
        var lowers = Moved(network.Lowers, violations, Constraint.LowerBound, -1);
        var capacities = Moved(network.Capacities, violations, Constraint.Capacity, 1);
        return problem.On(network.WithAmounts(supplies, lowers, capacities));
    }

    private static Column Moved(Column values, List<Violation> violations, Constraint constraint, int sign)
    {
        var own = violations.Where(violation => violation.Constraint == constraint).ToList();
        if (own.Count == 0)
            return values;
        var moves = new ColumnBuilder(values.Count);
        foreach (var violation in own)
            moves.Set(violation.Index, sign * violation.Amount);
        return values.Plus(moves.Build(values.Count));
    }
}
