using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Formats;

/// <summary>
/// Reads any solver's answer, as a solution document, a bare JSON flow or a DIMACS solution; and writes ours.
/// </summary>
public static class SolutionFile
{
    /// <summary>Reads a file in any common encoding.</summary>
    /// <exception cref="InputException">The file cannot be read, or is no answer to this problem.</exception>
    public static Claim Read(string path, Problem problem, ReadOptions? options = null) =>
        Bind(SourceText.Decode(path, Files.Read(path), options ?? new()), problem);

    /// <summary>Reads an answer from text.</summary>
    /// <exception cref="InputException">The text is no answer to this problem.</exception>
    public static Claim Parse(string text, Problem problem, ReadOptions? options = null) =>
        Bind(SourceText.Of("the solution", text, options ?? new()), problem);

    /// <summary>The solution document, which is also the certificate.</summary>
    public static string ToJson(Solution solution) =>
        JsonOutput.Document(json => json.WriteSolution(solution, solution.Problem.Network.ArcCount));

    private static Claim Bind(SourceText source, Problem problem)
    {
        if (new AnswerText(source).Stated(problem.Network.Question is LinearProgram) is not { } stated)
        {
            throw new InputException(
                $"{source.Name}: this is not a solution. "
                    + "Give DIMACS with 's COST' and 'f TAIL HEAD FLOW' lines, or JSON with \"flows\"."
            );
        }

        return new AnswerCheck(problem, source.Options.AnswerHints).ChooseReading(stated);
    }
}
