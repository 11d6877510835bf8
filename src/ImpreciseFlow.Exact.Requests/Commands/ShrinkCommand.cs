using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Shrinking;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class ShrinkCommand()
    : IflowCommand(
        "shrink",
        "Make a failure as small as it will go, and save it as a case.",
        "iflow shrink examples/near-tie.min --arithmetic binary32 --out cases",
        [ProblemSettings.PathArgument],
        [
            new("Options", CommonOptions.Out, SolverOptions.Command, SuspectSettings.ArithmeticOption),
            SolverOptions.Group,
            LimitOptions.Group,
            GoalOptions.Group,
            TermsSettings.Group,
            ReadingOptions.Group,
        ]
    )
{
    protected override bool NeedsMachine => true;

    public override IEnumerable<string> Outputs(ParseResult line) =>
        [.. base.Outputs(line), line.Get(CommonOptions.Out)!];

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var source = ProblemSettings.Of(line, context);
        var settings = SuspectSettings.Of(line);
        string parent = line.Get(CommonOptions.Out)!;
        var problem = source.Open(context);
        var suspect = SuspectFor(source.OpenCase(context), settings, source);
        context.Files.MakeFolder(parent);

        context.Doing("shrinking");
        if (Shrinker.Shrink(problem, suspect, context.Cancellation) is not { } found)
            return ShrinkView.NothingFails;

        CaseFolder.Save(found, parent, context.CommandLine);
        return ShrinkView.Of(problem, found, parent, wasStopped: context.Cancellation.IsCancellationRequested);
    }

    /// <summary>A case names its own arithmetic. A solver must always be named afresh.</summary>
    private static Suspect SuspectFor(Case? stored, SuspectSettings settings, ProblemSettings source)
    {
        if (stored is null || settings is not { Arithmetics: null, Solver: null })
            return settings.For(source, stored).Suspect;
        if (stored.Comparison is { } comparison)
            return comparison.Arithmetic;
        throw new InputException(
            $"{source.Path}: this is a solver's case, and its stored command is never run. "
                + "Name the solver with --solver."
        );
    }
}
