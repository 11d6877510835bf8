using System.CommandLine;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Cli.Commands;

internal sealed class ReplayCommand()
    : IflowCommand(
        "replay",
        "Check that saved cases are as recorded or, with --solver, that a solver gets them all right.",
        "iflow replay counterexamples",
        [Folder, .. SuspectInput.SolverOptions]
    )
{
    private static readonly Argument<string> Folder = new("folder") { Description = "A case, or a folder of cases." };

    public override Answer Run(Session session)
    {
        var (solver, folders) = (session.ReadSolver(), CaseFolder.Find(session.Get(Folder)!));
        solver?.RequireWorking(session.Cancellation);
        var results = folders
            .Select(folder =>
            {
                session.Doing($"replaying {folder}");
                var replayed = CaseFolder.Replay(folder, session.Cancellation);
                return (
                    Folder: folder,
                    Name: Path.GetFileName(Path.GetFullPath(folder).TrimEnd('/', '\\')),
                    Outcome: solver is null ? AsRecorded(replayed) : Try(solver, replayed.Case, session)
                );
            })
            .ToList();
        int failed = results.Count(result => !result.Outcome.Passed);

        return new(Answer.Code(failed == 0))
        {
            Text = page =>
            {
                string share = $"{results.Count - failed} of {Words.Count(results.Count, "case")}";
                page.Headline(solver is null ? $"As recorded: {share}." : $"The solver gets {share} right.");
                page.Table(
                    ["Case", "Result", ""],
                    results,
                    result => [result.Name, result.Outcome.Passed ? "ok" : "FAILS", result.Outcome.Detail],
                    most: int.MaxValue
                );
            },
            Json = json => json.WriteObjects("cases", results, result =>
                {
                    json.WriteString("folder", result.Folder);
                    json.WriteBoolean("passed", result.Outcome.Passed);
                    json.WriteString("detail", result.Outcome.Detail);
                }),
        };
    }

    private static (bool Passed, string Detail) AsRecorded(ReplayedCase replayed) =>
        replayed.Differences is [] ? (true, replayed.Case.Summary) : (false, string.Join("; ", replayed.Differences));

    private static (bool Passed, string Detail) Try(SolverUnderTest solver, Case found, Session session)
    {
        var own = solver with { WholeCosts = solver.WholeCosts || found.Trial?.Handout.WholeCosts == true };
        var trial = own.Run(own.Hand(found.Problem, session.Cancellation), own.Timeout, session.Cancellation);
        return trial.Failure == SolverFailure.None ? (true, "") : (false, $"{trial.Failure.Name()}: {trial.Reason}");
    }
}
