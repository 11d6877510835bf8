using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// One way to take a total, or a maximum flow's amount and total, off the front or the back of an answer's arrays.
/// </summary>
/// <param name="Numbers">What was taken: nothing, a total, or an amount and a total.</param>
/// <param name="Rest">What is left.</param>
internal sealed record TotalsBeside(IReadOnlyList<PrintedTotal> Numbers, StatedArrays Rest)
{
    /// <summary>Whether nothing in the file sets the numbers apart from the rest.</summary>
    public bool CutsAList { get; private init; }

    public static IEnumerable<TotalsBeside> Splits(StatedArrays data, Network network)
    {
        yield return new([], data);
        for (int count = 1; count <= (network.Question is MaximumFlow ? 2 : 1); count++)
        {
            foreach (bool isInFront in (bool[])[true, false])
            {
                var split = OffTheItems(data, count, isInFront) ?? OffAList(data, count, isInFront);
                if (split is null)
                    continue;
                if (isInFront || split.Rest.Items.Count > 0)
                    yield return split;
            }
        }
    }

    public Claim Into(Claim claim, Network network)
    {
        if (Numbers.Count == 0)
            return claim;
        bool hasAmount = Numbers.Count == 2;
        var total = Numbers[^1] with { IsCalledCost = hasAmount, MayBeAmount = !hasAmount };
        return claim with
        {
            PrintedAmounts = [.. claim.PrintedAmounts, .. Numbers.SkipLast(1)],
            PrintedTotals = [.. claim.PrintedTotals, TotalMeanings.InProblemTerms(total, network)],
        };
    }

    /// <summary>
    /// Numbers that stand alone, or have a line of their own. An amount and a total may also be a pair.
    /// </summary>
    private static TotalsBeside? OffTheItems(StatedArrays data, int count, bool isInFront)
    {
        var items = data.Items;
        bool IsApart(NumberArray item) =>
            item is { Gaps: [], IsVector: true, RowLabels: null }
            && (item.Shape is [] || data.Grouping == Grouping.Lines || (count == 2 && items.Count == 1));

        for (int taken = 1; taken <= Math.Min(count, items.Count); taken++)
        {
            var range = isInFront ? ..taken : ^taken..;
            var apart = items.Take(range).ToList();
            if (!apart.TrueForAll(IsApart) || apart.Sum(item => (long)item.Values.Count) != count)
                continue;
            var rest = items.Take(isInFront ? taken.. : ..^taken).ToList();
            return new([.. apart.SelectMany(Printed)], data with { Items = rest });
        }
        return null;
    }

    private static TotalsBeside? OffAList(StatedArrays data, int count, bool isInFront)
    {
        if (data.Grouping != Grouping.Lines || data.Vector is not { Gaps: [] } list || list.Values.Count <= count)
            return null;
        int length = list.Values.Count;
        var taken = isInFront ? list.Slice(0, count) : list.Slice(length - count, length);
        var rest = isInFront ? list.Slice(count, length) : list.Slice(0, length - count);
        return new([.. Printed(taken)], data with { Items = [rest] }) { CutsAList = true };
    }

    private static IEnumerable<PrintedTotal> Printed(NumberArray numbers) =>
        Enumerable.Range(0, numbers.Values.Count).Select(numbers.AsTotal);
}
