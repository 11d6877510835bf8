using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Checking;

/// <summary>What is true of a problem: exactly one of these.</summary>
public enum Status
{
    /// <summary>Some feasible flow is cheapest.</summary>
    Optimal,

    /// <summary>No flow is feasible.</summary>
    Infeasible,

    /// <summary>Feasible flows exist, and each has a cheaper one.</summary>
    Unbounded,
}

/// <summary>Evidence for a status, not yet checked. It holds no copy of the problem.</summary>
internal abstract record Certificate
{
    /// <summary>A feasible flow, and node potentials with which it meets complementary slackness.</summary>
    public sealed record Optimality(Column Flows, PolynomialColumn Potentials) : Certificate;

    /// <summary>Nodes whose net supply or demand is more than their boundary can carry.</summary>
    public sealed record Infeasibility(IReadOnlyList<int> Cut) : Certificate;

    /// <summary>A feasible flow, and a cycle of unlimited arcs with a negative cost.</summary>
    public sealed record Unboundedness(Column Flows, IReadOnlyList<Step> Cycle) : Certificate;
}
