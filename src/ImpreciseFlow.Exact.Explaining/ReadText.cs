using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Explaining;

/// <summary>Says what the files were understood to be.</summary>
internal static class ReadText
{
    /// <summary>Nothing for a problem that came from no file.</summary>
    public static IEnumerable<(string, string)> Fact(Network network, Claim? claim = null)
    {
        if (network.Question.Origin.Form is null)
            yield break;
        string answer = claim?.Meaning is { } meaning ? $"; the answer as {meaning}" : "";
        yield return ("Read", Of(network) + answer);
    }

    /// <summary>Such as "assignment, 3 × 4".</summary>
    public static string Of(Network network)
    {
        var question = network.Question;
        if (question.Model?.Model is { } model)
        {
            int rows =
                model.Rows.Count
                - model.RowBounds.HasNoLower.Zip(model.RowBounds.HasNoUpper).Count(ends => ends is (true, true));
            return $"{question.Origin.Form}, {Words.Count(rows, "row")} and "
                + $"{Words.Count(model.Variables.Count, "variable")}";
        }
        int arcs = network.OwnArcs - question.ForbiddenArcs;
        if (question.Matrix is not { } matrix)
        {
            int nodes = network.OwnNodes;
            return $"{question.Origin.Form}, {Words.Count(nodes, "node")} and {Words.Count(arcs, "arc")}";
        }
        long forbidden = (long)matrix.Rows.Count * matrix.Columns.Count - arcs;
        string size = $"{question.Origin.Form}, {matrix.Rows.Count} × {matrix.Columns.Count}";
        return forbidden > 0 ? $"{size} with {Words.Count(forbidden, "forbidden cell")}" : size;
    }
}
