using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Sensitivity;

/// <summary>What holds of one arc, or of a model's variable. Costs are crisp, and null is no limit.</summary>
internal sealed record ArcFigures(int Arc, Rational Flow, Polynomial Cost)
{
    /// <summary>Its least flow over all optima.</summary>
    public required Rational? Least { get; init; }

    public required Rational? Most { get; init; }

    /// <summary>How far its cost alone can fall while this flow stays optimal.</summary>
    public required Polynomial? MayFall { get; init; }

    public required Polynomial? MayRise { get; init; }

    /// <summary>What the first unit of more capacity saves.</summary>
    public required Polynomial CapacityValue { get; init; }

    /// <summary>For a maximum flow, whether more capacity here lets more be shipped.</summary>
    public bool LimitsAmount { get; init; }

    public bool IsTied => Least != Flow || Most != Flow;
}
