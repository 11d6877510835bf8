using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The constants of the paper's random networks.</summary>
internal static class PaperNetworkOptions
{
    private static readonly Option<int?> Nodes = Typed.Count(
        "--nodes",
        "n, the number of nodes. Default: 20.",
        3,
        2_000_000
    );
    private static readonly Option<int?> Supply = Typed.Count(
        "--supply",
        "b, the supply and the largest capacity. Default: 20.",
        1,
        int.MaxValue
    );
    private static readonly Option<Rational?> Center = Typed.Number(
        "--center",
        "C",
        "c, the largest center or mean. Default: 50."
    );
    private static readonly Option<Rational?> Width = Typed.Number(
        "--width",
        "W",
        "cʷ, the largest width or spread. Default: 10."
    );

    public static OptionGroup Group => new("The network", Nodes, Supply, Center, Width);

    public static PaperNetwork Of(ParseResult line)
    {
        var usual = new PaperNetwork();
        return new()
        {
            Nodes = line.Get(Nodes) ?? usual.Nodes,
            Supply = line.Get(Supply) ?? usual.Supply,
            Center = line.Get(Center) ?? usual.Center,
            Width = line.Get(Width) ?? usual.Width,
        };
    }
}
