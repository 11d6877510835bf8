using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// An arc that is not listed carries nothing. That must not be how a flow in some unknown form becomes a flow of zero.
/// </summary>
internal static partial class UnreadLines
{
    public static Claim Name(Claim claim, StatedAnswer stated) =>
        stated.Unread is [var first, ..]
            ? claim.NotChecking(
                $"{Words.Count(stated.Unread.Count, "line")} of no known kind, "
                    + $"from {InputException.Quote(first.Text)} on"
            )
            : claim;

    /// <exception cref="InputException">
    /// Some arc is not listed, and a line that was not read looks like a flow.
    /// </exception>
    public static Claim RequireHarmless(
        Claim claim,
        StatedAnswer stated,
        NodeLookup nodes,
        Bundles bundles,
        Network network
    )
    {
        var entries = stated.Entries!;
        claim = claim with { ListsNoFlow = entries.Count == 0 && network.ArcCount > 0 };
        if (stated.Unread.Count == 0)
            return claim;
        if (entries.Count == network.OwnArcs && bundles.NamesOnlyArcs)
            return claim;
        var ends = network.Tails.Zip(network.Heads).ToHashSet();
        foreach (var line in stated.Unread)
        {
            if (!LooksLikeFlow(line.Text, nodes, ends))
                continue;
            throw new InputException(
                $"{entries.PlaceOf(line.Offset)}: "
                    + $"{InputException.Quote(line.Text)} looks like a flow, and is in no form that is read. "
                    + "Write 'f TAIL HEAD FLOW', or begin it with 'c ' if it is a comment."
            )
            {
                IsAmbiguity = true,
            };
        }
        return claim.ListsNoFlow
            ? claim.Assuming("every flow is zero, since none of the lines that were read gives one")
            : claim;
    }

    /// <summary>
    /// It names an arc's ends and then a number; or it begins with a word for a flow, and has two numbers.
    /// </summary>
    private static bool LooksLikeFlow(string text, NodeLookup nodes, HashSet<(int, int)> ends)
    {
        string[] words = [.. Word().Matches(text).Select(word => word.Value)];
        static bool IsNumber(string word) => char.IsAsciiDigit(word[0]);
        bool beginsAsFlow =
            words is [var first, ..] && first.ToLowerInvariant() is "f" or "flow" or "x" or "arc" or "edge";
        if (beginsAsFlow && words.Count(IsNumber) >= 2)
            return true;
        var beforeLastNumber = words.Take(Array.FindLastIndex(words, IsNumber));
        int[] named = [.. beforeLastNumber.Select(word => nodes.Find(word)).OfType<int>()];
        return named.Zip(named.Skip(1)).Any(ends.Contains);
    }

    [GeneratedRegex(@"[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?|\p{L}+[0-9]*")]
    private static partial Regex Word();
}
