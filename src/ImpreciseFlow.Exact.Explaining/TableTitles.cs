namespace ImpreciseFlow.Exact.Explaining;

/// <summary>The titles of a result's tables of which the text shows the first rows.</summary>
internal static class TableTitles
{
    /// <summary>An answer's reader looks for the sheet of this name.</summary>
    public const string Flows = "Flows";
    public const string Values = "Values";
    public const string LeftOver = "Left over";
}
