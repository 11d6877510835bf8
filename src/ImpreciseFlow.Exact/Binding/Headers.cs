using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// The edges of a matrix of numbers that only number its lines. pandas writes 0, 1, … above the columns and before the
/// rows, and nothing sets those apart unless it writes both.
/// </summary>
[Flags]
internal enum Headers
{
    None = 0,
    Top = 1,
    Left = 2,
    Both = Top | Left,
}

internal static class HeaderWords
{
    public static string InWords(this Headers headers) =>
        headers switch
        {
            Headers.Top => "the first row",
            Headers.Left => "the first column",
            _ => "the first row and column",
        };
}

/// <summary>One way to take headers off an answer's matrix.</summary>
/// <param name="Headers">Which edge was taken.</param>
/// <param name="Numbers">What stood there.</param>
/// <param name="Rest">What is left.</param>
internal sealed record HeadersBeside(Headers Headers, Column Numbers, StatedArrays Rest)
{
    /// <summary>The edges that count. Brackets and labels leave no doubt that all the numbers are data.</summary>
    public static IEnumerable<HeadersBeside> Splits(StatedArrays data)
    {
        if (data.Grouping != Grouping.Lines || data.Matrix is not { RowLabels: null, ColumnLabels: null } matrix)
            yield break;
        var (rows, columns) = (matrix.Shape[0], matrix.Shape[1]);
        int[] top = [.. Enumerable.Range(0, columns)];
        int[] left = [.. Enumerable.Range(0, rows).Select(row => row * columns)];
        if (rows > 1 && Split(Headers.Top, matrix, top, [rows - 1, columns]) is { } belowTop)
            yield return belowTop;
        if (columns > 1 && Split(Headers.Left, matrix, left, [rows, columns - 1]) is { } besideLeft)
            yield return besideLeft;
    }

    private static HeadersBeside? Split(Headers headers, NumberArray matrix, int[] edge, int[] shapeOfRest)
    {
        var numbers = matrix.Picked([edge.Length], edge);
        if (numbers.Gaps.Count > 0 || !NumberArray.IsCounting([.. numbers.Values.Select(value => value.ToString())]))
            return null;
        var rest = matrix.Picked(shapeOfRest, [.. Enumerable.Range(0, matrix.Values.Count).Except(edge)]);
        return new(headers, numbers.Values, new(rest, Grouping.Lines));
    }
}
