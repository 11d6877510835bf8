using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Checking;

/// <summary>The constraints on a flow.</summary>
public enum Constraint
{
    /// <summary>An arc carries at least its lower bound.</summary>
    LowerBound,

    /// <summary>An arc carries at most its capacity.</summary>
    Capacity,

    /// <summary>A node's outflow minus its inflow is its supply.</summary>
    Balance,

    /// <summary>A model's integer variable, or an assignment's cell, is an integer.</summary>
    Integrality,
}

/// <summary>One broken constraint.</summary>
/// <param name="Constraint">Which kind.</param>
/// <param name="Index">The arc or, for a balance, the node.</param>
/// <param name="Amount">How far the flow is past the bound; for a balance, outflow minus inflow minus supply.</param>
public sealed record Violation(Constraint Constraint, int Index, Rational Amount)
{
    /// <summary>In a model, the bound that is broken. The amount is then in its units.</summary>
    internal ModelSide? Side { get; init; }

    /// <summary>The claim, the truth and the difference, in words.</summary>
    public string Describe(Network network) =>
        Constraint switch
        {
            _ when Side is { } side => network.Question.Model!.DescribeMiss(side, Amount),
            Constraint.LowerBound => network.DescribeShortfall(Index, Amount),
            Constraint.Capacity => network.DescribeOverload(Index, Amount),
            Constraint.Integrality => $"{network.DescribeArc(Index)} is {Amount} off an integer",
            _ => network.DescribeImbalance(Index, Amount),
        };
}
