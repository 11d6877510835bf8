using System.CommandLine;
using System.Globalization;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Sensitivity;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The options that say what is to be explained.</summary>
internal static class ScopeOptions
{
    private static readonly Option<string?> RelativeTo = Typed.Text(
        "--relative-to",
        "NODE",
        "Where more demand is supplied. Default: the greatest supplier."
    );
    private static readonly Option<string?> Arcs = Typed.Text(
        "--arcs",
        "N,...",
        "Explain only these arcs, numbered from 1; or these variables of a model."
    );
    private static readonly Option<string?> At = Typed.Text(
        "--at",
        "NAME,...",
        "Explain only these nodes with their arcs, or these rows with their variables."
    );

    public static Option[] Options => [RelativeTo, Arcs, At];

    public static Scope Of(ParseResult line, Network network)
    {
        int? source = Source(line.Get(RelativeTo), network);
        if (!line.Has(Arcs) && !line.Has(At))
        {
            int count = network.Question.Model?.Model.Rows.Count ?? network.OwnNodes;
            return new(
                [.. Enumerable.Range(0, network.OwnArcs)],
                [.. Enumerable.Range(0, count).Where(place => HasPrice(place, network))],
                source
            );
        }
        int[] places = Listed(line.Get(At), Setting.At, name => FindPlace(name, network), PlaceHint(network));
        int[] arcs = Listed(line.Get(Arcs), Setting.Arcs, name => FindArc(name, network), ArcHint(network));
        return new([.. arcs.Union(ArcsAt(places, network)).Order()], places, source);
    }

    /// <summary>A model's objective may be among its rows, as one without bounds.</summary>
    private static bool HasPrice(int place, Network network) =>
        network.Question.Model?.Model.RowBounds[place].IsFree != true;

    private static int? Source(string? name, Network network)
    {
        var question = network.Question;
        bool balancesItself =
            question is MaximumFlow or LinearProgram || question.OutletOf(network, isSupply: true) is not null;
        if (balancesItself && name is not null)
        {
            throw new InputException(
                $"{Setting.RelativeTo}: in this problem no one node makes up for a change. Leave it out."
            );
        }
        if (balancesItself || network.OwnNodes == 0)
            return null;
        return name is null
            ? Enumerable.Range(0, network.OwnNodes).MaxBy(network.Supply)
            : FindPlace(name, network) ?? throw Unknown(Setting.RelativeTo, name, PlaceHint(network));
    }

    /// <summary>A name may itself have commas, as <c>ship(1,2)</c> does. The longest that is known is taken.</summary>
    private static int[] Listed(string? text, Setting setting, Func<string, int?> find, string hint)
    {
        List<int> found = [];
        string[] pieces = text?.Split(',') ?? [];
        int start = 0;
        while (start < pieces.Length)
        {
            int? Find(int end) => find(string.Join(',', pieces[start..end]).Trim());
            int end = Enumerable.Range(start + 1, pieces.Length - start).LastOrDefault(end => Find(end) is not null);
            found.Add(end > 0 ? Find(end)!.Value : throw Unknown(setting, pieces[start], hint));
            start = end;
        }
        return [.. found.Distinct()];
    }

    private static InputException Unknown(Setting setting, string name, string hint) =>
        new($"{setting}: the problem has no {InputException.Quote(name)}. {hint}");

    private static string PlaceHint(Network network) =>
        network.Question.Matrix is null ? "Spell it as the file does." : $"Name it as in '{network.DescribeNode(0)}'.";

    private static string ArcHint(Network network) =>
        network.Question.Model is null
            ? $"Give numbers from 1 to {network.OwnArcs}."
            : "Name a variable as the file does.";

    private static int? FindPlace(string name, Network network)
    {
        if (network.Question.Model is { } map)
            return map.Model.Rows.Find(name);
        if (network.Question.Matrix is not { } matrix)
            return network.FindNodeLike(name) is { } node && node < network.OwnNodes ? node : null;

        // A bare label will do if only one side has it.
        int[] fitting =
        [
            .. Enumerable
                .Range(0, network.OwnNodes)
                .Where(node => matrix.Describe(node) == name || matrix.Label(node) == name),
        ];
        return fitting is [var only] ? only : null;
    }

    private static int? FindArc(string name, Network network)
    {
        if (network.Question.Model is { } map)
            return map.Model.Variables.Find(name);
        bool isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isNumber && number >= 1 && number <= network.OwnArcs ? number - 1 : null;
    }

    private static IEnumerable<int> ArcsAt(int[] places, Network network)
    {
        if (network.Question.Model is { } map)
            return places.SelectMany(map.Model.Terms).Select(term => term.Variable);
        var nodes = places.ToHashSet();
        return Enumerable
            .Range(0, network.OwnArcs)
            .Where(arc => nodes.Contains(network.Tails[arc]) || nodes.Contains(network.Heads[arc]));
    }
}
