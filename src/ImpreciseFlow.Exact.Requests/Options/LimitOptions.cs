using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The options that say what a solver can take.</summary>
internal static class LimitOptions
{
    private const string AntiparallelArcs = "antiparallel-arcs";
    private const string NegativeCycles = "negative-cycles";
    private const string Unbounded = "unbounded";

    private static readonly string[] Omissible =
    [
        .. Enum.GetValues<Features>().Select(feature => feature.Name()),
        AntiparallelArcs,
        NegativeCycles,
        Unbounded,
    ];

    private static readonly Option<bool> Integers = Typed.Flag("--integers", "Send the solver integer costs only.");
    private static readonly Option<int?> MaxNodes = Typed.Count(
        "--max-nodes",
        "Send no more nodes than this.",
        2,
        int.MaxValue
    );
    private static readonly Option<Rational?> MaxCost = Limit("--max-cost", "C", "Send no cost of a larger magnitude.");
    private static readonly Option<Rational?> MaxAmount = Limit(
        "--max-amount",
        "A",
        "Send no supply or bound of a larger magnitude."
    );
    private static readonly Option<Features[]?> Allow = Typed.Choices<Features>(
        "--allow",
        "Also send: unlimited, rectangular, forbidden, fractions, decimal-amounts, big-amounts, unbalanced, big-totals."
    );
    private static readonly Option<string[]> Without = Typed.Parsed(
        "--without",
        "LIST",
        $"Never send: loops, parallel-arcs, {AntiparallelArcs}, lower-bounds, negative-costs, {NegativeCycles}, "
            + $"infeasible, {Unbounded}.",
        text => Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), ParseOmission)
    );

    public static OptionGroup Group =>
        new("What the solver can take", Integers, MaxNodes, MaxCost, MaxAmount, Without, Allow);

    public static SolverUnderTest AddTo(SolverUnderTest solver, ParseResult line)
    {
        string[] without = line.Get(Without) ?? [];
        var allowed = Union(line.Get(Allow) ?? []);
        var excluded = Union(Enum.GetValues<Features>().Where(feature => without.Contains(feature.Name())));
        if ((allowed & (Features.Rectangular | Features.Forbidden)) != Features.None && !solver.Shape.IsMatrix())
        {
            throw new InputException(
                "--allow: rectangular and forbidden are for a matrix. Give --shape assignment or transport."
            );
        }
        return solver with
        {
            WholeCosts = line.Get(Integers),
            Supports = (solver.Supports | allowed) & ~excluded,
            TakesAntiparallelArcs = !without.Contains(AntiparallelArcs),
            TakesNegativeCycles = !without.Contains(NegativeCycles),
            TakesUnbounded = !without.Contains(Unbounded),
            MaxNodes = line.Get(MaxNodes),
            MaxCost = line.Get(MaxCost),
            MaxAmount = line.Get(MaxAmount),
        };
    }

    private static Features Union(IEnumerable<Features> features) =>
        features.Aggregate(Features.None, (all, one) => all | one);

    private static string ParseOmission(string text)
    {
        if (Array.Find(Omissible, name => name.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } known)
            return known;
        throw new InputException(
            $"{InputException.Quote(text)} is no choice here. Use one of: {string.Join(", ", Omissible)}."
        );
    }

    private static Option<Rational?> Limit(string name, string value, string description) =>
        Typed.Parsed<Rational?>(name, value, description, text => ParseLimit(text));

    private static Rational ParseLimit(string text)
    {
        var limit = Rational.Parse(text);
        if (limit < 1)
            throw new InputException($"{InputException.Quote(text)} is too small. Give 1 or more.");
        return limit;
    }
}
