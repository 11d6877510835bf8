namespace ImpreciseFlow.Exact;

/// <summary>
/// What the readers accept. Past a limit they refuse before they allocate. docs/formats.md lists these.
/// </summary>
internal static class Limits
{
    public const int Nodes = 20_000_000;
    public const int Arcs = 200_000_000;
    public const int Digits = 1_000_000;
    public const int Exponent = 10_000;
    public const int Degree = 1_000;
    public const int Nesting = 32;
    public const int FileBytes = 2_000_000_000;

    /// <summary>The rows and columns of a sparse matrix that can have no cell, and so cost its file no bytes.</summary>
    public const int EmptyLines = 200_000;

    /// <summary>Arcs (or nodes) times the powers of π in use: each power takes a whole column.</summary>
    public const long Coefficients = 400_000_000;

    /// <summary>
    /// The same, for nodes that a file only counts and so spends no bytes on.
    /// It admits the most nodes with fuzzy costs.
    /// </summary>
    public const long UnmentionedCoefficients = 3L * Nodes;
}
