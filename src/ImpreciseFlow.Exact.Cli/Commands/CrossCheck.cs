using System.CommandLine;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Smt.Engines;
using ImpreciseFlow.Exact.Smt.Opinions;
using ImpreciseFlow.Exact.Verification;
using static ImpreciseFlow.Exact.Cli.Shell.SharedOptions;

namespace ImpreciseFlow.Exact.Cli.Commands;

/// <summary>What <c>--z3</c> and <c>--smt2</c> add to <c>solve</c> and <c>verify</c>.</summary>
/// <param name="Opinion">Z3's opinion, which does not contradict the checker's.</param>
/// <param name="Judgement">The checker's.</param>
internal sealed record CrossCheck(Opinion Opinion, Judgement Judgement)
{
    public static readonly Option<bool> AskZ3 = Flag("--z3", "Get a second opinion from Z3.");
    public static readonly Option<string> Smt2 = Valued("--smt2", "FILE", "Write the commented query, for stock z3 or cvc5.");

    /// <summary>Null unless Z3 was asked for.</summary>
    public static CrossCheck? Run(Session session, Func<Judgement> judge) =>
        session.Get(AskZ3) || session.Get(Smt2) is not null ? Run(session, judge()) : null;

    /// <summary>Without Z3's answer, the question that the user asked is undecided, whatever the checker says.</summary>
    public static ExitCode Code(CrossCheck? check, bool yes) => check?.Opinion.Finding == Finding.Unknown ? ExitCode.Undecided : Answer.Code(yes);

    public void Write(TextPage page)
    {
        page.Say(
            Opinion.Finding == Finding.Unknown
                ? $"Undecided: Z3 {Opinion.Version} was stopped, or could not tell. The above has the checker's word alone."
                : $"Z3 {Opinion.Version} agrees: "
                    + $"it finds the {(Judgement.Claim.Status == Checking.Status.Optimal ? "flow" : "problem")} {Opinion.Finding.Name()}."
                    + (Opinion.BetterFlows is null ? "" : " Its cheaper flow, checked exactly, differs on these arcs:")
        );
        if (Opinion.BetterFlows is { } better)
            FlowChange.Table(page, Judgement.Problem.Network, FlowChange.Between(Judgement.Claim.Flows!, better), "This flow", "Z3's");
    }

    public void Write(System.Text.Json.Utf8JsonWriter json, int ownArcs)
    {
        json.WriteString("z3", Opinion.Finding.Name());
        json.WriteString("z3Version", Opinion.Version);
        if (Opinion.BetterFlows is { } better)
            json.WriteRationals("z3Flows", [.. better.Take(ownArcs)]);
    }

    private static CrossCheck? Run(Session session, Judgement judgement)
    {
        session.Doing("asking Z3");
        var opinion = session.Get(AskZ3) ? SecondOpinion.Ask(Z3.Find(), judgement.Problem, judgement.Claim, session.Cancellation) : null;
        bool contradicts = opinion?.Contradicts(judgement) == true;
        string? path = session.Get(Smt2)
            ?? (contradicts ? Path.Combine(Directory.CreateTempSubdirectory("iflow-").FullName, "disagreement.smt2") : null);
        if (path is not null)
            session.Write(path, opinion?.Query ?? QueryFile.For(judgement, session.Cancellation));
        if (contradicts)
        {
            throw new CheckFailedException(
                $"Z3 AND THE CHECKER DISAGREE, so believe neither. The checker says that {judgement.Reason}; "
                    + $"Z3 {opinion!.Version} says \"{opinion.Finding.Name()}\". The query is saved in {path}"
            );
        }
        return opinion is null ? null : new(opinion, judgement);
    }
}
