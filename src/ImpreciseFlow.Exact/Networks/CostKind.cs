namespace ImpreciseFlow.Exact.Networks;

/// <summary>What a network's arc costs are.</summary>
public enum CostKind
{
    /// <summary>Rational numbers, or polynomials in π.</summary>
    Crisp,

    /// <summary>Intervals ⟨center, width⟩.</summary>
    Interval,

    /// <summary>LR fuzzy numbers (mean, left, right).</summary>
    Fuzzy,
}

internal static class CostKinds
{
    /// <summary>The parts that weights apply to. A crisp cost has none.</summary>
    public static string[] PartNames(this CostKind kind) =>
        kind switch
        {
            CostKind.Interval => ["center", "width"],
            CostKind.Fuzzy => ["mean", "left", "right"],
            _ => [],
        };
}
