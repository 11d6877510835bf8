using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>What an answer has dual values for.</summary>
internal enum DualKind
{
    /// <summary>Each of the user's nodes, and perhaps the added ones.</summary>
    Nodes,

    /// <summary>A matrix's rows and columns. They are held as potentials: u, and v negated.</summary>
    Lines,

    /// <summary>A model's rows.</summary>
    Rows,
}

/// <summary>Dual values that are to prove the optimum, in one sign or the other.</summary>
internal sealed record DualClaim(DualKind Kind, PolynomialColumn Values)
{
    /// <summary>How many digits of each were printed, if the writer is known to cut them.</summary>
    public int? Digits { get; init; }

    /// <summary>Whether they are our own certificate, which speaks of the network just as we pose it.</summary>
    public bool IsOurs { get; init; }
}
