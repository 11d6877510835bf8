using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Sensitivity.Paths;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Sensitivity;

/// <summary>
/// Finds the figures of an <see cref="Explanation"/>. Each rests on a path or a cut that was checked.
/// </summary>
internal sealed class Explainer
{
    private readonly Solution optimum;
    private readonly Slopes slopes;
    private readonly Polynomial?[] ofStep;
    private readonly Column amounts;

    private Explainer(Solution optimum, Scope scope, Action<string> progress, CancellationToken cancellation)
    {
        this.optimum = optimum;
        slopes = new(optimum, cancellation);
        amounts = Model?.Values(optimum.FlowColumn) ?? optimum.FlowColumn;
        var ofRows = (Model is { } map ? scope.Places.Select(row => map.QuantityOfRow[row]) : [])
            .Where(quantity => quantity != ModelMap.None)
            .SelectMany(quantity => (int[])[Residual.Along(quantity), Residual.Against(quantity)]);
        var downwards = scope.Arcs.Select(Residual.Against).Where(HasRoom);
        ofStep = slopes.OfSteps([.. scope.Arcs.Select(Residual.Along), .. downwards, .. ofRows], progress);
    }

    private Network Network => optimum.Problem.Network;

    private ModelMap? Model => Network.Question.Model;

    public static Explanation Explain(
        Solution optimum,
        Scope scope,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        var explainer = new Explainer(WithOpenCells(optimum, cancellation), scope, progress, cancellation);
        return new(optimum, scope, explainer.OfArcs(scope.Arcs, progress), explainer.Prices(scope));
    }

    /// <summary>A capacity that only repeats what a matrix's row or column allows must not stop more demand.</summary>
    private static Solution WithOpenCells(Solution optimum, CancellationToken cancellation)
    {
        var network = optimum.Problem.Network;
        if (network.Question.Matrix is null)
            return optimum;
        bool IsImplied(int arc) =>
            arc < network.OwnArcs
            && !network.IsForbidden(arc)
            && network.Capacities[arc]
                >= Rational.Min(network.Supply(network.Tails[arc]), -network.Supply(network.Heads[arc]));
        bool[] unlimited = [.. network.Unlimited.Select((isUnlimited, arc) => isUnlimited || IsImplied(arc))];
        if (unlimited.SequenceEqual(network.Unlimited))
            return optimum;

        var capacities = network.Capacities.Patched(Column.Zeros(network.ArcCount), arc => unlimited[arc]);
        var open = optimum.Problem.On(network.WithBounds(network.Lowers, capacities, unlimited));
        var potentials = Solver.Solve(open, optimum.FlowColumn, cancellation).PotentialColumn;
        return Solution.Certify(open, new Certificate.Optimality(optimum.FlowColumn, potentials));
    }

    private bool HasRoom(int step) => slopes.Residual.HasRoom[step];

    private ArcFigures[] OfArcs(int[] arcs, Action<string> progress)
    {
        int[] steps = [.. arcs.Select(Residual.Along), .. arcs.Select(Residual.Against)];
        var leeways = slopes.LeewaysOf(
            Array.FindAll(steps, step => HasRoom(step) && ofStep[step] is { IsZero: true }),
            progress
        );
        var limitsAmount = LimitsAmount();
        return Array.ConvertAll(arcs, arc => OfArc(arc, leeways) with { LimitsAmount = limitsAmount(arc) });
    }

    private ArcFigures OfArc(int arc, Dictionary<int, Rational?> leeways)
    {
        int up = Residual.Along(arc);
        int down = Residual.Against(arc);
        return new(arc, amounts[arc], optimum.Problem.CrispCosts[arc])
        {
            Least = amounts[arc] - leeways.GetValueOrDefault(down, 0),
            Most = amounts[arc] + leeways.GetValueOrDefault(up, 0),
            MayFall = HasRoom(up) ? ofStep[up] : null,
            MayRise = HasRoom(down) ? ofStep[down] : null,
            CapacityValue = IsBoundByItself(arc) ? -slopes.Cheaper(ofStep[up], (Polynomial)0)!.Value : 0,
        };
    }

    /// <summary>Whether its own capacity alone holds it. A model's row may do so too.</summary>
    private bool IsBoundByItself(int arc)
    {
        if (HasRoom(Residual.Along(arc)) || Network.IsForbidden(arc))
            return false;
        return Model is not { } map
            || map.RowsOf(arc).All(row => map.Model.RowBounds[row].Times(map.Scales[row]).Upper != amounts[arc]);
    }

    /// <summary>An arc limits the amount if a path leads from the source to its tail, and on to the sink.</summary>
    private Predicate<int> LimitsAmount()
    {
        if (Network.Question is not MaximumFlow)
            return _ => false;
        int back = MaximumFlow.ReturnArc(Network);
        var fromSource = slopes.OfShipping(Network.Heads[back], isBackwards: false);
        var toSink = slopes.OfShipping(Network.Tails[back], isBackwards: true);
        return arc =>
            fromSource[Network.Tails[arc]] is not null
            && toSink[Network.Heads[arc]] is not null
            && !Network.IsForbidden(arc);
    }

    private Price[] Prices(Scope scope)
    {
        if (Network.Question is MaximumFlow)
            return [];
        return Model is { } map
            ? Array.ConvertAll(scope.Places, new RowPrices(map, amounts, slopes, ofStep).At)
            : Array.ConvertAll(scope.Places, new NodePrices(slopes, scope.RelativeTo).At);
    }
}
