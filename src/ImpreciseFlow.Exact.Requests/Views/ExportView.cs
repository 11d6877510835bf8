using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Exporting;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Pictures;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>An exported file, as it is or inside a JSON document. A suite has no one problem.</summary>
internal sealed record ExportView(Problem? Problem, bool WrapsInJson)
{
    public CommandResult OfDrawing(Solution solution, bool asDot)
    {
        if (!asDot && solution.Status == Status.Optimal && MatrixFigures.Suit(solution.Problem))
            return Of(new ExportedText(Markup.Standalone(MatrixFigures.Of(solution).Body), []));
        var scene = Figures.SceneOf(solution);
        string text = asDot ? Dot.Write(scene) : Markup.Standalone(NetworkDrawing.Of(scene).ToSvg(scene));
        return Of(new ExportedText(text, []));
    }

    public CommandResult Of(IntegerDimacsExport integers) => Of(integers.File, json =>
        {
            json.WriteRationals("costs", [.. integers.Costs.Values.Select(value => (Rational)value)]);
            json.WriteBoolean("fits64Bits", integers.Fits64Bits);
        });

    public CommandResult Of(ExportedText file, Action<Utf8JsonWriter>? more = null) =>
        new(ExitCode.Yes)
        {
            Notes = file.Notes,
            Data = WrapsInJson ? null : CommandResult.Bytes(file.Text),
            Json = json =>
            {
                if (Problem is not null)
                    json.WriteTerms(Problem);
                json.WriteString("text", file.Text);
                more?.Invoke(json);
            },
        };
}
