namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>
/// How much a drawing writes beside its arcs, from most to least. An arc is idle if it carries nothing and is not
/// marked.
/// </summary>
internal enum Detail
{
    /// <summary>Flow, capacity, number and cost, on idle arcs too.</summary>
    EveryArc,

    /// <summary>The same, but nothing on idle arcs.</summary>
    Costs,

    /// <summary>Only flow and capacity, and nothing on idle arcs.</summary>
    Capacities,

    /// <summary>Only the flow, and nothing on idle arcs.</summary>
    Amounts,
}
