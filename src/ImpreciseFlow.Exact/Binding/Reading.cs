using ImpreciseFlow.Exact.Binding.Forms;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>One meaning that an answer's data can have.</summary>
/// <param name="Claim">What it then claims.</param>
/// <param name="Meaning">The meaning in words, such as "the column of each row, counted from 1".</param>
/// <param name="Option">What makes it the only one.</param>
internal sealed record Reading(Claim Claim, string Meaning, string Option)
{
    /// <summary>
    /// Whether a released manual says that such data mean this. It then wins a dispute, as an assumption.
    /// </summary>
    public bool IsPromised { get; init; }

    /// <summary>
    /// Whether data that mean something else are bound to fit it too. It then counts only if nothing else fits.
    /// </summary>
    public bool IsCoincidence { get; init; }

    /// <summary>
    /// Whether it explains something that the others take for a coincidence, such as a first row that counts. It then
    /// wins, as an assumption, over readings that are not even feasible.
    /// </summary>
    public bool IsDistinctive { get; init; }

    /// <summary>
    /// Whether much data would fit it by chance. Such readings count only if one of them is feasible, or there is no
    /// other.
    /// </summary>
    public bool IsRemote { get; init; }
}

/// <summary>What the user has said of an answer's meaning.</summary>
internal sealed record AnswerHints
{
    public NodeIds? NodeIds { get; init; }

    /// <summary>The name of one of <see cref="AnswerForm.Names"/>.</summary>
    public string? Form { get; init; }

    /// <summary>The first index: 0 or 1.</summary>
    public int? CountFrom { get; init; }

    /// <summary>Which edges of a bare matrix only number its lines.</summary>
    public Headers? Headers { get; init; }

    /// <summary>The first indexes that are left open.</summary>
    public int[] Firsts => CountFrom is { } first ? [first] : [0, 1];
}
