using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Binding.Forms;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Formats.Models.Answers;
using ImpreciseFlow.Exact.Formats.Text;

namespace ImpreciseFlow.Exact.Formats;

/// <summary>
/// The one place that picks the reader of an answer's text. What needs no problem is read at once, so that this can
/// go on beside the reading of the problem.
/// </summary>
/// <param name="source">The text.</param>
/// <param name="allowsOverflow">Whether a total may be inf or nan, as a solver under test may print it.</param>
internal sealed class AnswerText(SourceText source, bool allowsOverflow = false)
{
    private readonly Fit<StatedAnswer> ofNetwork = Fit.Reading(() => Read(source, allowsOverflow));

    /// <summary>
    /// Null if no reader knows it. Lines of a name and a number would be a table or DIMACS, but for a model.
    /// </summary>
    /// <exception cref="InputException">It is broken.</exception>
    public StatedAnswer? Stated(bool isForModel)
    {
        bool namesAnotherForm = source.Options.AnswerForm is not (null or AnswerForm.Total);
        bool mayBeNamed = isForModel && !namesAnotherForm && ofNetwork.Value?.IsOurs != true;
        return (mayBeNamed ? ModelAnswers.TryRead(source) : null) ?? ofNetwork.OrThrow();
    }

    private static StatedAnswer? Read(SourceText source, bool allowsOverflow)
    {
        if (GlpkSolutionReader.Recognises(source))
            return new GlpkSolutionReader(source).Read();
        bool beginsWithBracket = source.Start.TrimStart().FirstOrDefault() is '[' or '{' or '(';
        if (!beginsWithBracket && DimacsSolutionReader.Recognises(source))
            return new DimacsSolutionReader(source, allowsOverflow).Read();

        // Only a table has decimal commas, or columns to be told by their numbers.
        bool takesBareLines = source.Options.DecimalMark is null && !source.Options.Columns.ContainsKey("flow");
        if (JsonSource.Find(source, takesBareLines) is not { } json)
            return null;
        var stated = JsonSolutionReader.Read(json);
        return json.IsBelowText ? stated with { Claim = stated.Claim.NotChecking("the text above the JSON") } : stated;
    }
}
