using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class CompareCommand()
    : IflowCommand(
        "compare",
        "See whether inexact arithmetic, or a real solver, picks another flow. --arithmetic all gives a table.",
        "iflow compare examples/near-tie.min --arithmetic all",
        [ProblemSettings.PathArgument],
        [
            new("Options", SuspectSettings.ArithmeticOption, SolverOptions.Command, CommonOptions.Report),
            SolverOptions.Group,
            LimitOptions.Group,
            GoalOptions.Group,
            TermsSettings.Group,
            ReadingOptions.Group,
        ]
    )
{
    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var source = ProblemSettings.Of(line, context);
        var suspect = SuspectSettings.Of(line);
        var problem = source.Open(context);

        context.Doing("comparing");
        var solver = suspect.For(source, source.OpenCase(context)).Solver;
        if (solver is not null)
        {
            var trial = solver.Try(problem, context.Cancellation);
            return new TrialView(problem, solver, trial).ToResult(context.Cancellation);
        }

        var arithmetics = suspect.Arithmetics ?? [Arithmetic.Binary64];
        var comparisons = Comparison.OfEach(problem, arithmetics, context.Cancellation);
        int? safeBits = SafePrecision.Bits(comparisons[0].Real.Exact, context.Cancellation);
        return new ComparisonView(comparisons, safeBits).ToResult();
    }
}
