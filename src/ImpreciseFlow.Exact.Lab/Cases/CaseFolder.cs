using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Cases;

/// <summary>A stored case, worked out afresh and set against its record.</summary>
/// <param name="Folder">Where it is.</param>
/// <param name="Case">
/// What its problem gives today. A solver's stored answer is judged again; no solver is run.
/// </param>
/// <param name="Differences">Where that is not what was recorded. Empty if all is well.</param>
public sealed record ReplayedCase(string Folder, Case Case, IReadOnlyList<string> Differences);

/// <summary>
/// Cases on disk: a folder with <c>problem.min</c> and <c>case.json</c>. Nothing in one is ever run as a command.
/// </summary>
public static class CaseFolder
{
    private const string ProblemName = "problem.min";
    private const string RecordName = "case.json";

    /// <summary>
    /// Writes a case below a folder, whole or not at all, unless it is there already. Returns its own folder.
    /// </summary>
    /// <param name="found">The case.</param>
    /// <param name="parent">The folder of cases, which is made if need be.</param>
    /// <param name="command">The command that found it, for the record.</param>
    /// <exception cref="InputException">It cannot be written.</exception>
    public static string Save(Case found, string parent, string? command = null)
    {
        var finding = found.Finding;
        string folder = Path.Combine(parent, finding.Name);
        string record = JsonOutput.Document(json => Write(json, finding, command));
        Files.WriteFolder(folder, [(ProblemName, finding.ToDimacs()), (RecordName, record), .. finding.OtherFiles]);
        return folder;
    }

    /// <summary>The case in a folder, or those below it.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static IReadOnlyList<string> Find(string path)
    {
        if (File.Exists(Path.Combine(path, RecordName)))
            return [path];
        if (IsRecord(path))
            return [Path.GetDirectoryName(Path.GetFullPath(path))!];
        string[] folders = [.. Files.Below(path, RecordName).Select(record => Path.GetDirectoryName(record)!)];
        if (folders.Length == 0)
        {
            throw new InputException(
                $"{path}: there are no cases here. "
                    + $"A case is a folder with {ProblemName} and {RecordName}, as hunt and shrink write it."
            );
        }
        return folders;
    }

    /// <summary>Reads a case, and works it out again.</summary>
    /// <exception cref="InputException">Its files cannot be read.</exception>
    public static ReplayedCase Replay(string folder, CancellationToken cancellation = default)
    {
        var record = new CaseRecord(Path.Combine(folder, RecordName));
        var problem = InItsTerms(ProblemFile.Read(Path.Combine(folder, ProblemName)), record);
        var finding = WorkOut(record, problem, cancellation) with { Origin = record.Text("origin") ?? "" };
        return new(folder, new(finding), [.. Differences(record, finding)]);
    }

    /// <summary>
    /// The one case that a path means: its folder, its record, or a folder with no other. Null for any other file.
    /// </summary>
    internal static string? Of(string path)
    {
        if (!Directory.Exists(path) && !IsRecord(path))
            return null;
        var cases = Find(path);
        if (cases.Count > 1)
            throw new InputException($"{path}: this folder has {cases.Count} cases. Name one, such as {cases[0]}.");
        return cases[0];
    }

    /// <summary>The files that are read of the cases that a path means. None for any other file.</summary>
    internal static IEnumerable<string> FilesOf(string path)
    {
        string[] records = IsRecord(path) ? [path] : [];
        if (Directory.Exists(path))
            records = Files.Below(path, RecordName);
        return records.Concat(records.Select(record => Path.Join(Path.GetDirectoryName(record), ProblemName)));
    }

    private static bool IsRecord(string path) => Path.GetFileName(path) == RecordName && File.Exists(path);

    private static void Write(Utf8JsonWriter json, Finding finding, string? command)
    {
        json.WriteString("format", CaseRecord.FormatOf(finding.FormatVersion));
        json.WriteString("summary", finding.Summary);
        finding.WriteRecord(json);
        json.WriteString("status", finding.Truth.Status.Name());
        if (finding.Truth.Status == Status.Optimal)
            json.WritePolynomial("optimum", finding.Truth.Objective);
        if (finding.Loss is { } loss)
            json.WritePolynomial("loss", loss);
        json.WriteString("origin", finding.Origin);
        if (command is not null)
            json.WriteString("command", command);
    }

    private static Problem InItsTerms(Problem stored, CaseRecord record)
    {
        var weighted = record.Read("weights", value => stored.With(weights: JsonProblemReader.ReadWeights(value)));
        return (weighted ?? stored).With(record.Read("order", JsonProblemReader.ReadOrder));
    }

    private static Finding WorkOut(CaseRecord record, Problem problem, CancellationToken cancellation)
    {
        if (record.Read("arithmetic", value => Arithmetic.Parse(JsonSource.Scalar(value))) is { } arithmetic)
            return new RoundingFinding(Comparison.Of(problem, arithmetic, cancellation));
        var trial = StoredTrial.Read(record, problem, cancellation);
        // A later release may know more traits.
        var needs = Trait.Causes.Each().Where(trait => record.Lines("needs").Contains(trait.Name()));
        return new SolverFinding(trial, record.Text("solver") ?? "") { Needs = needs.Union() };
    }

    private static IEnumerable<string> Differences(CaseRecord record, Finding finding)
    {
        var truth = finding.Truth;
        string? optimum = truth.Status == Status.Optimal ? truth.Objective.ToString() : null;
        RecordedFact[] facts =
        [
            .. finding.Facts(record),
            new("the status", record.Text("status"), truth.Status.Name()),
            new("the optimum", record.Polynomial("optimum"), optimum),
            new("the loss", record.Polynomial("loss"), finding.Loss?.ToString()),
        ];
        if (!finding.Fails)
            yield return "nothing fails";
        foreach (var fact in facts.Where(fact => fact.Recorded is not null && fact.Recorded != fact.Now))
            yield return $"{fact.What} is {fact.Now ?? "none"}, not {fact.Recorded}";
    }
}
