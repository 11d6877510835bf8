using System.CommandLine;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.IO;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Repairing;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Sensitivity;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class ExplainCommand()
    : IflowCommand(
        "explain",
        "Show an optimum's bottlenecks, ties, fragile costs and prices, or the least repair of an infeasible problem.",
        "iflow explain examples/flour-lanes.csv --nodes examples/flour-sites.csv",
        [ProblemSettings.PathArgument, AnswerPath],
        [
            new("Options", [.. ScopeOptions.Options, CommonOptions.Report, CommonOptions.Text]),
            new("Judging the answer", CheckOptions.Options),
            AnswerOptions.Group,
            GoalOptions.Group,
            TermsSettings.Group,
            ReadingOptions.Group,
        ]
    )
{
    private static readonly Argument<string?> AnswerPath = new("solution")
    {
        Description = "An optimal answer to explain, as verify takes it. Default: our own.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var source = ProblemSettings.Of(line, context);
        var problem = source.Open(context);
        var scope = ScopeOptions.Of(line, problem.Network);

        Judgement? judgement = null;
        if (line.GetValue(AnswerPath) is { } path)
        {
            context.Doing("verifying");
            var check = CheckOptions.Of(line, problem, source.Opening.Reading.AnswerHints);
            var result = check.Run(new AnswerFile(path, source.Opening).StatedFor(problem), context.Cancellation);
            judgement = result.Judgement;
            if (!judgement.IsYes || result.IsUndecided)
                return new VerdictView(check, result, source.GoalName, new(null), null).ToResult();
            if (line.Has(CheckOptions.Snap))
                context.Note($"the answer is judged and explained after {Setting.Snap}.");
        }

        context.Doing("solving");
        var solution = judgement?.Truth ?? Solver.Solve(judgement?.Problem ?? problem, context.Cancellation);
        if (solution.Status != Status.Optimal)
        {
            bool isInfeasible = solution.Status == Status.Infeasible;
            var shortfall = isInfeasible ? Shortfall.Of(solution, context.Cancellation) : null;
            return new NoOptimumView(solution, shortfall, judgement).ToResult();
        }
        if (judgement is { Verdict: Verdict.Close } or { Claim.Flows: null })
        {
            context.Note("the answer is only close, or only a total, so the figures are those of our own optimum.");
        }
        else if (judgement?.Claim.Flows is { } flows)
        {
            solution = Solution.Certify(
                solution.Problem,
                new Certificate.Optimality(Column.Of(flows), solution.PotentialColumn)
            );
        }

        void Progress(string stage) => context.Doing($"{stage}; {Setting.Arcs} and {Setting.At} narrow the work");
        var explanation = Explainer.Explain(solution, scope, Progress, context.Cancellation);
        return new ExplanationView(explanation, judgement).ToResult();
    }
}
