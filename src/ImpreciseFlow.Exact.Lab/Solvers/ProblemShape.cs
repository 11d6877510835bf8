using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>The special form that all of a solver's problems have.</summary>
public enum ProblemShape
{
    /// <summary>None.</summary>
    Any,

    /// <summary>The first node has the only supply, and the last the only demand. No lower bounds.</summary>
    St,

    /// <summary>Sources, then sinks, and every arc between them, row by row. Balanced, and no capacity binds.</summary>
    Transport,

    /// <summary>The same, square, with every amount 1.</summary>
    Assignment,

    /// <summary>Like <see cref="St"/>, where the supply is the most that can go. Every arc has a capacity.</summary>
    MaxFlow,
}

internal static class ProblemShapes
{
    public static bool IsMatrix(this ProblemShape shape) => shape is ProblemShape.Transport or ProblemShape.Assignment;

    public static bool HasTerminals(this ProblemShape shape) => shape is ProblemShape.St or ProblemShape.MaxFlow;

    /// <summary>
    /// The problem in this shape, if all that takes is to renumber it, to ease capacities that must not bind, or to
    /// ship as much as possible. Else null.
    /// </summary>
    public static EditableProblem? Fit(this ProblemShape shape, EditableProblem problem)
    {
        if (shape == ProblemShape.Any)
            return problem;
        bool isBalanced = shape == ProblemShape.Assignment || Rational.Sum(problem.Supplies).IsZero;
        if (!isBalanced || problem.Arcs.Any(arc => !arc.Lower.IsZero))
            return null;
        if (shape.IsMatrix())
            return AsMatrix(problem, shape);
        var between = WithTerminalsAtTheEnds(problem);
        return shape == ProblemShape.MaxFlow && between is not null ? ShippingMost(between) : between;
    }

    private static EditableProblem? WithTerminalsAtTheEnds(EditableProblem problem)
    {
        var supplies = problem.Supplies;
        if (supplies.Count(supply => !supply.IsZero) > 2 || supplies.Length < 2)
            return null;
        var nodes = Enumerable.Range(0, supplies.Length);
        return problem.Renumbered([.. nodes.OrderByDescending(node => supplies[node].Sign)]);
    }

    private static EditableProblem? ShippingMost(EditableProblem problem)
    {
        if (problem.Arcs.Length == 0 || problem.Arcs.Any(arc => arc.Capacity is null))
            return null;
        int nodes = problem.Supplies.Length;
        var open = problem with { Supplies = new Rational[nodes] };
        var asked = MaximumFlow.Between(open.ToProblem().Network, 0, nodes - 1, asksForCost: true);
        var most = MaximumFlow.Most(Shipment.AtItsMost(asked, default));
        return problem with { Supplies = [most, .. new Rational[nodes - 2], -most] };
    }

    private static EditableProblem? AsMatrix(EditableProblem problem, ProblemShape shape)
    {
        var supplies = problem.Supplies;
        var (rows, columns, arcs) = MatrixCells.Of(problem);
        bool goesAcross = arcs.All(arc => arc.Head >= rows) && supplies.Take(rows).All(supply => supply.Sign >= 0);
        bool hasParallels = arcs.DistinctBy(arc => (arc.Tail, arc.Head)).Count() < arcs.Length;
        if (rows == 0 || columns == 0 || !goesAcross || hasParallels)
            return null;
        if (shape == ProblemShape.Assignment && supplies.Any(supply => supply.Abs() != 1))
            return null;
        var ample = Rational.Max(1, supplies.Max(supply => supply.Abs()).Ceiling());
        var eased = arcs.Select(arc => arc.Capacity is null ? arc : arc with { Capacity = ample });
        return problem with { Arcs = [.. eased.OrderBy(arc => (arc.Tail, arc.Head))] };
    }
}
