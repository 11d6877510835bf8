using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>What a solver is sent: plain small problems, and those with these traits, up to these sizes.</summary>
internal sealed record SolverLimits(Traits Traits)
{
    /// <summary>The largest cost or amount of a plain problem.</summary>
    public const int PlainNumber = 100;

    public const int PlainNodes = 12;

    public static readonly SolverLimits Plain = new(Traits.None);

    public static readonly SolverLimits Usual = new(Trait.Where(trait => trait.Sent != Sent.OnRequest));

    public Rational? MaxCost
    {
        get => Traits.HasFlag(Traits.LargeCosts) ? field : PlainNumber;
        init;
    }

    public Rational? MaxAmount
    {
        get => Traits.HasFlag(Traits.LargeAmounts) ? field : PlainNumber;
        init;
    }

    public int? MaxNodes
    {
        get => Traits.HasFlag(Traits.LargeNetworks) ? field : PlainNodes;
        init;
    }

    public SolverLimits With(Traits traits, bool areTaken = true) =>
        this with
        {
            Traits = areTaken ? Traits | traits : Traits & ~traits,
        };

    public SolverLimits Without(Traits traits) => With(traits, areTaken: false);

    /// <summary>With one size held to a round number below a failure's, but not below a plain problem's.</summary>
    public SolverLimits Below(Traits size, Rational failed)
    {
        if (size == Traits.LargeNetworks)
        {
            int nodes = Math.Max(PlainNodes, (int)(failed * 3 / 4).Floor());
            return this with { MaxNodes = Math.Min(MaxNodes ?? nodes, nodes) };
        }
        var round = Rational.Power(10, Rational.Max(failed - 1, PlainNumber).FloorLog(10));
        if (size == Traits.LargeCosts)
            return this with { MaxCost = Rational.Min(MaxCost ?? round, round) };
        return this with { MaxAmount = Rational.Min(MaxAmount ?? round, round) };
    }
}
