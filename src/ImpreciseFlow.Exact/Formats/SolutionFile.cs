using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Formats;

/// <summary>Reads any solver's answer, as a solution document, a bare JSON flow or a DIMACS solution; and writes ours.</summary>
public static class SolutionFile
{
    /// <summary>Reads a file in any common encoding.</summary>
    /// <exception cref="InputException">The file cannot be read, or is no answer to this problem.</exception>
    public static Claim Read(string path, Problem problem, ReadOptions? options = null) =>
        Require(SourceText.Decode(path, Files.Read(path), options ?? new()))(problem);

    /// <summary>Reads an answer from text.</summary>
    /// <exception cref="InputException">The text is no answer to this problem.</exception>
    public static Claim Parse(string text, Problem problem, ReadOptions? options = null) =>
        Require(SourceText.Of("the solution", text, options ?? new()))(problem);

    /// <summary>The solution document, which is also the certificate.</summary>
    public static string ToJson(Solution solution) => JsonOutput.Document(json => json.WriteSolution(solution, solution.Problem.Network.ArcCount));

    /// <summary>Does all the reading that needs no problem, and returns the rest. Null if the text is neither DIMACS nor JSON.</summary>
    internal static Func<Problem, Claim>? TryRead(SourceText source)
    {
        var json = JsonSource.Find(source, belowTitle: false);
        if (json is null && DimacsSolutionReader.Recognises(source))
            return problem => Fitted(new DimacsSolutionReader(source, problem, forgiveCost: false).Read(), problem, source);
        if ((json ?? JsonSource.Find(source, belowTitle: true)) is not { } found)
            return null;
        var finish = JsonSolutionReader.Start(found);
        return problem => Fitted(finish(problem), problem, source);
    }

    private static Claim Fitted(Claim claim, Problem problem, SourceText source)
    {
        try
        {
            if (claim is { Status: not Status.Infeasible, Flows: { } flows })
                problem.FlowColumn(flows);
            problem.With(weights: claim.Weights);
            return claim;
        }
        catch (InputException error)
        {
            throw error.At(source.Name);
        }
    }

    private static Func<Problem, Claim> Require(SourceText source) =>
        TryRead(source)
        ?? throw new InputException(
            $"{source.Name}: this is not a solution. Give DIMACS with 's COST' and 'f TAIL HEAD FLOW' lines, or JSON with \"flows\"."
        );
}
