using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>Reads what a solver printed, in any form that <c>verify</c> reads as text.</summary>
internal static partial class SolverAnswers
{
    public static bool Declines(string output) =>
        StatusWord(output) == "unsupported" || UnsupportedLine().IsMatch(output);

    /// <summary>The total, if it is inf or nan.</summary>
    public static string? OverflowedTotal(string output)
    {
        var match = OverflowedLine().Match(output);
        return match.Success ? match.Groups[1].Value : null;
    }

    /// <exception cref="InputException">It is no answer.</exception>
    public static StatedAnswer Read(string output, SolverInput input)
    {
        if (StatusWord(output) is { } status)
            output = $"s {status}";
        var source = string.IsNullOrWhiteSpace(output) ? null : SourceText.Of("its output", output, new());
        // We name a model's variables x1, x2, …, so a line that begins with s or f is DIMACS.
        bool isForModel = source is not null && input.Protocol.IsModel && !DimacsSolutionReader.Recognises(source);
        if (source is null || new AnswerText(source, allowsOverflow: true).Stated(isForModel) is not { } stated)
            throw new InputException("it printed no 's' or 'f' line, and no answer of another form");
        return WithFlowsForValues(stated, input.Own.Network.ArcCount);
    }

    /// <summary>Past 2⁵³ an honest sum of doubles is rounded, though it may be printed in plain digits.</summary>
    public static Claim AllowingForRounding(Claim claim, Problem problem) =>
        claim with
        {
            PrintedTotals = [.. claim.PrintedTotals.Select(total => AllowingForRounding(total, problem))],
        };

    private static StatedAnswer WithFlowsForValues(StatedAnswer stated, int arcs)
    {
        if (stated.Values is not { } named)
            return stated;
        var flows = named.InOrder(
            arcs,
            name => SentModel.ArcOf(name, arcs),
            (name, _) => named.MayListRows && name[0] == 'n'
        );
        var duals = stated.Duals is StatedDuals.OfRows rows
            ? rows with
            {
                Read = () => rows.Read().FindAll(entry => SentModel.ArcOf(entry.Row ?? "", arcs) is null),
            }
            : stated.Duals;
        return stated with { Values = null, Arrays = new(NumberArray.Of(flows)), Duals = duals };
    }

    /// <summary>The status, if the output is nothing else.</summary>
    private static string? StatusWord(string output)
    {
        string word = output.Length < 30 ? output.Trim().Trim('"').ToLowerInvariant() : "";
        return word is "infeasible" or "unbounded" or "unsupported" ? word : null;
    }

    private static PrintedTotal AllowingForRounding(PrintedTotal total, Problem problem)
    {
        bool isLong = total.Value[0].Numerator.GetBitLength() > 53 || problem.CrispCosts.Coefficients(0).Bits > 53;
        return total.Notation == Notation.Integer && isLong ? total with { Notation = Notation.Decimal } : total;
    }

    [GeneratedRegex(@"^\s*s\s+unsupported\b", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex UnsupportedLine();

    [GeneratedRegex(@"^\s*s\s+([-+]?(?:inf|infinity|nan))\b", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex OverflowedLine();
}
