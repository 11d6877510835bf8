using System.Text;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>
/// One short Markdown page on a folder of cases, fit to paste into a bug report: each cause with its smallest problem.
/// </summary>
internal static class BugReport
{
    public const string FileName = "summary.md";

    private const string Mark = "<!-- Written by iflow hunt, which replaces it. -->";
    private const int MostLines = 30;

    /// <summary>False if somebody else's file has that name.</summary>
    public static bool TryWrite(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (File.Exists(path) && !Encoding.UTF8.GetString(Files.Read(path)).StartsWith(Mark, StringComparison.Ordinal))
            return false;
        var cases = CaseFolder.Find(folder).Select(Read).OfType<ReplayedCase>().ToList();
        var folders = cases.ToDictionary(stored => stored.Case, stored => stored.Folder);
        var groups = Diagnosis.Group(cases.Select(stored => stored.Case));
        bool isUsual = groups.All(group => OwnCase.Of(group.Cases[0].Trial) is null);
        List<string> blocks =
        [
            $"{Mark}\n# {Words.Count(cases.Count, "failure")} on minimum cost flow problems, "
                + $"of {Words.Count(groups.Count, "kind")}",
            (isUsual ? $"Each problem is in {Dimacs("COST")}. " : "")
                + "Each right answer is certified in exact arithmetic.",
            .. groups.SelectMany(group =>
                Section(group.Diagnosis, group.Cases, Path.GetFileName(folders[group.Cases[0]]), isUsual)
            ),
        ];
        Files.Write(path, string.Join("\n\n", blocks) + "\n");
        return true;
    }

    /// <summary>A damaged case of an earlier hunt must not cost this one its result. Replay reports it.</summary>
    private static ReplayedCase? Read(string folder)
    {
        try
        {
            return CaseFolder.Replay(folder) is { Differences: [] } stored ? stored : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static IEnumerable<string> Section(Diagnosis diagnosis, List<Case> cases, string folder, bool isFormKnown)
    {
        var smallest = cases[0].Finding;
        var own = OwnCase.Of(cases[0].Trial);
        yield return $"## {Escaped(diagnosis.Text)}";
        string solver = cases[0].SolverName is { } name ? $" of {Escaped(name)}" : "";
        yield return $"{Words.Count(cases.Count, "case")}{solver}. "
            + $"The smallest is {Escaped(folder)}, where {Escaped(smallest.Summary)}.";
        if (!isFormKnown)
            yield return own is null ? $"The problem is in {Dimacs("COST")}." : Meaning(own.Form);
        yield return Code(smallest.Shown.Split('\n').Where(line => line is not ['c', ..]));
        foreach (string block in own is null ? Flows(smallest, diagnosis) : Answers(own, cases[0].Trial!))
            yield return block;
        if (cases[0].Trial?.Errors is [_, ..] errors)
            yield return "The end of its standard error:\n\n" + Code(errors);
    }

    private static string Dimacs(string value) =>
        $"DIMACS form: `n NODE SUPPLY` and `a TAIL HEAD LOWER CAPACITY {value}`";

    private static string Meaning(OwnForm form)
    {
        string value = form.Value.ToUpperInvariant();
        string file = form.Given switch
        {
            Given.Assignment => $"The file is a matrix of {form.Value}s, row by row. `null` is a forbidden cell. "
                + "Each line of the shorter side gets its own line of the other.",
            Given.Transport => "The file has the rows' supplies `a`, the columns' demands `b`, "
                + $"and the {form.Value}s `M` of one unit. `null` is a forbidden cell.",
            Given.Edges => $"The file has `NODES EDGES SOURCE SINK`, and then `TAIL HEAD CAPACITY {value}` "
                + "for each edge. As much as possible must go from the source to the sink.",
            _ => $"The file is in {Dimacs(value)}.",
        };
        return $"{file} The aim is {form.Goal}.";
    }

    private static IEnumerable<string> Answers(OwnCase own, SolverTrial trial)
    {
        if (trial.Answer is { } printed)
            yield return "It printed:\n\n" + Code(printed.Split('\n', StringSplitOptions.TrimEntries));
        if (trial.Truth.Status != Status.Optimal)
        {
            yield return $"The problem is {trial.Truth.Status.Name()}.";
            yield break;
        }
        yield return $"The optimum {own.Form.Value}s {Escaped(NumberText.Readable(own.Total))}. "
            + $"A right answer, as {own.Form.Answer}:";
        yield return Code(own.RightAnswer());
    }

    private static IEnumerable<string> Flows(Finding smallest, Diagnosis diagnosis)
    {
        var truth = smallest.Truth;
        if (truth.Status == Status.Optimal)
        {
            yield return $"The optimum costs {Escaped(truth.Total.ToString())}. Its flows, in arc order:";
            yield return Code([Words.Some(truth.Flows.Select(NumberText.Readable), truth.Flows.Count, MostLines)]);
        }
        else
        {
            yield return $"The problem is {truth.Status.Name()}.";
        }
        if (smallest.WrongFlows is { } wrong && diagnosis.Gravity is not (Gravity.WrongTotal or Gravity.WrongDuals))
        {
            yield return "The wrong flows:\n\n"
                + Code([Words.Some(wrong.Select(NumberText.Readable), wrong.Count, MostLines)]);
        }
    }

    /// <summary>An indented block, which nothing inside can close.</summary>
    private static string Code(IEnumerable<string> lines)
    {
        var all = lines.Where(line => line != "").ToList();
        var shown =
            all.Count <= MostLines ? all : all.Take(MostLines).Append($"… and {all.Count - MostLines} more lines");
        return string.Join('\n', shown.Select(line => "    " + SafeText.OneLine(line)));
    }

    private static string Escaped(string text) =>
        string.Concat(
            SafeText.OneLine(text).Select(letter => @"\`*_[]<>&#|~@!$".Contains(letter) ? $"\\{letter}" : $"{letter}")
        );
}
