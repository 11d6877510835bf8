using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Formats.Models.Answers;
using ImpreciseFlow.Exact.IO.NumPy;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>A solution in each of its forms.</summary>
internal sealed record SolutionView(Solution Solution, string? Goal, Sidelights Lights)
{
    public OpinionView? Opinion { get; init; }

    private int OwnArcs => Solution.Problem.Network.OwnArcs;

    private bool IsOptimal => Solution.Status == Status.Optimal;

    /// <summary>The answer of a command that needs an optimum and finds none.</summary>
    public static CommandResult WithoutOptimum(Solution solution) =>
        new(ExitCode.No)
        {
            Text = page => SolutionText.Write(page, solution),
            Figures = () => Figures.Of(solution),
            Tables = () => FlowTables.Of(solution),
            Json = json => json.WriteSolution(solution, solution.Problem.Network.OwnArcs),
        };

    public CommandResult As(ResultFormat format, ReadOptions reading) =>
        new(Opinion?.IsUnknown == true ? ExitCode.Undecided : CommandResult.Code(IsOptimal))
        {
            Notes = [.. Notes(format)],
            Text = WriteText,
            Figures = () => Figures.Of(Solution),
            Tables = () => FlowTables.Of(Solution, reading),
            Data = format switch
            {
                ResultFormat.Json => stream => JsonOutput.Document(stream, WriteJson),
                ResultFormat.Dimacs when Solution.Problem.Network.Question.Model is not null => stream =>
                    ModelAnswers.Write(Solution, stream),
                ResultFormat.Dimacs => stream => DimacsWriter.Solution(Solution, OwnArcs, stream),
                ResultFormat.Matrix when IsOptimal => stream => PlanWriter.Write(Solution, reading, stream),
                ResultFormat.Npy when IsOptimal => WriteArray,
                // Without an optimum there is no plan, and the table says so.
                ResultFormat.Csv or ResultFormat.Matrix or ResultFormat.Npy => stream =>
                    FlowTableWriter.Write(Solution, OwnArcs, reading, stream),
                _ => null,
            },
        };

    private IEnumerable<string> Notes(ResultFormat format)
    {
        if (
            format == ResultFormat.Npy
            && IsOptimal
            && Solution.FlowColumn.NonZero().Any(flow => BinaryFormat.Binary64.Round(flow) != flow)
        )
        {
            yield return "some amounts are no doubles, and are written as the nearest. "
                + $"{Setting.Format.Is("matrix")} is exact.";
        }
        foreach (string note in Lights.Notes())
            yield return note;
    }

    private void WriteText(TextPage page)
    {
        SolutionText.Write(page, Solution, Lights.Shortfall);
        Lights.WriteUniqueness(page);
        Opinion?.Write(page);
        Lights.WriteOtherOrder(page);
    }

    private void WriteArray(Stream output)
    {
        var (rows, columns, _) = Solution.Problem.Network.Question.Matrix!;
        static double[] Nearest(Rational[] row) =>
            Array.ConvertAll(row, amount => amount.IsZero ? 0 : amount.ToDouble());
        NpyFile.Write(output, rows.Count, columns.Count, PlanWriter.Rows(Solution).Select(Nearest));
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteSolution(Solution, OwnArcs);
        ReadView.WriteForms(json, Solution.Problem.Network, null);
        if (Goal is not null)
            json.WriteString("goal", Goal);
        Opinion?.Write(json, OwnArcs);
        Lights.WriteUniqueness(json);
    }
}
