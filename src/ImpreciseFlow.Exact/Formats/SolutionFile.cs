using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Binding.Forms;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Formats.Models.Answers;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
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

    /// <summary>Null if the text is neither DIMACS, nor JSON, nor a printed value.</summary>
    internal static StatedAnswer? TryRead(SourceText source)
    {
        if (GlpkSolutionReader.Recognises(source))
            return new GlpkSolutionReader(source).Read();
        bool beginsWithBracket = source.Start.TrimStart().FirstOrDefault() is '[' or '{' or '(';
        if (!beginsWithBracket && DimacsSolutionReader.Recognises(source))
            return new DimacsSolutionReader(source).Read();

        // Only a table has decimal commas, or columns to be told by their numbers.
        bool takesBareLines = source.Options.DecimalMark is null && !source.Options.Columns.ContainsKey("flow");
        if (JsonSource.Find(source, takesBareLines) is not { } json)
            return null;
        var stated = JsonSolutionReader.Read(json);
        return json.IsBelowText ? stated with { Claim = stated.Claim.NotChecking("the text above the JSON") } : stated;
    }

    /// <summary>Lines of a name and a number would be a table or DIMACS for any other problem.</summary>
    internal static StatedAnswer? TryReadForModel(SourceText source, Problem problem)
    {
        bool namesAnotherForm = source.Options.AnswerForm is not (null or AnswerForm.Total);
        return problem.Network.Question.Model is null || namesAnotherForm ? null : ModelAnswers.TryRead(source);
    }

    private static Claim Bind(SourceText source, Problem problem)
    {
        if ((TryReadForModel(source, problem) ?? TryRead(source)) is not { } stated)
        {
            throw new InputException(
                $"{source.Name}: this is not a solution. "
                    + "Give DIMACS with 's COST' and 'f TAIL HEAD FLOW' lines, or JSON with \"flows\"."
            );
        }

        return Arbiter.Choose(stated, problem, source.Options.AnswerHints);
    }
}
