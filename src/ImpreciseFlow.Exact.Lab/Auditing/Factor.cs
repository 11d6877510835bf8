using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Auditing;

/// <summary>What one row of an audit varies, as in an experiment with one factor at a time.</summary>
/// <param name="Name">What the table calls it.</param>
/// <param name="Trait">What each of its problems has.</param>
/// <param name="Weight">Its share of the time.</param>
internal sealed record Factor(string Name, Traits Trait, int Weight = 1)
{
    public static readonly Factor Plain = new("plain", Traits.None, Weight: 3);

    /// <summary>A few large costs among small ones.</summary>
    public static readonly Factor Penalties = new("penalties", Traits.LargeCosts)
    {
        Size = TraitSurvey.LargestCost,
        Borrows = Traits.DecimalCosts,
    };

    /// <summary>All that has held, at once, as a hunt would send it. Some faults need two traits.</summary>
    public static readonly Factor Together = new("together", Traits.None, Weight: 8);

    /// <summary>The only row that judges dual values, so that wrong ones hide nothing in the others.</summary>
    public static readonly Factor Duals = new("duals", Traits.None, Weight: 4);

    /// <summary>For a factor that comes in sizes, a problem's.</summary>
    public Func<EditableProblem, Rational>? Size { get; private init; }

    /// <summary>What its problems may have besides, since the trait cannot do without.</summary>
    public Traits Brings { get; private init; }

    /// <summary>
    /// What its problems also have, once that has held by itself. Only a loop that gains must be used, and only a
    /// solver in floating point can be sent a penalty that swamps a double.
    /// </summary>
    public Traits Borrows { get; private init; }

    /// <summary>Those that a solver's problems can have, in the order of the rows.</summary>
    public static List<Factor> Of(Protocol protocol)
    {
        var traits = Solvers.Trait.Table.Where(trait => trait.IsAudited(protocol));
        List<Factor> factors = [Plain, .. traits.Select(trait => Of(trait, protocol)), Together];
        factors.Insert(factors.FindIndex(factor => factor.Trait == Traits.LargeCosts), Penalties);
        return factors;
    }

    /// <summary>Whether a failure that needs just these traits is this factor's.</summary>
    public bool Owns(Traits needs) =>
        this != Together && this != Duals && needs.HasFlag(Trait) && (Trait | Brings | Borrows).HasFlag(needs);

    private static Factor Of(Trait trait, Protocol protocol)
    {
        var factor = new Factor(trait.Flag.Name(), trait.Flag) { Brings = trait.Implies, Size = trait.Size };
        return trait.Flag switch
        {
            Traits.Loops => factor with { Weight = 2, Borrows = Traits.NegativeCosts | Traits.NegativeCycles },
            Traits.Infeasible when protocol.Form == SentForm.Matrix => factor with { Brings = Traits.Forbidden },
            Traits.LargeCosts => factor with { Weight = 2 },
            Traits.LargeAmounts => factor with { Weight = 2, Brings = Traits.BigAmounts },
            Traits.LargeNetworks => factor with { Weight = 6 },
            _ => factor,
        };
    }
}
