using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Lab.Support;
using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Lab.Hunting.Strategies;

/// <summary>The paper's random networks, as the control: they aim at nothing, and show how little that finds.</summary>
internal sealed class PaperControl() : Strategy("paper")
{
    public override bool IsDefault => false;

    public override bool Suits(Aim aim) => aim.Solver is not null || aim.Kind != CostKind.Crisp;

    public override Draft Propose(Aim aim, Dice dice, long attempt)
    {
        var problem = new PaperNetwork { Costs = aim.Solver is null ? aim.Kind : CostKind.Interval }.Generate(dice.Between(0, long.MaxValue - 1));
        return Draft.Of(aim.Solver is null ? problem.With(weights: aim.Weights) : aim.Solver.Hand(problem, aim.Cancellation).Written);
    }
}
