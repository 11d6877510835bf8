using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Shrinking;

namespace ImpreciseFlow.Exact.Cli.Commands;

internal sealed class ShrinkCommand()
    : IflowCommand(
        "shrink",
        "Make a failure as small as it will go, and save it as a case.",
        "iflow shrink examples/near-tie.min --arithmetic binary32 --out cases",
        [ProblemInput.Path, SuspectInput.Out, SuspectInput.ArithmeticOption, .. SuspectInput.SolverOptions, .. ProblemInput.Options]
    )
{
    public override Answer Run(Session session)
    {
        var (suspect, problem) = (session.ReadSuspect(), session.ReadProblem());
        // A case names its own arithmetic. A solver must always be named afresh.
        if (
            suspect is Suspect.OfArithmetic
            && session.Get(SuspectInput.ArithmeticOption) is null
            && CaseFolder.Of(session.Get(ProblemInput.Path)!) is { } stored
        )
        {
            suspect = CaseFolder.Replay(stored, session.Cancellation).Case.Comparison?.Arithmetic
                ?? throw new InputException(
                    $"{stored}: this is a solver's case, and its stored command is never run. Name the solver with --solver."
                );
        }
        string parent = session.MakeOutFolder();
        session.Doing("shrinking");
        if (Shrinker.Shrink(problem, suspect, session.Cancellation) is not { } found)
        {
            return new(ExitCode.Yes)
            {
                Text = page => page.Headline("Nothing fails on this problem, so there is nothing to shrink."),
                Json = json => json.WriteStrings("cases", []),
            };
        }

        string folder = CaseFolder.Save(found, parent, session.CommandLine);
        if (session.Cancellation.IsCancellationRequested)
            session.Note("shrinking was stopped early, and this is the smallest case so far.");
        return new(ExitCode.No)
        {
            Text = page =>
            {
                page.Headline(
                    $"Shrunk from {Words.Count(problem.Network.ArcCount, "arc")} to {found.Problem.Network.ArcCount}, and saved in {folder}."
                );
                page.Say([.. found.ToDimacs().TrimEnd().Split('\n').Take(TextPage.MostRows).Select(line => "  " + line)]);
                page.Say(CaseText.NextSteps(folder));
            },
            Json = json => json.WriteObjects("cases", [found], only => json.WriteCase(only, parent)),
        };
    }
}
