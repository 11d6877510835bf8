using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>
/// Dual values rewrite the objective as a constant plus a <i>rate</i> times each bounded quantity: an arc's flow, a
/// variable or a row. The least of each such term makes their bound. This is a term that is not at its least in an
/// optimum, and so parts their bound from that.
/// </summary>
/// <param name="Index">Which quantity it is, for its <see cref="Pricing"/>.</param>
/// <param name="Rate">Its reduced cost, for each unit of flow.</param>
/// <param name="Cost">Its own cost.</param>
/// <param name="Room">How far it can go from the optimum in the cheaper direction. Null if there is no limit.</param>
internal sealed record DualTerm(int Index, Polynomial Rate, Polynomial Cost, Rational? Room)
{
    /// <summary>The magnitude of its rate.</summary>
    public Polynomial Size { get; } = Rate.Abs();
}
