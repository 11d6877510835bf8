using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Models;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Solving.Extraction;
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
            throw new InputException($"--maximize: {source.Name} says that it minimises. Leave the option out.");
        stated.Maximizes ??= options.Maximizes;
        var map = InputException.Within(source.Name, () => CheckedNetwork(stated.Build()));
        if (map.Model.HadHugeBounds && DependsOnHugeBounds(map))
            stated.Assumed.Add(ModelReadings.HugeBoundIsNone);
        foreach (string doubt in stated.Assumed)
            source.Note($"it is assumed that {doubt}.");
        var provenance = new Provenance
        {
            Model = map,
            Own = (map.Root, map.Variables),
            Maximizes = map.Model.Maximizes,
            Assumed = stated.Assumed.ConvertAll(Words.Sentence),
        };
        return new(map.Network.With(provenance));
    }

    /// <summary>No bound can mend an infeasible model, or change an optimum that stays within it.</summary>
    private static bool DependsOnHugeBounds(ModelMap map)
    {
        var solution = Solver.Solve(new Problem(map.Network));
        return solution.Status == Status.Optimal
            ? map.Model.MayReachDroppedBound(map.Values(solution.FlowColumn))
            : solution.Status == Status.Unbounded;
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
