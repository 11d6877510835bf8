using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.IO.NumPy;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;

namespace ImpreciseFlow.Exact.IO;

/// <summary>
/// An answer's file. All of its reading that needs no problem is done at once, beside that of the problem.
/// </summary>
internal sealed class AnswerFile
{
    private readonly InputFile file;
    private readonly StatedAnswer? arrays;
    private readonly AnswerText? text;

    public AnswerFile(string path, OpenOptions options)
    {
        file = new(path, options);
        ForeignFormats.RefuseBinary(file);
        arrays = NumPyArrays.ReadAnswer(file.Name, file.Bytes);
        if (arrays is not null || file.Text is not { } source)
            return;
        if (MatrixMarket.Recognises(source))
            arrays = new(file.Name, new()) { Arrays = new(new MatrixMarket(source).Read()) };
        else
            text = new(source);
    }

    /// <summary>Of the problem, only whether it is a model plays a part.</summary>
    public StatedAnswer StatedFor(Problem problem) =>
        arrays
        ?? text?.Stated(problem.Network.Question is LinearProgram)
        ?? (problem.Network.Question is LinearProgram ? ValueSheet.TryRead(file.Tables, file.Options.Reading) : null)
        ?? FlowTable.Read(file.Tables, file.Options.Reading);
}
