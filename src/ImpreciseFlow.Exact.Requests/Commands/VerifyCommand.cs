using System.CommandLine;
using ImpreciseFlow.Exact.Binding.Forms;
using ImpreciseFlow.Exact.IO;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Machine;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class VerifyCommand()
    : IflowCommand(
        "verify",
        "Judge any solver's answer exactly.",
        "iflow verify examples/harvest.json examples/harvest-plan.sol",
        [ProblemSettings.PathArgument, AnswerPath],
        [
            new("Options", [.. CheckOptions.Options, CommonOptions.Unique, CommonOptions.Report, CommonOptions.Text]),
            AnswerOptions.Group,
            GoalOptions.Group,
            SecondOpinionSettings.Group,
            TermsSettings.Group,
            ReadingOptions.Group,
        ]
    )
{
    private static readonly Argument<string> AnswerPath = new("solution")
    {
        Description =
            "A solution document, {\"flows\": [...]}, a DIMACS solution, a table, a plan, or what Python printed.",
    };

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var certificate = CertificateFolder.Emptied(line, context);
        var source = ProblemSettings.Of(line, context);
        var checkers = SecondOpinionSettings.Of(line);
        var hints = source.Opening.Reading.AnswerHints;
        bool isTotalOnly = hints.Form is AnswerForm.Total or AnswerForm.AmountAndTotal;
        bool needsFlow = line.Has(CheckOptions.Snap) || checkers.IsAsked;
        if (isTotalOnly && needsFlow)
        {
            throw new InputException(
                $"{Setting.Snap} and the other checkers are about a flow, "
                    + $"and {Setting.TotalOnly} judges none. Leave one out."
            );
        }
        var (problem, answer) = Chunks.Both(
            () => source.Open(context),
            () => new AnswerFile(line.GetRequiredValue(AnswerPath), source.Opening)
        );

        if (line.Get(CommonOptions.Unique))
            Sidelights.RequireTellable(problem);
        context.Doing("verifying");
        var check = CheckOptions.Of(line, problem, hints);
        var result = check.Run(answer.StatedFor(problem), context.Cancellation);

        if (result.Given.IsTotalOnly && checkers.IsAsked)
        {
            throw new InputException(
                "the other checkers are asked about a flow, and this answer is only a total. "
                    + "Give them to solve instead."
            );
        }
        if (line.Has(CheckOptions.Snap))
            checkers = checkers.Saying($"The flow is the answer's after {Setting.Snap}.");
        var lights = SidelightsOn(result, line, context.Cancellation);
        var opinion = checkers.IsAsked ? checkers.Ask(result.Judgement, context) : null;
        certificate?.Write(result, checkers.Proofs.Changes, context);
        return new VerdictView(check, result, source.GoalName, lights, opinion).ToResult();
    }

    private static Sidelights SidelightsOn(CheckedAnswer result, ParseResult line, CancellationToken cancellation)
    {
        var judgement = result.Judgement;
        bool asksUnique = line.Get(CommonOptions.Unique);
        var truth = judgement.Truth ?? (asksUnique ? Solver.Solve(judgement.Problem, cancellation) : null);
        var lights = Sidelights.On(truth, cancellation);
        if (asksUnique)
            lights = lights.WithUniqueness(cancellation);
        bool isExactFlow = !result.Given.IsTotalOnly && !line.Has(CheckOptions.Tolerance);
        return isExactFlow && CommonOptions.DeliveryOf(line).MayWantText(hasData: false)
            ? lights.WithOtherOrder(judgement, cancellation)
            : lights;
    }
}
