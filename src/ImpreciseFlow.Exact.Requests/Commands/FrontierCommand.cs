using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Weighting;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class FrontierCommand()
    : IflowCommand(
        "frontier",
        "See every weight at which the optimum changes, and so the trade between cost and uncertainty.",
        "iflow frontier examples/harvest.json",
        [ProblemSettings.PathArgument],
        [
            new("Options", Along, From, To, CommonOptions.Report),
            GoalOptions.Group,
            TermsSettings.Group,
            ReadingOptions.Group,
        ]
    )
{
    private static readonly Option<string?> Along = Typed.Completing(
        Typed.Text(
            "--along",
            "PART",
            "For fuzzy costs, whose weight varies: mean, center, width, left or right. Default: right."
        ),
        [.. CostKinds.Imprecise.SelectMany(kind => kind.PartNames()).Distinct()]
    );

    private static readonly Option<Rational?> From = Typed.Number(
        "--from",
        "T",
        "Trace the weight from this value only. Default: 0, or your own weight if that is negative."
    );
    private static readonly Option<Rational?> To = Typed.Number(
        "--to",
        "T",
        "Trace it up to this value only. A large network has thousands of ranges."
    );

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var problem = ProblemSettings.Of(line, context).Open(context);
        int? part = line.Get(Along) is { } name ? Array.IndexOf(problem.Network.Kind.PartNames(), name) : null;

        var from = line.Get(From) ?? Frontier.UsualStart(problem, part);
        var to = line.Get(To);
        bool isEmpty = to is { } end && end <= from;
        if (isEmpty || (from.Sign < 0 && part == 0))
        {
            throw new InputException(
                "--to must be above --from, which must not be negative for the first weight. Give such a range."
            );
        }

        context.Doing("tracing the frontier");
        int count = 0;
        var scope = new FrontierScope(from, to, range =>
        {
            count++;
            string reached = range.To?.ToDecimalString(4) ?? "∞";
            context.Doing($"{Words.Count(count, "range")}, up to {reached}; --from and --to narrow the search");
        });
        return FrontierView.Of(Frontier.Within(problem, part, scope, context.Cancellation));
    }
}
