using System.CommandLine;
using System.Text;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Lab.Proving;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Cli.Options;

/// <summary>The files in which <c>solve</c> and <c>verify</c> prove their result to Coq or to a VIPR checker.</summary>
internal sealed record ProofSettings(string? CoqPath, string? ViprPath)
{
    private static readonly Option<string?> Coq = Typed.Text("--coq", "FILE.v", "Write the verdict as a theorem, for stock coqc.");
    private static readonly Option<string?> Vipr = Typed.Text("--vipr", "FILE", "Write a certificate for viprchk. The costs must be rational.");

    public static Option[] Options => [Coq, Vipr];

    public bool IsAsked => (CoqPath ?? ViprPath) is not null;

    public static ProofSettings Of(ParseResult line) => new(line.Get(Coq), line.Get(Vipr));

    public void Write(Judgement judgement, IReadOnlyList<string> changes, RunContext context)
    {
        if (!IsAsked)
            return;
        context.Doing("writing the proof");
        var conclusion = Conclusion.Of(judgement, context.Cancellation) with { Changes = changes };
        void WriteFile(string path, Action<TextWriter, Conclusion> write) =>
            context.Files.Write(path, stream =>
            {
                using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
                write(text, conclusion);
            });

        // VIPR goes first, so that nothing is written if it must refuse.
        if (ViprPath is not null)
        {
            ViprFile.RequireStatable(conclusion);
            WriteFile(ViprPath, ViprFile.Write);
        }
        if (CoqPath is not null)
            WriteFile(CoqPath, CoqFile.Write);
        if (CoqPath is not (null or "-") && !CoqFile.IsValidName(CoqPath))
            context.Note($"coqc will refuse the name {InputException.Quote(CoqPath)}. Rename it with letters, digits and _, as in my_proof.v.");
        if (judgement.Verdict != Verdict.Verified)
            context.Note("the answer is not exactly right, so the proof is of what is true instead. Its acceptance does not verify the answer.");
    }
}
