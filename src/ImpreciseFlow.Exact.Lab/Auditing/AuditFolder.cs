using ImpreciseFlow.Exact.Lab.Cases;

namespace ImpreciseFlow.Exact.Lab.Auditing;

/// <summary>
/// Keeps each failed row's smallest case on disk as the audit goes, so that nothing is lost however it ends. A case
/// that gives way to a smaller one is removed, but only if this audit wrote it.
/// </summary>
internal sealed class AuditFolder(string folder, string command)
{
    private readonly Dictionary<string, SolverFinding> written = [];
    private List<SolverFinding> kept = [];

    public bool HasCases => kept.Count > 0;

    public void Keep(IEnumerable<AuditRow> rows)
    {
        var findings = rows.Select(row => row.Finding).OfType<SolverFinding>().ToList();
        if (findings.SequenceEqual(kept, ReferenceEqualityComparer.Instance))
            return;
        kept = findings;
        var wanted = findings.DistinctBy(finding => finding.Name).ToDictionary(finding => finding.Name);
        foreach (var (name, finding) in wanted)
        {
            // Cases that differ only in the sizes of their numbers may have one name.
            if (written.TryGetValue(name, out var earlier) && !ReferenceEquals(earlier, finding))
                Remove(name);
            if (Directory.Exists(Path.Combine(folder, name)))
                continue;
            CaseFolder.Save(new(finding), folder, command);
            written[name] = finding;
        }
        foreach (string name in written.Keys.Except(wanted.Keys).ToList())
            Remove(name);
    }

    private void Remove(string name)
    {
        written.Remove(name);
        try
        {
            Directory.Delete(Path.Combine(folder, name), recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A case that stays is a true failure all the same.
        }
    }
}
