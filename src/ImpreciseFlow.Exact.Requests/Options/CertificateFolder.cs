using System.CommandLine;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Proving;
using ImpreciseFlow.Exact.Requests.Running;

namespace ImpreciseFlow.Exact.Requests.Options;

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
        context.Files.RemoveStale(certificate.Paths, line.Tokens.Select(token => token.Value));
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
        context.Files.MakeFolder(folder, Option.Name);
        context.Files.Write(ProblemPath, certificate.Problem);
        context.Files.Write(AnswerPath, certificate.Answer);
    }
}
