using ImpreciseFlow.Exact.Binding.Forms;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// The one way from what a file states to claims about a problem. It gives every reading, and chooses none.
/// </summary>
/// <param name="problem">What the answer is to.</param>
/// <param name="hints">What the user has said of it.</param>
/// <param name="solve">Finds the cheapest way to put flows on parallel arcs, where lower bounds make that hard.</param>
internal sealed class Binder(Problem problem, AnswerHints hints, Func<Problem, Solution> solve)
{
    private Network Network => problem.Network;

    /// <exception cref="InputException">It has no reading.</exception>
    public List<Reading> Readings(StatedAnswer stated)
    {
        var readings = Bind(WithoutFlows(stated), stated);
        return readings.ConvertAll(reading =>
            reading with
            {
                Claim = TotalMeanings.Settled(reading.Claim, problem) with { Meaning = reading.Meaning },
            }
        );
    }

    private List<Reading> Bind(Claim claim, StatedAnswer stated)
    {
        bool isTotalAsked = hints.Form is AnswerForm.Total or AnswerForm.AmountAndTotal;
        if ((isTotalAsked || claim.IsTotalOnly) && claim.Status == Status.Optimal)
            return InputException.Within(stated.Name, () => OfTotals(claim, stated));
        if (stated.Values is { } named)
            return [ModelReadings.Of(claim, named, problem)];
        if (stated.Entries is not null)
            return OfEntries(UnreadLines.Name(claim, stated), stated);
        return InputException.Within(stated.Name, () => OfArrays(claim, stated));
    }

    private static List<Reading> OfStatus(Claim claim) =>
        [new(claim with { Form = "status" }, $"the status {claim.Status.Name()}", "")];

    private Claim WithoutFlows(StatedAnswer stated)
    {
        var claim = stated.Claim;
        InputException.Within(stated.Name, () => problem.With(weights: claim.Weights));
        if (claim.Maximizes && !Network.Question.Maximizes)
            throw new InputException($"{stated.Name}: this answer is for the greatest gain. Give {Setting.Maximize}.");
        if (stated.Duals?.Name is { } duals)
            claim = claim.NotChecking($"{duals}, which {Setting.Duals} judges");
        // The total is that of amounts which have more digits than were printed.
        if (claim.SignificantDigits is { } digits)
            claim = claim with { PrintedTotals = [.. claim.PrintedTotals.Select(total => total.Showing(digits))] };
        return TotalMeanings.InProblemTerms(claim, Network, stated.IsOurs);
    }

    /// <summary>Any flow beside the total is passed over.</summary>
    private List<Reading> OfTotals(Claim claim, StatedAnswer stated)
    {
        bool wantsAmount = hints.Form == AnswerForm.AmountAndTotal;
        if (wantsAmount && Network.Question is not MaximumFlow)
        {
            throw new InputException(
                $"an amount and a total answer a question of maximum flow. Give {Setting.Source} and {Setting.Sink}."
            );
        }
        if (!claim.StatesTotal && stated.Arrays is { } data)
        {
            int wanted = wantsAmount ? 2 : 1;
            var alone = data.Items is [{ Values.Count: 1 }] ? data with { Grouping = Grouping.Lines } : data;
            var splits = TotalsBeside
                .Splits(alone, Network)
                .Where(split => split.Numbers.Count >= wanted && !split.CutsAList);
            claim = splits.MaxBy(split => split.Numbers.Count)?.Into(claim, Network) ?? claim;
        }
        if (!claim.StatesTotal || (wantsAmount && claim.PrintedAmounts.Count == 0))
        {
            throw new InputException(
                $"the answer states no {(wantsAmount ? "amount and total" : "total")}. "
                    + $"Give it a line 's COST', or leave out {Setting.TotalOnly}."
            );
        }

        bool hasAmount = claim.PrintedAmounts.Count > 0;
        var totals = claim with { Form = hasAmount ? AnswerForm.AmountAndTotal : AnswerForm.Total, IsTotalOnly = true };
        return [new(totals, hasAmount ? "an amount and a total" : "a total", "")];
    }

    private List<Reading> OfArrays(Claim claim, StatedAnswer stated)
    {
        if (claim.Status == Status.Infeasible)
            return OfStatus(stated.Arrays is null ? claim : claim.NotChecking("the flows"));
        if (stated.Arrays is not { } data)
        {
            if (claim.Status == Status.Optimal)
            {
                throw new InputException(
                    $"this is a total without \"flows\". Add them, or judge the total alone with {Setting.TotalOnly}."
                );
            }
            return OfStatus(claim);
        }

        // Only we, and a caller of Shipment, know of the arcs that were added.
        bool mayListAdded = Network.OwnArcs < Network.ArcCount && (stated.IsOurs || Network.Question.ShowsAddedArcs);
        if (mayListAdded && data.Vector?.Values.Count == Network.ArcCount)
            return [new(claim with { Flows = data.Vector.Finite("flows").OrThrow() }, "a flow for each arc", "")];
        if (stated.IsInGlpkOrder is { } isReordered && data.Vector!.Values.Count == Network.OwnArcs)
            return OfGlpkColumns(claim, data.Vector.Values, isReordered);

        bool isOurList = stated.IsOurs && hints.Form is null && data.Vector?.Values.Count == Network.OwnArcs;
        return new ArrayReadings(problem, isOurList ? hints with { Form = "flows" } : hints).Of(claim, data);
    }

    /// <summary>
    /// Of a flow problem, GLPK lists the arcs by their tails, and each tail's backwards. Of a linear program it keeps
    /// the order.
    /// </summary>
    private List<Reading> OfGlpkColumns(Claim claim, Column listed, bool isReordered)
    {
        int[] positions = new int[listed.Count];
        var inGlpkOrder = Enumerable.Range(0, listed.Count).Reverse().OrderBy(arc => Network.Tails[arc]);
        foreach (var (position, arc) in inGlpkOrder.Index())
            positions[arc] = position;

        const string Option = "'f TAIL HEAD FLOW' lines";
        var kept = new Placement(listed).Into(claim, Network);
        var reordered = new Placement(listed.Pick(positions)).Into(claim, Network);
        return
        [
            new(kept, "GLPK's columns, in the problem's order", Option) { IsPromised = !isReordered },
            new(reordered, "GLPK's columns, as glpsol --mincost orders them", Option) { IsPromised = isReordered },
        ];
    }

    /// <summary>A reading for each meaning of the numerals under which the entries name real arcs.</summary>
    private List<Reading> OfEntries(Claim claim, StatedAnswer stated)
    {
        var entries = stated.Entries!;
        if (claim.Status != Status.Optimal)
            return OfStatus(entries.Count == 0 ? claim : claim.NotChecking("the flows"));

        if (entries.ArePairs && !Network.Question.IsAssignment)
        {
            throw new InputException(
                $"{stated.Name}: pairs without amounts answer an assignment, and this problem is none. "
                    + "Give each its flow."
            );
        }

        var tried = NodeLookup
            .Candidates(entries, Network, hints)
            .Select(nodes => (Nodes: nodes, Fit: Bundles.Of(Network, entries, nodes)))
            .ToList();
        var fits = tried
            .Where(each => each.Fit.Value is not null)
            .Select(each => (each.Nodes, Bundles: each.Fit.Value!))
            .ToList();
        if (fits.Count == 0)
            throw tried[0].Fit.Misfit!;

        bool IsAsWeWriteIt((NodeLookup Nodes, Bundles Bundles) fit) =>
            fit.Bundles.IsOneEachInOrder && entries.IsOurs && fit.Nodes.Meaning == NodeIds.Positions;
        // Any cell of a matrix may be named, and a forbidden one by mistake.
        bool IsPlausible((NodeLookup Nodes, Bundles Bundles) fit) =>
            fits.Exists(IsAsWeWriteIt)
                ? IsAsWeWriteIt(fit)
                : fit.Bundles.NamesOnlyArcs || Network.Question.Matrix is not null;
        bool hasRivals = fits.Count(IsPlausible) is var plausible && (plausible == 0 ? fits.Count : plausible) > 1;
        return fits.ConvertAll(fit =>
            OfBundles(claim, stated, fit.Nodes, fit.Bundles, hasRivals) with
            {
                IsCoincidence = !IsPlausible(fit),
            }
        );
    }

    private Reading OfBundles(Claim claim, StatedAnswer stated, NodeLookup nodes, Bundles bundles, bool hasRivals)
    {
        var entries = stated.Entries!;
        var bound = Completed(Split.Flows(claim, bundles, claim.Settle(problem), solve), bundles);
        bound = UnreadLines.RequireHarmless(bound, stated, nodes, bundles, Network) with { CountsFrom = nodes.First };
        string listed = $"{Words.Count(entries.Count, "flow")} by their ends";
        if (nodes.First is { } first)
        {
            return new(bound, $"{listed}, counted from {first}", Setting.CountFrom.Is(first))
            {
                IsPromised = first == 0,
            };
        }
        string numerals = hasRivals ? $", whose numerals are the nodes' {nodes.Meaning.Name()}" : "";
        return new(bound, listed + numerals, Setting.NodeIds.Is(nodes.Meaning.Name()))
        {
            IsPromised = !entries.MayBePositions,
        };
    }

    /// <summary>Entries leave the added arcs at zero, unless they may list them and do.</summary>
    private Claim Completed(Claim claim, Bundles bundles)
    {
        var flows = Column.Of(claim.Flows!);
        if (flows.NextNonZero(Network.OwnArcs) < flows.Count)
            return claim;
        return new Placement(flows.Padded(Network.OwnArcs)) { Forbidden = bundles.ForbiddenCells }.Into(claim, Network);
    }
}
