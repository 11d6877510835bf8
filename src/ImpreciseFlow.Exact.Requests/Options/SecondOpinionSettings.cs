using System.CommandLine;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Smt.Engines;
using ImpreciseFlow.Exact.Smt.Opinions;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>Which other checkers <c>solve</c> and <c>verify</c> ask, or write a file for.</summary>
internal sealed record SecondOpinionSettings(bool AsksZ3, string? Smt2Path, ProofSettings Proofs)
{
    private static readonly Option<bool> AskZ3 = Typed.Flag("--z3", "Get a second opinion from Z3.");
    private static readonly Option<string?> Smt2 = Typed.Text(
        "--smt2",
        "FILE",
        "Write the commented query, for stock z3 or cvc5."
    );

    public static OptionGroup Group =>
        new("Other checkers", [CertificateFolder.Option, AskZ3, Smt2, .. ProofSettings.Options]);

    public bool IsAsked => AsksZ3 || Smt2Path is not null || Proofs.IsAsked;

    public SecondOpinionSettings Saying(string change) =>
        this with
        {
            Proofs = Proofs with { Changes = [.. Proofs.Changes, change] },
        };

    public static SecondOpinionSettings Of(ParseResult line) =>
        new(line.Get(AskZ3), line.Get(Smt2), ProofSettings.Of(line));

    /// <summary>Null unless Z3 was asked.</summary>
    /// <exception cref="CheckFailedException">Z3 contradicts the checker.</exception>
    public OpinionView? Ask(Judgement given, RunContext context)
    {
        var judgement = Exactly(given, context);
        Proofs.Write(judgement, given, context);
        context.Doing("asking Z3");
        var opinion = AsksZ3
            ? SecondOpinion.Ask(Z3.Find(), judgement.Problem, judgement.Claim, context.Cancellation)
            : null;
        bool contradicts = opinion?.Contradicts(judgement) == true;
        string? path = Smt2Path;
        if (path is null && contradicts)
            path = Path.Combine(Directory.CreateTempSubdirectory("iflow-").FullName, "disagreement.smt2");
        if (path is not null)
            context.Files.Write(path, opinion?.Query ?? QueryFile.For(judgement, context.Cancellation));
        if (contradicts)
        {
            throw new CheckFailedException(
                $"Z3 AND THE CHECKER DISAGREE, so believe neither. The checker says that {judgement.Reason}; "
                    + $"Z3 {opinion!.Version} says \"{opinion.Finding.Name()}\". The query is saved in {path}"
            );
        }
        return opinion is null ? null : new(opinion, judgement);
    }

    /// <summary>
    /// Other checkers have no tolerance. They are asked about the flow in the nearby problem, where it is exactly
    /// feasible.
    /// </summary>
    private static Judgement Exactly(Judgement judgement, RunContext context)
    {
        if (judgement.Nearby is not { } nearby)
            return judgement;
        if (judgement.Infeasibility is { IsZero: false })
            context.Note("the other checkers hold the flow against the optimum for the nearby supplies and bounds.");
        return Verifier.Verify(nearby.Problem, new() { Flows = judgement.Claim.Flows }, context.Cancellation);
    }
}
