using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Formats.Records;

/// <summary>A total cost as solvers name and print it.</summary>
internal static class Totals
{
    private static readonly HashSet<string> Names =
    [
        .. (
            "cost total totalcost totalweight costtotal flowcost mincost minimumcost minimalcost minflowcost "
            + "optimalcost optcost bestcost "
            + "objective objectivevalue objectiveval obj objval objvalue optimum optimalvalue optimalobjective fun"
        ).Split(' '),
    ];

    /// <summary>These name a total more often than not.</summary>
    private static readonly HashSet<string> VagueNames =
    [
        .. (
            "score totalscore bestscore value totalvalue val sum weight matchingweight profit totalprofit maxprofit "
            + "gain totalgain distance totaldistance emd loss opt z"
        ).Split(' '),
    ];

    public static bool IsName(string name) => Names.Contains(Vocabulary.Normalise(name));

    /// <summary>Whether a number of this name is a total, or may well be one.</summary>
    public static bool MayBeName(string name) => IsName(name) || VagueNames.Contains(Vocabulary.Normalise(name));

    public static bool IsAmountName(string name) =>
        Vocabulary.Normalise(name)
            is "amount"
                or "flowvalue"
                or "maxflow"
                or "maximumflow"
                or "maxflowvalue"
                or "totalflow";

    /// <summary>Whether this is what a total becomes when it overflows.</summary>
    public static bool IsNotFinite(string text) =>
        text.TrimStart('+', '-').ToLowerInvariant() is "inf" or "infinity" or "nan";

    /// <summary>The text is taken as it stands: --read-as would round the digits of an exact total.</summary>
    public static PrintedTotal Read(string text, ReadOptions options, string name = "")
    {
        var value = NumberReader.ForPrograms(options with { AsBinary64 = false }).Polynomial(text);
        return Named(PrintedTotal.Spelt(value, text), name);
    }

    /// <summary>With what its name says of it. SciPy's results call theirs <c>fun</c>.</summary>
    public static PrintedTotal Named(PrintedTotal total, string name) =>
        total with
        {
            IsCalledCost = name.Contains("cost", StringComparison.OrdinalIgnoreCase),
            IsMinimised = name == "fun",
            MayBeAmount = name == "total" || !(name == "" || IsName(name)),
            VagueName = name == "" || IsName(name) ? null : name,
        };
}
