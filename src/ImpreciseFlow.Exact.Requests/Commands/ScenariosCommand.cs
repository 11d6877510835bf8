using System.CommandLine;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class ScenariosCommand()
    : IflowCommand(
        "scenarios",
        "See how the imprecise optimum stands when each cost takes some value in its range. "
            + "The order defaults to real.",
        "iflow scenarios examples/harvest.json --count 5000",
        [ProblemSettings.PathArgument],
        [
            new("Options", Count, Alpha, CommonOptions.Seed, CommonOptions.Report),
            GoalOptions.Group,
            TermsSettings.Group,
            ReadingOptions.Group,
        ]
    )
{
    private static readonly Option<int?> Count = Typed.Count(
        "--count",
        "How many scenarios to sample. Default: 1000.",
        1,
        10_000_000
    );
    private static readonly Option<Rational> Alpha = Typed.Parsed(
        "--alpha",
        "A",
        "For fuzzy costs, the level of the cuts, from 0 to 1. Default: 0.",
        text => FuzzyShape.Level(Rational.Parse(text))
    );

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var options = new ScenarioOptions
        {
            Count = line.Get(Count) ?? 1000,
            Seed = CommonOptions.SeedOf(line),
            Alpha = line.Get(Alpha),
        };
        var problem = ProblemSettings.Of(line, context).Open(context);
        if (problem.Network.Question.Maximizes)
        {
            throw new InputException(
                "--maximize: the paper's indexes are defined for costs, and have no meaning for gains. "
                    + "Subtract the gains from a price."
            );
        }

        if (!problem.Network.Kind.HasSpreads() && !options.Alpha.IsZero)
            context.Note("the costs are not fuzzy, so --alpha does not apply.");

        context.Doing($"solving {Words.Count(options.Count, "scenario")}");
        var optimum = Solver.Solve(problem.With(problem.StatedOrder ?? Order.Real), context.Cancellation);
        return optimum.Status == Status.Optimal
            ? ScenarioView.Of(ScenarioStudy.Of(optimum, options, context.Cancellation))
            : SolutionView.WithoutOptimum(optimum);
    }
}
