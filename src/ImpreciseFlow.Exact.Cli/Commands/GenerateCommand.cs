using System.CommandLine;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Networks;
using static ImpreciseFlow.Exact.Cli.Shell.SharedOptions;

namespace ImpreciseFlow.Exact.Cli.Commands;

internal sealed class GenerateCommand()
    : IflowCommand(
        "generate",
        "Print one of the paper's random networks.",
        "iflow generate --nodes 20 --costs fuzzy --seed 7",
        [Costs, Seed, .. ShapeOptions, ProblemInput.OrderOption, ProblemInput.WeightsOption]
    )
{
    private static readonly Option<string> Costs = Valued("--costs", "interval|fuzzy", "The kind of costs. Default: interval.");
    private static readonly Option<string> Nodes = Valued("--nodes", "N", "n, the number of nodes. Default: 20.");
    private static readonly Option<string> Supply = Valued("--supply", "B", "b, the supply and the largest capacity. Default: 20.");
    private static readonly Option<string> Center = Valued("--center", "C", "c, the largest center or mean. Default: 50.");
    private static readonly Option<string> Width = Valued("--width", "W", "cʷ, the largest width or spread. Default: 10.");

    public static Symbol[] ShapeOptions => [Nodes, Supply, Center, Width];

    public static PaperNetwork ReadShape(Session session)
    {
        var usual = new PaperNetwork();
        return new()
        {
            Nodes = (int?)session.Whole(Nodes, 3, 2_000_000) ?? usual.Nodes,
            Supply = (int?)session.Whole(Supply, 1, int.MaxValue) ?? usual.Supply,
            Center = session.Number(Center) ?? usual.Center,
            Width = session.Number(Width) ?? usual.Width,
        };
    }

    public override Answer Run(Session session)
    {
        var shape = ReadShape(session) with { Costs = session.Choice<CostKind>(Costs) ?? CostKind.Interval };
        var plain = shape.Generate(session.ReadSeed()).With(session.Choice<Numbers.Order>(ProblemInput.OrderOption));
        var problem = session.Get(ProblemInput.WeightsOption, text => plain.With(weights: Weights.Parse(text))) ?? plain;
        string recipe =
            $"iflow generate --costs {shape.Costs.Name()} --nodes {shape.Nodes} --supply {shape.Supply} "
            + $"--center {shape.Center} --width {shape.Width} --seed {(Numbers.Rational)session.ReadSeed()}";
        return session.Get(Json)
            ? new(ExitCode.Yes) { Json = json => json.WriteProblem(problem) }
            : new(ExitCode.Yes) { Data = Answer.Bytes(DimacsWriter.Problem(problem, [recipe])) };
    }
}
