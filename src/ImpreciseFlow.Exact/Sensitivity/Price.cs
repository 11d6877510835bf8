using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Sensitivity;

/// <summary>The optimum's slopes in a node's demand, or in a row's right-hand side. Null is infeasible.</summary>
/// <param name="Index">The node, or the row.</param>
/// <param name="More">What the first unit more costs.</param>
/// <param name="Less">What the first unit less saves.</param>
internal sealed record Price(int Index, Polynomial? More, Polynomial? Less);
