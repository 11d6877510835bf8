using System.CommandLine;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The options that say which question is asked of a problem.</summary>
internal static class GoalOptions
{
    private static readonly Option<bool> Maximize = Typed.Flag(
        "--maximize",
        "The costs are gains. A width stays a drawback."
    );
    private static readonly Option<string?> Source = Typed.Text(
        "--source",
        "NODE",
        "Send as much as possible from this node, at least cost."
    );
    private static readonly Option<string?> Sink = Typed.Text("--sink", "NODE", "Where that goes.");
    private static readonly Option<bool> Rescale = Typed.Flag(
        "--rescale",
        "Scale the demands exactly, so that they balance the supplies."
    );
    private static readonly Option<Rational?> Unmatched = Typed.Number(
        "--unmatched",
        "COST",
        "In an assignment, any row or column may stay out, at this cost each."
    );
    private static readonly Option<bool> Surplus = Typed.Flag(
        "--surplus",
        "Meet every demand, and let supply go unused."
    );
    private static readonly Option<bool> MaxFlow = Typed.Flag(
        "--max-flow",
        "Ship as much as can be shipped, at least cost."
    );

    public static OptionGroup Group =>
        new("Other questions", Maximize, Source, Sink, Rescale, Unmatched, Surplus, MaxFlow);

    public static Goal Of(ParseResult line)
    {
        if (line.Get(Surplus) && line.Get(MaxFlow))
            throw new InputException($"{Setting.Surplus} and {Setting.MaxFlow} ask different questions. Give one.");
        if (line.Has(Source) != line.Has(Sink))
            throw new InputException($"{Setting.Source} and {Setting.Sink} go together. Give both.");
        return new()
        {
            Maximizes = line.Get(Maximize),
            Terminals = line.Has(Source) ? (line.Get(Source)!, line.Get(Sink)!) : null,
            Rescales = line.Get(Rescale),
            UnmatchedCost = line.Get(Unmatched),
            AllowsSurplus = line.Get(Surplus),
            ShipsMost = line.Get(MaxFlow),
        };
    }
}
