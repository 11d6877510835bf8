using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Auditing;
using ImpreciseFlow.Exact.Lab.Hunting;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class AuditCommand()
    : IflowCommand(
        "audit",
        "Find out what a solver can take: one table of what held, what it declined and what failed.",
        "iflow audit --solver './a.out < {}' --send edges --out audit",
        [],
        [
            new(
                "Options",
                SolverOptions.Command,
                CommonOptions.Out,
                Seconds,
                CommonOptions.Seed,
                SolverOptions.Maximize,
                CommonOptions.Report
            ),
            SolverOptions.Group,
        ]
    )
{
    private static readonly Option<TimeSpan?> Seconds = Typed.Seconds(
        "--seconds",
        "The time for the whole audit. Default: 60."
    );

    protected override bool NeedsMachine => true;

    public override IEnumerable<string> Outputs(ParseResult line) => [.. base.Outputs(line), .. FolderAndSummary(line)];

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var solver = SolverOptions.Of(line);
        string folder = line.Get(CommonOptions.Out)!;
        var options = new HuntOptions { Seed = CommonOptions.SeedOf(line) };
        options = options with { Duration = line.Get(Seconds) ?? options.Duration };
        context.Files.MakeFolder(folder);

        context.Doing("auditing");
        var cases = new AuditFolder(folder, context.CommandLine);
        void Hear(IReadOnlyList<AuditRow> rows)
        {
            cases.Keep(rows);
            context.Doing(AuditView.Progress(rows));
        }
        var result = Audit.Run(solver, options, Hear, context.Cancellation);
        if (cases.HasCases)
            HuntCommand.WriteSummary(folder, context);

        var held = LimitOptions.Spell(result.Held, result.Solver.Protocol);
        string hunt = ShellWords.Join(["iflow", "hunt", .. SolverOptions.Given(line), .. held, "--out", "cases"]);
        string replay = ShellWords.Join(["iflow", "replay", folder, .. SolverOptions.Given(line)]);
        string? whyStopped = context.Cancellation.IsCancellationRequested ? context.WhyStopped : null;
        return new AuditView(result, folder, held, hunt, replay, whyStopped).ToResult();
    }
}
