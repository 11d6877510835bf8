using System.CommandLine;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class GenerateCommand()
    : IflowCommand(
        "generate",
        "Print one of the paper's random networks.",
        "iflow generate --nodes 20 --costs fuzzy --seed 7",
        [],
        [new("Options", Costs, CommonOptions.Seed), PaperNetworkOptions.Group, TermsSettings.Group]
    )
{
    private static readonly Option<CostKind?> Costs = Typed.Choice<CostKind>(
        "--costs",
        "interval|fuzzy|trapezoid",
        "The kind of costs. Default: interval."
    );

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var shape = PaperNetworkOptions.Of(line) with { Costs = line.Get(Costs) ?? CostKind.Interval };
        long seed = CommonOptions.SeedOf(line);
        var problem = TermsSettings.Of(line).PutOn(shape.Generate(seed));
        string recipe =
            $"iflow generate --costs {shape.Costs.Name()} --nodes {shape.Nodes} --supply {shape.Supply} "
            + $"--center {shape.Center} --width {shape.Width} --seed {(Rational)seed}";
        return line.Get(CommonOptions.Json) || Endings.Of(line.Get(CommonOptions.Output)) == Endings.Json
            ? new(ExitCode.Yes) { Json = json => json.WriteProblem(problem) }
            : new(ExitCode.Yes) { Data = CommandResult.Bytes(DimacsWriter.Problem(problem, [recipe])) };
    }
}
