using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Sensitivity;

/// <summary>A change of one arc's cost beyond which the flow is no longer optimal.</summary>
/// <param name="Figures">The arc.</param>
/// <param name="IsRise">Which way its cost changes.</param>
/// <param name="Margin">By how much, as a crisp cost. It is positive at π.</param>
/// <param name="Size">The magnitude of the cost that changes, likewise.</param>
internal sealed record Tipping(ArcFigures Figures, bool IsRise, Polynomial Margin, Polynomial Size)
{
    /// <summary>The least d, from 1, such that a change by the share 10⁻ᵈ is not enough.</summary>
    public int Digits
    {
        get
        {
            int digits = 1;
            while (!(Margin * Rational.Power(10, digits)).Exceeds(Size))
                digits++;
            return digits;
        }
    }
}

/// <summary>
/// How near the costs are to changing the flow. An imprecise cost moves as a whole, with its width and its spreads.
/// </summary>
internal static class Fragility
{
    private static readonly Comparer<Tipping> ByShare = Comparer<Tipping>.Create(
        (a, b) => (a.Margin * b.Size - b.Margin * a.Size).Sign(Order.Real)
    );

    /// <summary>
    /// The least changes as a share of the arc's own cost. Ties, and costs of zero, have no such share.
    /// </summary>
    public static List<Tipping> Nearest(Explanation explanation, int most)
    {
        var problem = explanation.Optimum.Problem;
        if (UnitMove(problem) is not { } unit)
            return [];
        bool IsWithinReach(Polynomial margin, Polynomial size) =>
            margin.Sign(Order.Real) > 0 && (problem.Order == Order.Real || margin.Degree <= size.Degree);
        Tipping? Of(ArcFigures arc)
        {
            var size = (
                problem.Network.Kind == CostKind.Crisp ? arc.Cost : unit * problem.Network.Parts[arc.Arc][0]
            ).Abs();
            Tipping? Way(bool isRise, Polynomial? margin) =>
                margin is { } some && !size.IsZero && IsWithinReach(some, size) ? new(arc, isRise, some, size) : null;
            return ((Tipping?[])[Way(true, arc.MayRise), Way(false, arc.MayFall)]).OfType<Tipping>().Min(ByShare);
        }
        return [.. explanation.Arcs.Select(Of).OfType<Tipping>().Order(ByShare).Take(most)];
    }

    /// <summary>Whether moving an imprecise cost to one of its own ends would make the flow suboptimal.</summary>
    public static bool IsTippedWithinItself(Problem problem, ArcFigures arc)
    {
        if (problem.Network.Kind == CostKind.Crisp || UnitMove(problem) is not { } unit)
            return false;
        var cost = problem.Network.Arc(arc.Arc).Cost;
        var points = cost.Points();
        bool Passes(Rational move, Polynomial? margin) => (unit * move - margin)?.Sign(problem.Order) > 0;
        return Passes(points[^1] - cost.Parts[0], arc.MayRise) || Passes(cost.Parts[0] - points[0], arc.MayFall);
    }

    /// <summary>What moving a cost by 1 adds to the crisp cost. Null unless that is positive.</summary>
    private static Polynomial? UnitMove(Problem problem)
    {
        var unit = problem.Network.Kind == CostKind.Crisp ? 1 : problem.Weights.Values[0];
        return unit.Sign(Order.Real) > 0 ? unit : null;
    }
}
