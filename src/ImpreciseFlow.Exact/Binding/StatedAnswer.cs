using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// What a solver's answer states, as a reader recorded it. A reader never sees the problem, so it has nothing to guess
/// from.
/// </summary>
/// <param name="Name">The file.</param>
/// <param name="Claim">What needs no binding: the status, totals, terms and certificate.</param>
internal sealed record StatedAnswer(string Name, Claim Claim)
{
    /// <summary>Flows that are listed by their ends. Null if the file has no such list.</summary>
    public FlowEntries? Entries { get; init; }

    /// <summary>Numbers that only their order gives a meaning.</summary>
    public StatedArrays? Arrays { get; init; }

    /// <summary>A model's variables, by their names.</summary>
    public NamedValues? Values { get; init; }

    /// <summary>Dual values that are no part of the claim, and are judged only on request.</summary>
    public StatedDuals? Duals { get; init; }

    /// <summary>Whether it is marked as written by iflow.</summary>
    public bool IsOurs { get; init; }

    /// <summary>
    /// For a list of flows from GLPK, whether it seems to have read a flow problem, whose arcs it reorders.
    /// </summary>
    public bool? IsInGlpkOrder { get; init; }

    /// <summary>Lines that are neither comments nor understood.</summary>
    public IReadOnlyList<UnreadLine> Unread { get; init; } = [];
}

/// <summary>A line that a reader did not understand, with its offset for <see cref="FlowEntries.PlaceOf"/>.</summary>
internal readonly record struct UnreadLine(string Text, int Offset);
