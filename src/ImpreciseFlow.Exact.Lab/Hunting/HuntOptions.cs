using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Hunting;

/// <summary>Where a hunt aims, what it keeps, and when it stops.</summary>
public sealed record HuntOptions
{
    private readonly TimeSpan? shrinkDuration;

    /// <summary>
    /// The same seed makes the same problems, on any number of cores. Which large ones a solver is sent depends on its
    /// pace.
    /// </summary>
    public long Seed { get; init; } = 1;

    /// <summary>It stops after this many new cases.</summary>
    public int Count { get; init; } = 10;

    /// <summary>It stops after this long, and keeps what it has.</summary>
    public TimeSpan Duration { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>
    /// How long each of a solver's failures may be shrunk. If it is set, that is on top of <see cref="Duration"/>.
    /// </summary>
    public TimeSpan ShrinkDuration
    {
        get => shrinkDuration ?? TimeSpan.FromSeconds(10);
        init => shrinkDuration = value;
    }

    /// <summary>
    /// Takes only the attempts whose number is Index modulo Count, so that hunts on many machines do not overlap.
    /// </summary>
    public (int Index, int Count) Shard { get; init; } = (0, 1);

    /// <summary>
    /// The strategies by name. Empty for all that suit the suspect, except <c>z3</c>, <c>paper</c> and <c>uniform</c>.
    /// </summary>
    public IReadOnlyList<string> Strategies { get; init; } = [];

    /// <summary>For an arithmetic, the kind of costs. A solver's are crisp.</summary>
    public CostKind Costs { get; init; } = CostKind.Interval;

    /// <summary>For an arithmetic, the weights if not the default ones.</summary>
    public Weights? Weights { get; init; }

    /// <summary>For an arithmetic, the order that its cases state, and that their exported tests use.</summary>
    public Order? Order { get; init; }

    /// <summary>For an arithmetic, keeps ties as well as divergences.</summary>
    public bool AdmitTies { get; init; }

    /// <summary>For an arithmetic, keeps cases that fail in one order only.</summary>
    public bool AdmitOneOrder { get; init; }

    /// <summary>For an arithmetic, looks for the least change to this problem's costs.</summary>
    public Problem? Near { get; init; }

    /// <summary>
    /// For the z3 strategy: searches all integer parts below this, and proves that none fails if it can.
    /// </summary>
    public long? Below { get; init; }

    /// <summary>The names of cases that were found before, which are not reported again.</summary>
    public IReadOnlyCollection<string> Known { get; init; } = [];

    /// <summary>How many attempts run at once.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    internal bool ShrinksPastDeadline => shrinkDuration is not null;

    /// <summary>A search below a bound is Z3's.</summary>
    internal IReadOnlyList<string> StrategyNames => Below is null ? Strategies : ["z3"];

    internal void RequireNearAlone(bool isArithmetic)
    {
        if (Near is not null && (!isArithmetic || Strategies.Count > 0))
        {
            throw new InputException(
                $"{Setting.Near} is a strategy of its own, for an arithmetic. "
                    + $"Leave out {Setting.Solver} and {Setting.Strategy}."
            );
        }
    }
}
