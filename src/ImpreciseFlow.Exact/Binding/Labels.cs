using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>Matches an array's labels to a matrix's rows or columns.</summary>
internal static class Labels
{
    /// <summary>Which of the side's lines each of the array's is: by its label, else by its position.</summary>
    public static Fit<int[]> Order(this MatrixSide side, string[]? labels, string what)
    {
        int?[] found = [.. (labels ?? []).Select(label => Find(side, label))];
        if (labels is null || (found.Contains(null) && NumberArray.IsCounting(labels)))
            return Enumerable.Range(0, side.Count).ToArray();

        int unknown = Array.IndexOf(found, null);
        if (unknown >= 0)
        {
            return new InputException(
                $"the problem has no {what} {InputException.Quote(labels[unknown])}. Use the labels of its costs."
            );
        }
        if (found.Distinct().Count() < found.Length)
            return new InputException($"two {what}s have the same label. Give each its own.");
        return found.OfType<int>().ToArray();
    }

    /// <summary>A spreadsheet may have put an apostrophe in front, and a person may have changed the case.</summary>
    private static int? Find(MatrixSide side, string label)
    {
        if (side.Find(label) is { } line)
            return line;
        if (label.StartsWith('\''))
            return side.Find(label[1..]);
        string[] alike = Array.FindAll(side.Labels, own => own.Equals(label, StringComparison.OrdinalIgnoreCase));
        return alike.Length == 1 ? side.Find(alike[0]) : null;
    }
}
