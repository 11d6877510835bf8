using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Cases;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>Cases as hunt and shrink list them.</summary>
internal static class CaseText
{
    public static void WriteGroups(TextPage page, IEnumerable<Case> cases)
    {
        foreach (var (diagnosis, alike) in Diagnosis.Group(cases))
        {
            page.Say($"{diagnosis.Text}:");
            page.Table(["Case", ">Nodes", ">Loss", "Found by"], alike, found =>
                [
                    found.Name,
                    $"{found.Finding.Editable.Supplies.Length}",
                    (found.Comparison?.Real.Loss ?? found.Loss)?.AsLoss() ?? "",
                    found.Origin,
                ]
            );
        }
    }

    public static string NextSteps(string folder) =>
        $"Make a test of it with: iflow export {folder} --to xunit (or pytest, gtest)";

    public static void WriteCase(this Utf8JsonWriter json, Case found, string parent)
    {
        json.WriteString("folder", Path.Combine(parent, found.Name));
        json.WriteString("summary", found.Summary);
        json.WriteString("origin", found.Origin);
        json.WriteNumber("arcs", found.Finding.Editable.Arcs.Length);
        json.WriteNumber("nodes", found.Finding.Editable.Supplies.Length);
        json.WriteString("diagnosis", found.Finding.Diagnosis.Text);
        if (found.Finding.FoundAfter is { } time)
            json.WriteNumber("seconds", Math.Round(time.TotalSeconds, 3));
        json.WriteTerms(found.Problem);
        found.Finding.WriteVerdict(json);
        if (found.Loss is { } loss)
            json.WritePolynomial("loss", loss);
    }
}
