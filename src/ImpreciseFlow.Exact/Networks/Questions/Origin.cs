using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Networks.Questions;

/// <summary>What a problem's file said besides its numbers. It changes no optimum.</summary>
internal sealed record Origin
{
    public static Origin None { get; } = new();

    /// <summary>The name of the form in which it was read. Null if the problem came from no file.</summary>
    public string? Form { get; init; }

    /// <summary>The source and the sink, if it asks for as much flow as possible between them.</summary>
    public (int Source, int Sink)? Terminals { get; init; }

    /// <summary>Each arc's key, as a networkx multigraph has them. Null if it gives none.</summary>
    public IReadOnlyList<string?>? ArcKeys { get; init; }

    /// <summary>
    /// The other columns of the arcs, such as an id or a carrier, by name and arc.
    /// An answer may repeat one to say which arc it means.
    /// </summary>
    public IReadOnlyDictionary<string, Dictionary<int, string>> ArcLabels { get; init; } =
        new Dictionary<string, Dictionary<int, string>>();

    /// <summary>
    /// The columns of the arcs that were not to be read, each with its text by arc. They are only shown.
    /// </summary>
    public IReadOnlyList<(string Name, Func<int, string?> Text)> IgnoredColumns { get; init; } = [];

    /// <summary>Both kinds, as the tables of a result keep them.</summary>
    public IEnumerable<(string Name, Func<int, string?> Text)> OtherColumns =>
        ArcLabels.Keys.Select(Label).Concat(IgnoredColumns);

    /// <summary>What was taken for granted in reading it, a sentence each. Every verdict rests on these too.</summary>
    public IReadOnlyList<string> Assumed { get; init; } = [];

    public Origin Assuming(string clause) => this with { Assumed = [.. Assumed, Words.Sentence(clause)] };

    private (string, Func<int, string?>) Label(string name) => (name, arc => ArcLabels[name].GetValueOrDefault(arc));
}
