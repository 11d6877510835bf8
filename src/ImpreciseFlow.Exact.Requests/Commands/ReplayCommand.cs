using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class ReplayCommand()
    : IflowCommand(
        "replay",
        "Check that saved cases are as recorded or, with --solver, that a solver gets them all right.",
        "iflow replay counterexamples",
        [Folder],
        [new("Options", SolverOptions.Command, SolverOptions.Maximize), SolverOptions.Group, LimitOptions.Group]
    )
{
    private static readonly Argument<string> Folder = new("folder") { Description = "A case, or a folder of cases." };

    protected override bool NeedsMachine => true;

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var solver = SuspectSettings.Of(line).Solver;
        var folders = CaseFolder.Find(line.GetRequiredValue(Folder));
        if (LimitOptions.Group.Options.Any(line.Has))
            context.Note("no case is left out for the solver's limits, and --integers only rounds each case's costs.");
        using var replayer = solver is null ? null : new Replayer(solver);
        List<ReplayResult> results = [];
        foreach (string folder in folders)
        {
            context.Doing($"replaying {folder}");
            results.Add(
                replayer?.Replay(folder, context.Cancellation)
                    ?? ReplayResult.AgainstItsRecord(folder, context.Cancellation)
            );
        }
        return new ReplayView(results, hasSolver: solver is not null).ToResult();
    }
}
