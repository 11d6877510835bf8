using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>What became of an answer's dual values.</summary>
/// <param name="Verdict">Verified, close or refuted.</param>
/// <param name="Reason">Why, as a clause that follows "the dual values".</param>
internal sealed record DualVerdict(Verdict Verdict, string Reason)
{
    /// <summary>The reduced cost as a formula, in the sign that held, or else came nearer.</summary>
    public string? Convention { get; init; }

    /// <summary>The bound on the optimum that they prove, with the user's sign. Null if they prove none.</summary>
    public Polynomial? Bound { get; init; }

    /// <summary>How far that is from the optimum.</summary>
    public Polynomial? Gap { get; init; }

    /// <summary>What a yes rests on, as a clause.</summary>
    public string? Assumed { get; init; }

    /// <summary>If refuted, in how many leading digits of the largest cost or dual value they are all right.</summary>
    public int RightDigits { get; init; }
}
