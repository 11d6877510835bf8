using System.CommandLine;
using System.Text;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Lab.Proving;
using ImpreciseFlow.Exact.Smt.Engines;
using ImpreciseFlow.Exact.Smt.Opinions;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Cli.Options;

/// <summary>Which other checkers <c>solve</c> and <c>verify</c> ask, or write a file for.</summary>
internal sealed record SecondOpinionSettings(bool AsksZ3, string? Smt2Path, string? CoqPath, string? ViprPath)
{
    private static readonly Option<bool> AskZ3 = Typed.Flag("--z3", "Get a second opinion from Z3.");
    private static readonly Option<string?> Smt2 = Typed.Text("--smt2", "FILE", "Write the commented query, for stock z3 or cvc5.");
    private static readonly Option<string?> Coq = Typed.Text("--coq", "FILE.v", "Write the verdict as a theorem, for stock coqc.");
    private static readonly Option<string?> Vipr = Typed.Text("--vipr", "FILE", "Write a certificate for viprchk. The costs must be rational.");

    public static OptionGroup Group => new("Other checkers", AskZ3, Smt2, Coq, Vipr);

    public bool IsAsked => AsksZ3 || (Smt2Path ?? CoqPath ?? ViprPath) is not null;

    public static SecondOpinionSettings Of(ParseResult line) => new(line.Get(AskZ3), line.Get(Smt2), line.Get(Coq), line.Get(Vipr));

    /// <summary>Null unless Z3 was asked.</summary>
    /// <param name="judgement">An exact one, without a tolerance.</param>
    /// <param name="context">The run.</param>
    /// <param name="changes">How its problem or flow differs from the user's, a sentence each.</param>
    /// <exception cref="CheckFailedException">Z3 contradicts the checker.</exception>
    public OpinionView? Ask(Judgement judgement, RunContext context, params IReadOnlyList<string> changes)
    {
        if ((CoqPath ?? ViprPath) is not null)
            WriteProofs(Conclusion.Of(judgement, context.Cancellation) with { Changes = changes }, context);
        return AskZ3OrWriteQuery(judgement, context);
    }

    private void WriteProofs(Conclusion conclusion, RunContext context)
    {
        void Write(string path, Action<TextWriter, Conclusion> write) =>
            context.Files.Write(path, stream =>
            {
                using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
                write(text, conclusion);
            });

        context.Doing("writing the proof");
        // VIPR goes first, so that nothing is written if it must refuse.
        if (ViprPath is not null)
        {
            ViprFile.RequireStatable(conclusion);
            Write(ViprPath, ViprFile.Write);
        }
        if (CoqPath is not null)
            Write(CoqPath, CoqFile.Write);
        if (CoqPath is not (null or "-") && !CoqFile.IsValidName(CoqPath))
            context.Note($"coqc will refuse the name {InputException.Quote(CoqPath)}. Rename it, with letters, digits and _ alone, as in my_proof.v.");
        if (conclusion.Judgement.Verdict != Verdict.Verified)
            context.Note("the answer is not right, so the proof is of what is true instead. A checker that accepts it does not verify the answer.");
    }

    private OpinionView? AskZ3OrWriteQuery(Judgement judgement, RunContext context)
    {
        context.Doing("asking Z3");
        var opinion = AsksZ3 ? SecondOpinion.Ask(Z3.Find(), judgement.Problem, judgement.Claim, context.Cancellation) : null;
        bool contradicts = opinion?.Contradicts(judgement) == true;
        string? path = Smt2Path ?? (contradicts ? Path.Combine(Directory.CreateTempSubdirectory("iflow-").FullName, "disagreement.smt2") : null);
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
}
