using System.CommandLine;
using System.Text;
using ImpreciseFlow.Exact.Proving;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The files in which <c>solve</c> and <c>verify</c> prove their result to Coq or to a VIPR checker.</summary>
/// <param name="CoqPath">For <c>coqc</c>.</param>
/// <param name="ViprPath">For <c>viprchk</c>.</param>
/// <param name="Changes">How options have changed the user's numbers, a sentence each.</param>
internal sealed record ProofSettings(string? CoqPath, string? ViprPath, IReadOnlyList<string> Changes)
{
    private static readonly Option<string?> Coq = Typed.Text(
        "--coq",
        "FILE.v",
        "Write the verdict as a theorem, for stock coqc."
    );
    private static readonly Option<string?> Vipr = Typed.Text(
        "--vipr",
        "FILE",
        "Write a certificate for viprchk. The costs must be rational."
    );

    public static Option[] Options => [Coq, Vipr];

    public bool IsAsked => CoqPath is not null || ViprPath is not null;

    public static ProofSettings Of(ParseResult line) =>
        new(PathOf(line, Coq), PathOf(line, Vipr), [.. ReadingOptions.Changes(line)]);

    /// <summary>Proves the exact judgement, and says at the top how that stands to the one that the user got.</summary>
    public void Write(Judgement exact, Judgement given, RunContext context)
    {
        if (!IsAsked)
            return;
        context.Doing("writing the proof");
        var conclusion = Conclusion.Of(exact, context.Cancellation) with
        {
            WithinTolerance = given.Nearby is null ? null : given,
        };
        string[] caveats = [.. Caveats.Of(given), .. Changes];

        // VIPR goes first, so that nothing is written if it must refuse.
        if (ViprPath is not null)
        {
            ViprFile.RequireStatable(conclusion);
            WriteFile(context.Files, ViprPath, text => ViprFile.Write(text, conclusion, caveats));
        }
        if (CoqPath is not null)
            WriteFile(context.Files, CoqPath, text => CoqFile.Write(text, conclusion, caveats, context.Cancellation));
        if (CoqPath is not null && !CoqFile.IsValidName(CoqPath))
        {
            context.Note(
                $"coqc will refuse the name {InputException.Quote(CoqPath)}. "
                    + "Rename it with letters, digits and _, as in my_proof.v."
            );
        }
        if (!given.IsYes)
        {
            context.Note(
                "the answer is not right, so the proof is of what is true instead. "
                    + "Its acceptance does not verify the answer."
            );
        }
    }

    private static void WriteFile(CommandFiles files, string path, Action<TextWriter> write)
    {
        files.Write(path, stream =>
        {
            using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
            write(text);
        });
    }

    public static string? PathOf(ParseResult line, Option<string?> option)
    {
        string? path = line.Get(option);
        if (path is "-" or ['-', '-', ..])
        {
            string what = option.HelpName == "DIR" ? "folder" : "file";
            throw new InputException(
                $"{option.Name} needs a {what}'s name, for its checker to read, and {path} is none. Give one."
            );
        }
        return path;
    }
}
