using System.CommandLine;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Proving;

namespace ImpreciseFlow.Exact.Cli.Options;

/// <summary>The folder of <c>--certificate</c>. After a run it has that run's certificate, or none.</summary>
internal sealed class CertificateFolder(string folder)
{
    public static readonly Option<string?> Option = Typed.Text(
        "--certificate",
        "DIR",
        "Write a verified answer with its proof, for the one file proofs/plain/check.cs."
    );

    private string ProblemPath => Path.Combine(folder, PlainFiles.ProblemName);

    private string AnswerPath => Path.Combine(folder, PlainFiles.AnswerName);

    private string[] Paths => [AnswerPath, ProblemPath];

    public static string[] Outputs(ParseResult line) =>
        ProofSettings.PathOf(line, Option) is { } folder ? [folder, .. new CertificateFolder(folder).Paths] : [];

    /// <summary>
    /// Removes an earlier certificate at once, so that none is left however this run ends. Null if none is asked for.
    /// </summary>
    public static CertificateFolder? Emptied(ParseResult line, RunContext context)
    {
        if (ProofSettings.PathOf(line, Option) is not { } folder)
            return null;
        var certificate = new CertificateFolder(folder);
        string[] stale = [.. certificate.Paths.Where(File.Exists)];

        // The inputs are not read yet. No other result goes to these files, so a word that names one is an input.
        var identities = stale.Select(FileIdentity.Of).ToHashSet();
        foreach (string word in line.Tokens.Select(token => token.Value))
        {
            if (word == "-" || (File.Exists(word) && identities.Contains(FileIdentity.Of(word))))
                context.Files.Protect(word);
        }
        foreach (string path in stale)
            Remove(path);
        return certificate;
    }

    public void Write(CheckedAnswer result, IEnumerable<string> changes, RunContext context)
    {
        context.Doing("writing the certificate");
        if (PlainCertificate.Of(result, changes, context.Cancellation) is not { } certificate)
        {
            context.Note("no certificate is written, since only an answer that is exactly verified has one.");
            return;
        }
        CommandFiles.MakeFolder(folder, Option.Name);
        context.Files.Write(ProblemPath, certificate.Problem);
        context.Files.Write(AnswerPath, certificate.Answer);
    }

    private static void Remove(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (Files.IsFileError(error))
        {
            throw new InputException(
                $"{path}: the earlier certificate cannot be removed. {Files.Explain(error, path)}"
            );
        }
    }
}
