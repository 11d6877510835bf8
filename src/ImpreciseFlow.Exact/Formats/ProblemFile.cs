using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Forms;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Formats;

/// <summary>
/// Reads and writes problems as DIMACS or JSON. The content decides the format, never the file's name.
/// </summary>
public static class ProblemFile
{
    /// <summary>Reads a file in any common encoding.</summary>
    /// <exception cref="InputException">The file cannot be read, or is no valid problem.</exception>
    public static Problem Read(string path, ReadOptions? options = null) =>
        Require(SourceText.Decode(path, Files.Read(path), options ?? new()));

    /// <summary>Reads a problem from text.</summary>
    /// <exception cref="InputException">The text is no valid problem.</exception>
    public static Problem Parse(string text, ReadOptions? options = null) =>
        Require(SourceText.Of("the problem", text, options ?? new()));

    /// <summary>The problem as DIMACS, with its nodes numbered from 1 and their names in comments.</summary>
    public static string ToDimacs(Problem problem) => DimacsWriter.Problem(problem, []);

    /// <summary>The problem as JSON.</summary>
    public static string ToJson(Problem problem) => JsonOutput.Document(json => json.WriteProblem(problem));

    private static Problem Require(SourceText source)
    {
        var forms = TextForms.Of(source);
        if (forms.Length == 0)
            forms = [new EdgesForm(source)];
        if (ProblemForm.Choose(forms, source.Name, source.Options) is not { } problem)
        {
            throw new InputException(
                $"{source.Name}: this is not a problem file. "
                    + "Give DIMACS with a 'p min NODES ARCS' line, or a JSON object with \"arcs\"."
            );
        }
        return new Goal { Note = source.Options.Note }.Pose(problem, source.Name, CancellationToken.None);
    }
}
