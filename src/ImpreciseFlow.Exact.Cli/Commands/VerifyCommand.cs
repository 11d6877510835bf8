using System.CommandLine;
using ImpreciseFlow.Exact.Cli.Pictures;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Cli.Tables;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Verification;
using static ImpreciseFlow.Exact.Cli.Shell.SharedOptions;

namespace ImpreciseFlow.Exact.Cli.Commands;

internal sealed class VerifyCommand()
    : IflowCommand(
        "verify",
        "Judge any solver's answer exactly.",
        "iflow verify examples/harvest.json examples/harvest-plan.sol",
        [
            ProblemInput.Path,
            SolutionPath,
            CrossCheck.AskZ3,
            CrossCheck.Smt2,
            Snap,
            Report,
            PosedProblem.Surplus,
            PosedProblem.MaxFlow,
            .. ProblemInput.Options,
        ]
    )
{
    private static readonly Argument<string> SolutionPath = new("solution")
    {
        Description = "A solution document, {\"flows\": [...]}, a DIMACS solution, or a table of flows.",
    };
    private static readonly Option<string> Snap = Valued("--snap", "TOLERANCE", "First move each flow by up to this much, to the exact flow nearby.");

    public override Answer Run(Session session)
    {
        var tolerance = session.Number(Snap);
        var (posed, given) = ReadBoth(session);
        var claim = session.Get(Snap, _ => Snapping.Snap(posed.Problem, given, tolerance!.Value, session.Cancellation)) ?? given;
        session.Doing("verifying");
        var judgement = Verifier.Verify(posed.Problem, claim, session.Cancellation);
        foreach (string note in judgement.Notes)
            session.Note(note + ".");
        var changes = tolerance is null ? null : FlowChange.Between(given.Flows ?? [], claim.Flows ?? []);
        var crossCheck = CrossCheck.Run(session, () => judgement);

        return new(CrossCheck.Code(crossCheck, judgement.Verdict == Verdict.Verified))
        {
            Text = page =>
            {
                JudgementText.Write(page, judgement, changes);
                crossCheck?.Write(page);
                OtherOrder.Mention(page, judgement, session.Cancellation);
            },
            Figures = () => Figures.Of(judgement),
            Json = json =>
            {
                json.WriteJudgement(judgement, changes);
                posed.WriteGoal(json);
                crossCheck?.Write(json, posed.OwnArcs);
            },
        };
    }

    /// <summary>Reads the two files at once.</summary>
    private static (PosedProblem, Claim) ReadBoth(Session session)
    {
        PosedProblem? posed = null;
        Func<Problem, Claim>? finish = null;
        Pieces.Run(2, (piece, _) =>
        {
            if (piece == 0)
                posed = PosedProblem.Read(session);
            else
                finish = StartReadingClaim(session);
        });
        return (posed!, posed!.Complete(finish!(posed.Original)));
    }

    private static Func<Problem, Claim> StartReadingClaim(Session session)
    {
        var (options, (name, bytes)) = (session.ReadOptions(), session.Read(session.Get(SolutionPath)!));
        if (Workbook.Is(bytes))
            return problem => FlowTable.Read(Workbook.Read(name, bytes, options), problem, options);
        var source = SourceText.Decode(name, bytes, options);
        return SolutionFile.TryRead(source) ?? (problem => FlowTable.Read([Csv.Read(source)], problem, options));
    }
}
