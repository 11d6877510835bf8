using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>What a failure came down to.</summary>
internal static class ShrinkView
{
    public static CommandResult NothingFails =>
        new(ExitCode.Yes)
        {
            Text = page => page.Headline("Nothing fails on this problem, so there is nothing to shrink."),
            Json = json => json.WriteStrings("cases", []),
        };

    public static CommandResult Of(Problem original, Case found, string parent, bool wasStopped) =>
        new(ExitCode.No)
        {
            Notes = wasStopped ? ["shrinking was stopped early, and this is the smallest case so far."] : [],
            Text = page =>
            {
                string folder = Path.Combine(parent, found.Name);
                string before = Words.Count(original.Network.OwnArcs, "arc");
                page.Headline($"Shrunk from {before} to {found.Problem.Network.OwnArcs}, and saved in {folder}.");
                page.Say([
                    .. (found.Finding.FormatVersion > 1 ? found.Finding.Shown : found.Finding.ToDimacs())
                        .TrimEnd()
                        .Split('\n')
                        .Take(TextPage.MostRows)
                        .Select(line => "  " + line),
                ]);
                page.Say(CaseText.NextSteps(folder));
            },
            Json = json => json.WriteObjects("cases", [found], only => json.WriteCase(only, parent)),
        };
}
