using ImpreciseFlow.Exact.Formats.Models;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Networks.Models.Extraction;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Forms;

/// <summary>A linear program, in CPLEX LP or MPS, that is a network.</summary>
internal sealed class ModelForm(string name, SourceText source) : ProblemForm(name)
{
    /// <summary>Null if the text is neither, and the user has not said that it is.</summary>
    public static ModelForm? Of(SourceText source)
    {
        if (LpReader.Recognises(source))
            return new("lp", source);
        if (MpsReader.Recognises(source))
            return new("mps", source);
        return source.Options.ProblemForm is "lp" or "mps" ? new(source.Options.ProblemForm, source) : null;
    }

    public override Problem Read(ReadOptions options)
    {
        var stated = Name == "lp" ? new LpReader(source).Read() : MpsReader.Read(source);
        if (options.Maximizes && stated.Maximizes == false)
        {
            throw new InputException(
                $"{Setting.Maximize}: {source.Name} says that it minimises. Leave the option out."
            );
        }
        stated.Maximizes ??= options.Maximizes;
        var map = InputException.Within(source.Name, () => CheckedNetwork(stated.Build()));
        foreach (string doubt in stated.Assumed)
            source.Note($"it is assumed that {doubt}.");
        return new(LinearProgram.Of(map).With(new Origin { Assumed = stated.Assumed.ConvertAll(Words.Sentence) }));
    }

    private static ModelMap CheckedNetwork(LinearModel model)
    {
        var map = ModelNetwork.Of(model);
        if (new ModelCheck(map).Flaw() is { } flaw)
            throw new CheckFailedException($"the network that was found in the model failed its check: {flaw}");
        Integrality.RequireHarmless(map);
        return map;
    }
}
