using System.CommandLine;
using ImpreciseFlow.Exact.IO;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>Which problem a command is about, how it is read, and in which terms.</summary>
internal sealed record ProblemSettings(string Path, OpenOptions Opening, TermsSettings Terms)
{
    public static readonly Argument<string> PathArgument = new("problem")
    {
        Description = "DIMACS, JSON, GraphML, a table, a matrix, .npy, .npz or a case's folder; - is standard input.",
    };

    public string? GoalName => Opening.Goal.Name;

    /// <summary>For the command's argument, unless another path is given.</summary>
    public static ProblemSettings Of(ParseResult line, RunContext context, string? path = null)
    {
        var terms = TermsSettings.Of(line);
        var opening = ReadingOptions.Of(line, context);
        opening = opening with { Goal = opening.Goal with { WillBeRanked = terms.RankGains } };
        return new(path ?? line.GetRequiredValue(PathArgument), opening, terms);
    }

    /// <summary>The case that the path names, if it names one.</summary>
    public Case? OpenCase(RunContext context) =>
        context.HasMachine && CaseFolder.Of(Path) is { } folder
            ? CaseFolder.Replay(folder, context.Cancellation).Case
            : null;

    public Problem Open(RunContext context)
    {
        context.Doing($"reading {Path}");
        var asRead = OpenCase(context) is { } found
            ? Opening.Pose(found.Finding.Truth.Problem, Path)
            : AnyFile.ReadProblem(Path, Opening);
        var problem = Terms.PutOn(asRead);
        NoteSurprises(problem, context);
        return problem;
    }

    /// <summary>Without supplies, a problem asks something only if a bound forces flow or a cost invites it.</summary>
    private static string? HintAtSupplies(Problem problem)
    {
        var network = problem.Network;
        if (network.Question is MaximumFlow or LinearProgram)
            return null;
        bool asksNothing =
            network is { ArcCount: > 0, Supplies.IsZero: true, Lowers.IsZero: true }
            && !Array.Exists(problem.CrispCosts.Degrees, degree => problem.CrispCosts.Coefficients(degree).HasNegative);
        return asksNothing
            ? "no supplies are given, so nothing needs to flow. "
                + $"Give them with {Setting.Nodes.Is("FILE")} or {Setting.Supply.Is("'plant=4,store=-4'")}; "
                + $"or give {Setting.Source} and {Setting.Sink}."
            : null;
    }

    private void NoteSurprises(Problem problem, RunContext context)
    {
        if (Opening.Reading.AsBinary64 && !problem.Network.Supplies.Sum().IsZero)
        {
            context.Note(
                "as doubles the supplies do not sum to zero. "
                    + $"To keep the amounts as they are written, give {Setting.ReadAs.Is("binary64-costs")}."
            );
        }
        if (problem.Network.Question.Origin.Form is not null && HintAtSupplies(problem) is { } hint)
            context.Note(hint);
        if ((Terms.Weights is not null || Terms.Ranking is not null) && problem.Network.Kind == CostKind.Crisp)
        {
            context.Note(
                $"the costs are crisp, so {(Terms.Ranking is null ? Setting.Weights : Setting.Rank)} does not apply."
            );
        }
        if (problem.StatedWeights is { GiveTotalOrder: false, Ranking: null } weights)
        {
            string reason = weights.Values.All(weight => weight.IsRational)
                ? "are rational"
                : "do not each have a power of π of their own";
            context.Note($"the weights {weights} {reason}, so different costs may tie.");
        }
    }
}
