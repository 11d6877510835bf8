using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The options that say what a solver can take.</summary>
internal static class LimitOptions
{
    private static readonly Traits Refusable = Trait.Where(trait => trait.Sent == Sent.UnlessRefused);
    private static readonly Traits OnRequest = Trait.Where(trait => trait.Sent == Sent.OnRequest);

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
        $"Also send: {string.Join(", ", OnRequest.Names())}."
    );
    private static readonly Option<Traits> Without = Typed.Parsed(
        "--without",
        "LIST",
        $"Never send: {string.Join(", ", Refusable.Names())}.",
        text => text.Split(',', StringSplitOptions.TrimEntries).Select(ParseOmission).Union()
    );

    public static OptionGroup Group =>
        new("What the solver can take", Integers, MaxNodes, MaxCost, MaxAmount, Without, Allow);

    public static SolverUnderTest AddTo(SolverUnderTest solver, ParseResult line)
    {
        var allowed = (line.Get(Allow) ?? []).Select(feature => feature.AsTraits()).Union();
        if ((allowed & (Traits.Rectangular | Traits.Forbidden)) != Traits.None && !solver.Shape.IsMatrix())
        {
            throw new InputException(
                $"{Setting.Allow}: rectangular and forbidden are for a matrix. "
                    + $"Give {Setting.Shape} assignment or transport."
            );
        }
        return solver with
        {
            Limits = solver.Limits.With(allowed).Without(line.Get(Without)),
            WholeCosts = line.Get(Integers),
            MaxNodes = line.Get(MaxNodes),
            MaxCost = line.Get(MaxCost),
            MaxAmount = line.Get(MaxAmount),
        };
    }

    /// <summary>The arguments that keep a hunt within what an audit found to hold, whose sizes are round.</summary>
    public static List<string> Spell(SolverLimits held, Protocol protocol)
    {
        bool Held(Traits trait) => held.Traits.HasFlag(trait);
        // What comes only with a trait that is not asked for need not be refused.
        bool WouldBeSent(Trait trait) => trait.IsAudited(protocol) && Held(trait.Implies & OnRequest);
        var refused = Trait.Where(WouldBeSent) & Refusable & ~held.Traits;
        var allowed = held.Traits & OnRequest;
        List<string> arguments = Held(Traits.DecimalCosts) ? [] : [Integers.Name];
        if (refused != Traits.None)
            arguments.AddRange(Without.Name, string.Join(',', refused.Names()));
        if (allowed != Traits.None)
            arguments.AddRange(Allow.Name, string.Join(',', allowed.Names()));
        if (held.MaxCost is { } cost)
            arguments.AddRange(MaxCost.Name, $"1e{cost.FloorLog(10)}");
        if (Held(Traits.LargeAmounts) && held.MaxAmount is { } amount)
            arguments.AddRange(MaxAmount.Name, $"1e{amount.FloorLog(10)}");
        if (held.MaxNodes is { } nodes)
            arguments.AddRange(MaxNodes.Name, $"{nodes}");
        return arguments;
    }

    private static Traits ParseOmission(string text)
    {
        (string Name, Traits Traits)[] choices =
        [
            .. Enum.GetValues<Features>().Select(feature => (feature.Name(), feature.AsTraits())),
            .. (Refusable & ~Trait.Public).Each().Select(trait => (trait.Name(), trait)),
        ];
        foreach (var (name, traits) in choices)
        {
            if (name.Equals(text, StringComparison.OrdinalIgnoreCase))
                return traits;
        }
        string names = string.Join(", ", choices.Select(choice => choice.Name));
        throw new InputException($"{InputException.Quote(text)} is no choice here. Use one of: {names}.");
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
