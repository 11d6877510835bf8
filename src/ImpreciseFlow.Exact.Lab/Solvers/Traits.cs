using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>
/// What sets a problem apart from a plain small one: what a solver may not take, and a failure may be due to. Each has
/// its line in <see cref="Trait.Table"/>. They are listed to the user in this order.
/// </summary>
[Flags]
internal enum Traits
{
    None = 0,
    Loops = 1 << 0,
    ParallelArcs = 1 << 1,
    AntiparallelArcs = 1 << 2,
    LowerBounds = 1 << 3,
    NegativeCosts = 1 << 4,
    NegativeCycles = 1 << 5,
    Infeasible = 1 << 6,
    Unlimited = 1 << 7,
    Unbounded = 1 << 8,
    Rectangular = 1 << 9,
    Forbidden = 1 << 10,
    Fractions = 1 << 11,
    DecimalAmounts = 1 << 12,
    BigAmounts = 1 << 13,
    Unbalanced = 1 << 14,
    BigTotals = 1 << 15,
    DecimalCosts = 1 << 16,
    LargeCosts = 1 << 17,
    LargeAmounts = 1 << 18,
    LargeNetworks = 1 << 19,
}

internal static class TraitSets
{
    public static Traits Union(this IEnumerable<Traits> sets) => sets.Aggregate(Traits.None, (all, set) => all | set);

    public static IEnumerable<Traits> Each(this Traits traits) =>
        Enum.GetValues<Traits>().Where(trait => trait != Traits.None && traits.HasFlag(trait));

    public static IEnumerable<string> Names(this Traits traits) => traits.Each().Select(trait => trait.Name());

    public static Features AsFeatures(this Traits traits) =>
        Trait.Among(traits).Aggregate(Features.None, (all, trait) => all | trait.Feature);

    public static Traits AsTraits(this Features features) =>
        Trait.Where(trait => (trait.Feature & features) != Features.None);

    /// <summary>Such as "loops and large costs". What another trait implies is left out.</summary>
    public static string InWords(this Traits traits)
    {
        var implied = Trait.Among(traits).Select(trait => trait.Implies).Union();
        return string.Join(" and ", (traits & ~implied).Each().Select(trait => Trait.Of(trait).Words));
    }
}
