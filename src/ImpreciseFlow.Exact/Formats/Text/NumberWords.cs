using System.Text.RegularExpressions;

namespace ImpreciseFlow.Exact.Formats.Text;

/// <summary>How programs and people spell infinity, and the lack of a value.</summary>
internal static partial class NumberWords
{
    /// <summary>Without a minus sign. A type's greatest value counts, since that is what it is written for.</summary>
    public static bool IsInfinity(string word) => Infinity().IsMatch(word);

    public static bool IsNaN(string word) => word.Equals("nan", StringComparison.OrdinalIgnoreCase);

    /// <summary>NaN is not among these: it is a computation's failure more often than a choice.</summary>
    public static bool IsNothing(string word) =>
        word.ToLowerInvariant()
            is "null"
                or "none"
                or "nil"
                or "nothing"
                or "missing"
                or "na"
                or "undefined"
                or "disallowed";

    [GeneratedRegex(
        @"^\s*\+?(?:∞|unlimited|(?:\w+(?:\.|::))?(?:inf|infinite|(?:positive_?)?infinity)"
            + @"|\w+(?:\.|::)max_?value|(?:dbl|int|llong)_max)\s*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Infinity();
}
