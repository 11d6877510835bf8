using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Smt.Engines;

namespace ImpreciseFlow.Exact.Smt.Theorems;

/// <summary>How a theorem fared.</summary>
public enum ProofOutcome
{
    /// <summary>Z3 could not tell.</summary>
    Unknown,

    /// <summary>The expected unsat, with hypotheses that are satisfiable if the file marks them.</summary>
    Proved,

    /// <summary>The expected sat: a counter-model exists.</summary>
    ModelFound,

    /// <summary>Not the expected answer.</summary>
    Wrong,

    /// <summary>The hypotheses contradict each other, so they would prove anything.</summary>
    Vacuous,
}

/// <summary>
/// An SMT-LIB file with one <c>(check-sat)</c> and one <c>(set-info :status …)</c> for its answer. What stands above a
/// comment line <c>; Negated claim</c> is its hypotheses.
/// </summary>
public sealed partial class Theorem
{
    private readonly string place,
        script;
    private readonly string? hypotheses;

    private Theorem(string place, string text)
    {
        (this.place, Name) = (place, Path.GetFileNameWithoutExtension(place));
        string code = Comment().Replace(text, "");
        if (Status().Matches(code) is not [{ Groups: [_, var status] }] || CheckSat().Count(code) != 1)
        {
            throw new InputException(
                $"{place}: a theorem has one (check-sat), and one (set-info :status "
                    + "sat) or (set-info :status unsat). Give each claim a file of its own."
            );
        }

        Expected = Words.Parse<Satisfiability>(status.Value, "status");
        // Told what to expect, Z3 reports a different answer as an error.
        script = Status().Replace(text, "");
        hypotheses = Marker().Match(script) is { Success: true } marker ? script[..marker.Index] + "\n(check-sat)" : null;
    }

    /// <summary>The file's name, without its ending.</summary>
    public string Name { get; }

    /// <summary>The answer that the file states.</summary>
    public Satisfiability Expected { get; }

    /// <summary>Whether the file marks its hypotheses, so that a vacuous proof is caught.</summary>
    public bool MarksHypotheses => hypotheses is not null;

    /// <summary>The theorems that this library rests on.</summary>
    public static IReadOnlyList<Theorem> BuiltIn()
    {
        var assembly = typeof(Theorem).Assembly;
        return
        [
            .. assembly
                .GetManifestResourceNames()
                .Where(name => name.EndsWith(".smt2", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .Select(name =>
                {
                    using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                    return new Theorem(name, reader.ReadToEnd());
                }),
        ];
    }

    /// <summary>The .smt2 files in a folder and below it, or the one file that is named.</summary>
    /// <exception cref="InputException">There are none, or one is no theorem.</exception>
    public static IReadOnlyList<Theorem> Read(string path)
    {
        string[] files = File.Exists(path) ? [path] : Files.Below(path, "*.smt2");
        return files.Length > 0
            ? [.. files.Select(file => new Theorem(file, SourceText.Decode(file, Files.Read(file), new()).ToString()))]
            : throw new InputException($"{path}: there are no .smt2 files here. Name a folder of theorems, or none for the built-in ones.");
    }

    /// <summary>Runs the file, and its hypotheses alone.</summary>
    /// <exception cref="InputException">Z3 finds an error in the file.</exception>
    public ProofOutcome Check(Z3 z3, CancellationToken cancellation = default)
    {
        var reply = z3.Ask(script, cancellation);
        if (reply.Error is { } error)
            throw new InputException($"{place}: Z3 cannot read it ({error}). Correct the file.");
        if (reply.Answers is not [not Satisfiability.Unknown])
            return ProofOutcome.Unknown;
        if (reply.Answer != Expected)
            return ProofOutcome.Wrong;
        if (Expected == Satisfiability.Sat)
            return ProofOutcome.ModelFound;
        return (hypotheses is null ? Satisfiability.Sat : z3.Ask(hypotheses, cancellation).Answer) switch
        {
            Satisfiability.Sat => ProofOutcome.Proved,
            Satisfiability.Unsat => ProofOutcome.Vacuous,
            _ => ProofOutcome.Unknown,
        };
    }

    [GeneratedRegex(";.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\(\s*set-info\s+:status\s+(sat|unsat)\s*\)")]
    private static partial Regex Status();

    [GeneratedRegex(@"\(\s*check-sat")]
    private static partial Regex CheckSat();

    [GeneratedRegex(@"^\s*;+\s*Negated claim", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Marker();
}
