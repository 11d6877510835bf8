using System.Globalization;
using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Numbers;
using static ImpreciseFlow.Exact.Formats.Printed.PrintedNode;

namespace ImpreciseFlow.Exact.Formats.Printed;

/// <summary>
/// In source code, a type such as <c>dtype=int</c> changes the numbers that it cannot hold, each language in its own
/// way.
/// </summary>
internal static partial class IntegerTypes
{
    /// <exception cref="InputException">
    /// The words name an integer type, and some number is none of its values.
    /// </exception>
    public static void RequireRoom(PrintedNode value, string words)
    {
        if (Name().Match(words) is not { Success: true } type)
            return;
        var (least, most) = Range(type);
        foreach (string json in Numbers(value))
        {
            if (json is ['"', .., 'f' or 'n', '"'] || !Holds(Rational.Parse(json.Trim('"')), least, most))
            {
                throw new InputException(
                    $"the type {InputException.Quote(type.Value)} cannot hold {InputException.Quote(json.Trim('"'))}, "
                        + "and would change it. Give the numbers that the solver saw, or leave the type out."
                );
            }
        }
    }

    private static bool Holds(Rational number, Rational least, Rational most) =>
        number.IsInteger && number >= least && number <= most;

    private static (Rational Least, Rational Most) Range(Match type)
    {
        if (type.Groups["bool"].Success)
            return (0, 1);
        int bits = type.Groups["bits"].Success
            ? int.Parse(type.Groups["bits"].Value, CultureInfo.InvariantCulture)
            : 64;
        var values = Rational.Power(2, bits);
        return type.Groups["unsigned"].Success ? (0, values - 1) : (-values / 2, values / 2 - 1);
    }

    private static IEnumerable<string> Numbers(PrintedNode value) =>
        value switch
        {
            Sequence sequence => sequence.Items.SelectMany(Numbers),
            Scalar scalar when Numeric().IsMatch(scalar.Json) => [scalar.Json],
            _ => [],
        };

    [GeneratedRegex(
        @"\b(?:(?<bool>bool_?)|(?<unsigned>u)?(?:int(?<bits>8|16|32|64)?[_cp]?|long|short)(?:Array)?"
            + @"|(?<unsigned>u)[1248]|i[1248])\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Name();

    [GeneratedRegex("""^(?:-?[0-9]|"(?:-?inf|nan|-?[0-9]+/[0-9]+)")""")]
    private static partial Regex Numeric();
}
