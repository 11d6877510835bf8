using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Lab.Auditing;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>An audit's table, and what follows from it.</summary>
/// <param name="result">The result.</param>
/// <param name="folder">Where the cases are saved.</param>
/// <param name="options">The arguments that keep a hunt within what held.</param>
/// <param name="hunt">The command that hunts within what held.</param>
/// <param name="replay">The command that sends the saved cases again.</param>
/// <param name="whyStopped">Null unless the audit was stopped from outside.</param>
internal sealed class AuditView(
    AuditResult result,
    string folder,
    IReadOnlyList<string> options,
    string hunt,
    string replay,
    string? whyStopped
)
{
    private IEnumerable<AuditRow> Failed => result.Rows.Where(row => row.Result == RowResult.Failed);

    private AuditRow Plain => result.Rows[0];

    public static string Progress(IReadOnlyList<AuditRow> rows)
    {
        string attempts = Words.Count(rows.Sum(row => row.Attempts), "attempt");
        string failed = string.Join(", ", rows.Where(row => row.Finding is not null).Select(row => row.Factor.Name));
        return $"auditing: {attempts}{(failed == "" ? "" : $"; failed: {failed}")}";
    }

    public CommandResult ToResult() =>
        new(Code())
        {
            Notes = [.. Notes()],
            Text = WriteText,
            Json = WriteJson,
            Figures = () => Failed.SelectMany(FiguresOf),
            Tables = () => [Table()],
        };

    /// <summary>Three digits tell where failures begin, and the JSON has them all.</summary>
    private static string Size(AuditRow row, Rational size)
    {
        int exponent = size < 10_000_000 ? 0 : size.FloorLog(10);
        string number =
            exponent == 0
                ? $"{size.Floor()}"
                : $"{NumberText.Rounded(size / Rational.Power(10, exponent), 3)}e{exponent}";
        if (row.Factor.Trait == Traits.LargeNetworks)
            return $"{number} nodes";
        return row.Factor.Trait == Traits.LargeAmounts ? $"amount {number}" : $"cost {number}";
    }

    private static string Remark(AuditRow row)
    {
        if (row.Finding is { } finding)
        {
            string what =
                finding.Trial.Failure == SolverFailure.Crash
                    ? $"Crash: {finding.Summary}"
                    : (finding with { Needs = Traits.None }).Diagnosis.Text;
            if (row.Factor == Factor.Together && finding.Needs != Traits.None)
                what += $", with {finding.Needs.InWords()}";
            return row.SmallestFailed is { } size ? $"from {Size(row, size)}: {what}" : what;
        }
        List<string> remarks = [];
        if (row is { Result: RowResult.Held, LargestPassed: { } largest })
            remarks.Add($"up to {Size(row, largest)}");
        if (row is { Result: RowResult.Held, Declined: > 0 })
            remarks.Add($"{row.Declined} declined");
        if (row.HiddenBy is { } culprit)
            remarks.Add($"{Words.Count(row.Failures, "failure")} put down to {culprit.Factor.Name}");
        if (row.WhyUndecided is { } why)
            remarks.Add(why);
        if (row.Attempts == 0)
            remarks.Add("no time was left for it");
        return string.Join("; ", remarks);
    }

    private static IEnumerable<Figure> FiguresOf(AuditRow row)
    {
        var finding = row.Finding!;
        var trial = finding.Trial;
        string title = $"{row.Factor.Name}: {finding.Summary}";
        string printed = trial.Answer ?? string.Join('\n', trial.Errors);
        string body = Markup.Listing(finding.Shown) + (printed.Trim() == "" ? "" : Markup.Listing(printed));
        string truth =
            trial.Truth.Status == Status.Optimal
                ? $"The optimum is {trial.Truth.Problem.Network.AsStated(trial.Truth.Objective)}"
                : $"The problem is {trial.Truth.Status.Name()}";
        yield return new(title, body, $"What the solver was sent, and anything that it printed. {truth}.");
        var drawings = trial.Judgement is { } judgement ? Figures.Of(judgement) : Figures.Of(trial.Truth);
        foreach (var drawing in drawings.Take(1))
        {
            yield return drawing with
            {
                Title = $"{row.Factor.Name}: {drawing.Title}",
            };
        }
    }

    private IEnumerable<string> Notes()
    {
        const int FewAttempts = 30;
        if (whyStopped is not null)
            yield return "the audit was stopped early, and this is what it had.";
        if (result.Rows.Any(row => row.Result == RowResult.Held && row.Attempts < FewAttempts))
        {
            string remedy = result.Solver.IsResident
                ? $"more {Setting.Seconds}"
                : $"more {Setting.Seconds}, or make the solver {Setting.Resident}";
            yield return $"some rows had few attempts, and may hide a fault. Give {remedy}.";
        }
    }

    private ExitCode Code()
    {
        if (Failed.Any())
            return ExitCode.No;
        bool isUndecided = result.Rows.Any(row => row.Result == RowResult.Undecided) || Plain.Result != RowResult.Held;
        return isUndecided || whyStopped is not null ? ExitCode.Undecided : ExitCode.Yes;
    }

    private string FolderOf(AuditRow row) => Path.Combine(folder, row.Finding!.Name);

    private ResultTable Table()
    {
        static ResultCell[] Cells(AuditRow row) =>
            [row.Factor.Name, row.Result.Name(), (Rational)row.Attempts, Remark(row)];
        return new("Audit", ["feature", "result", "attempts", "remark"], result.Rows.Select(Cells))
        {
            IsInReport = false,
        };
    }

    private void WriteText(TextPage page)
    {
        var counts = result.Rows.CountBy(row => row.Result).OrderBy(count => count.Key);
        string tally = string.Join(", ", counts.Select(count => $"{count.Value} {count.Key.Name()}"));
        page.Headline($"Audit of {result.Solver.Name}: {tally}.");
        page.Table(["Feature", "Result", ">Attempts", ""], result.Rows, row =>
            [row.Factor.Name, row.Finding is null ? row.Result.Name() : "FAILED", $"{row.Attempts}", Remark(row)]
        );
        if (Failed.Any())
            WriteCases(page);
        if (Plain.Result == RowResult.Failed)
            WritePlainFailure(page);
        else
            page.Say("To search further within what held:", "  " + hunt);
    }

    private static void WritePlainFailure(TextPage page)
    {
        page.Say(
            "It fails on a plain small problem. Mend that first and audit again, since it may explain the other rows.",
            "Try the case by hand. If the solver is right there, check the code that reads and prints for it,",
            $"and {Setting.Send}, {Setting.Shape}, {Setting.AnswerAs} and {Setting.Maximize}."
        );
    }

    private void WriteCases(TextPage page)
    {
        page.Table(["Failed", "Smallest case"], Failed.ToList(), row => [row.Factor.Name, FolderOf(row)]);
        List<string> lines = ["A failure is a bug if the solver claims to take that feature, and otherwise a limit."];
        bool IsSlight(AuditRow row) => row.Finding!.Diagnosis.Gravity >= Gravity.SlightlyInfeasible;
        bool takesDecimals = result.Rows.Any(row => row.Factor.Trait == Traits.DecimalCosts && row.Passed > 0);
        if (result.Solver.Tolerance is null && takesDecimals && Failed.Any(IsSlight))
        {
            lines.Add(
                "Errors in the last digits are usual in floating point. "
                    + $"{Setting.Tolerance.Is("1e-9")} may forgive them."
            );
        }
        if (Failed.Any(row => row.Finding!.Trial.Input.HasExponents))
            lines.Add("A case has a cost with an exponent, such as 1e+17, which a reader of integers misreads.");
        page.Say([.. lines]);
        page.Say("To check that these are mended:", "  " + replay);
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("solver", result.Solver.Name);
        json.WriteObjects("rows", result.Rows, row => WriteRow(json, row));
        json.WriteStrings("options", options);
    }

    private void WriteRow(Utf8JsonWriter json, AuditRow row)
    {
        json.WriteString("feature", row.Factor.Name);
        json.WriteString("result", row.Result.Name());
        json.WriteNumber("attempts", row.Attempts);
        json.WriteNumber("declined", row.Declined);
        json.WriteString("remark", Remark(row));
        if (row.LargestPassed is { } largest)
            json.WriteRational("largestPassed", largest);
        if (row.Finding is not { } finding)
            return;
        json.WriteString("folder", FolderOf(row));
        json.WriteString("summary", finding.Summary);
        finding.WriteVerdict(json);
        if (row.SmallestFailed is { } size)
            json.WriteRational("smallestFailed", size);
    }
}
