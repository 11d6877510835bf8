using ImpreciseFlow.Exact.Checking;

namespace ImpreciseFlow.Exact.Sensitivity;

/// <summary>Which figures are wanted.</summary>
/// <param name="Arcs">The user's arcs, or a model's variables.</param>
/// <param name="Places">The user's nodes, or a model's rows.</param>
/// <param name="RelativeTo">The node that supplies more demand, unless the question has its own way.</param>
internal sealed record Scope(int[] Arcs, int[] Places, int? RelativeTo);

/// <summary>
/// An optimal flow's sensitivity, with the signs of costs. It holds whichever basis a solver ends on.
/// </summary>
/// <param name="Optimum">The flow that is explained.</param>
/// <param name="Scope">What was asked.</param>
/// <param name="Arcs">The figures of the arcs in scope.</param>
/// <param name="Prices">Those of the places. A maximum flow has none.</param>
internal sealed record Explanation(Solution Optimum, Scope Scope, ArcFigures[] Arcs, Price[] Prices);
