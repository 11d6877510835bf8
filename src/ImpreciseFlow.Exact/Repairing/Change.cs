using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Repairing;

/// <summary>One part of a repair.</summary>
internal abstract record Change
{
    /// <summary>An arc's capacity if the step is forward, and else its lower bound.</summary>
    public sealed record OfArc(Step Bound, Rational From, Rational To) : Change;

    /// <summary>A node's supply, which is negative for a demand.</summary>
    public sealed record OfSupply(int Node, Rational From, Rational To) : Change;

    /// <summary>A forbidden cell of an assignment is allowed. Its row and column are given as nodes.</summary>
    public sealed record OfCell(int Row, int Column) : Change;

    /// <summary>A bound of a model's row or variable. An equation stays one, so both its ends move.</summary>
    public sealed record OfModel(ModelSide Side, Rational From, Rational To) : Change;

    /// <summary>Whether a repair may move the bound that stops a step. No lower bound goes below zero.</summary>
    public static bool MayEase(Network network, Step bound)
    {
        if (network.Question.IsAssignment || network.IsForbidden(bound.Arc))
            return false;
        return bound.Forward ? !network.Unlimited[bound.Arc] : network.Lowers.Sign(bound.Arc) > 0;
    }
}
