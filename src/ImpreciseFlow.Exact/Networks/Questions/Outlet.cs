using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Networks.Questions;

/// <summary>The node that makes up for a change in a supply, or in a demand.</summary>
/// <param name="Node">It.</param>
/// <param name="SpareCost">What a unit costs that simply goes unused or unmet. Null if none may.</param>
internal sealed record Outlet(int Node, Rational? SpareCost);
