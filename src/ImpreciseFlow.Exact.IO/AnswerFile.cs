using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.IO.NumPy;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.IO;

/// <summary>
/// An answer's file. All of its reading that needs no problem is done at once, beside that of the problem.
/// </summary>
internal sealed class AnswerFile
{
    private readonly InputFile file;
    private readonly StatedAnswer? stated;
    private readonly InputException? error;

    public AnswerFile(string path, OpenOptions options)
    {
        file = new(path, options);
        ForeignFormats.RefuseBinary(file);
        stated = NumPyArrays.ReadAnswer(file.Name, file.Bytes);
        if (stated is null && file.Text is { } market && MatrixMarket.Recognises(market))
            stated = new(file.Name, new()) { Arrays = new(new MatrixMarket(market).Read()) };
        IsBinary = stated is not null;
        try
        {
            stated ??= file.Text is { } text ? SolutionFile.TryRead(text) : null;
        }
        catch (InputException unreadable)
        {
            // It may yet be a model's answer.
            error = unreadable;
        }
    }

    private bool IsBinary { get; }

    /// <summary>Of the problem, only whether it is a model plays a part.</summary>
    public StatedAnswer StatedFor(Problem problem)
    {
        bool isOurs = stated?.IsOurs == true;
        if (!IsBinary && !isOurs && file.Text is { } text && SolutionFile.TryReadForModel(text, problem) is { } named)
            return named;
        if (error is not null)
            throw error;
        return stated ?? FlowTable.Read(file.Tables, file.Options.Reading);
    }
}
