using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Proving;

/// <summary>The two files for <c>proofs/plain/check.cs</c>, whose grammar is in the page beside it.</summary>
internal sealed record PlainCertificate(string Problem, string Answer)
{
    /// <summary>Null unless the answer is verified, since these files can say nothing else.</summary>
    /// <param name="result">The verdict.</param>
    /// <param name="changes">How options have changed the user's numbers, a sentence each.</param>
    /// <param name="cancellation">Stops the search for a minimum cut.</param>
    public static PlainCertificate? Of(
        CheckedAnswer result,
        IEnumerable<string> changes,
        CancellationToken cancellation
    )
    {
        var judgement = result.Judgement;
        if (judgement.Verdict != Verdict.Verified || result.IsUndecided)
            return null;
        var conclusion = Conclusion.Of(judgement, cancellation);
        var most = conclusion.MostShipped(cancellation);
        var truth = conclusion.Truth;
        if (
            truth.Problem.Network.Question is MaximumFlow
            && (most is null || truth.Problem.Network.Lowers[^1].Sign < 0)
        )
        {
            throw new InputException(
                "the problem says \"shipsMost\", but its last arc is not fixed to the most that can be shipped. "
                    + "So no certificate can prove that. Correct the arc's bounds, or leave the key out."
            );
        }
        var claim = WithCheckableTotals(judgement.Claim, truth);
        string[] comment = [.. Caveats.Of(judgement), .. changes, .. LeftOut(result, claim)];
        return new(
            PlainFiles.Problem(truth.Problem.With(truth.Problem.Order, truth.Problem.Weights), null, comment),
            JsonOutput.Document(json => WriteAnswer(json, claim, truth, most))
        );
    }

    private static void WriteAnswer(Utf8JsonWriter json, Claim claim, Solution truth, Solution? most)
    {
        var network = truth.Problem.Network;
        json.WriteString("format", JsonSolutionReader.Format);
        json.WriteString("status", truth.Status.Name());
        if (truth.Status == Status.Infeasible)
        {
            json.WriteStrings("cut", (most ?? truth).Cut.Select(network.NodeName));
            return;
        }

        json.WriteRationals("flows", claim.Flows ?? truth.Flows);
        // The arcs are numbered as a cycle's are.
        if (IntegerArcs(network).ToList() is [_, ..] integers)
            json.WriteCycle("integers", integers.Select(arc => new Step(arc, Forward: true)));
        if (most is not null)
            json.WriteStrings("minimumCut", MinimumCut(most).Select(network.NodeName));
        if (truth.Status == Status.Unbounded)
        {
            json.WriteCycle("cycle", truth.Cycle);
            return;
        }
        json.WriteStrings("potentials", truth.Potentials.Select(NumberText.Compact));
        WriteTotals(json, claim, truth, shipsMost: most is not null);
    }

    /// <summary>The user's own totals where there are any, so that the comparison is the plain checker's.</summary>
    private static void WriteTotals(Utf8JsonWriter json, Claim claim, Solution truth, bool shipsMost)
    {
        json.WritePolynomial("objective", claim.Objective ?? truth.Objective);
        // Without an arc, the problem's file does not tell every reader what kind of total to expect.
        if (claim.Total is not null || truth.Problem.Network.ArcCount > 0)
            json.WriteCost("cost", claim.Total ?? truth.Total);
        if (shipsMost)
            json.WriteRational("amount", truth.Flows[^1]);

        List<(string Of, Polynomial Value, Polynomial Truth)> printed =
        [
            .. claim.PrintedTotals.Select(total => ("objective", total.Value, truth.Objective)),
            .. claim.PrintedAmounts.Select(amount => ("amount", amount.Value, (Polynomial)truth.Flows[^1])),
        ];
        if (printed.Count == 0)
            return;
        json.WriteObjects("printed", printed.Distinct(), total =>
        {
            json.WriteString("of", total.Of);
            json.WriteString("value", NumberText.Compact(total.Value));
            json.WriteRational("within", PowerOfTenAbove((total.Value - total.Truth).Abs()));
        });
    }

    /// <summary>The claim with only those totals that speak of this optimum, and so can be held against it.</summary>
    private static Claim WithCheckableTotals(Claim claim, Solution truth)
    {
        var problem = truth.Problem;
        if (truth.Status != Status.Optimal)
            return claim.Bare();
        if (!problem.With(weights: claim.Weights).Weights.Equals(problem.Weights))
            return claim with { Objective = null, PrintedTotals = [] };
        bool MeansObjective(PrintedTotal total) =>
            total.CanBeChecked(problem) || claim.Flows is null || total.Value == truth.Objective;
        return claim with { PrintedTotals = [.. claim.PrintedTotals.Where(MeansObjective)] };
    }

    /// <summary>What a reader might take the certificate to cover, and it does not.</summary>
    private static IEnumerable<string> LeftOut(CheckedAnswer result, Claim written)
    {
        if (written.Flows is null && written.Status != Status.Infeasible)
            yield return "No flow of the answer's was judged, so the flow here is iflow's.";
        foreach (string what in result.Judgement.Unchecked)
            yield return $"iflow did not check {what}.";
        foreach (var total in Totals(result.Given).Except(Totals(written)))
            yield return $"The stated total {total} is left out.";
    }

    private static IEnumerable<Cost> Totals(Claim claim)
    {
        if (claim.Objective is { } objective)
            yield return objective;
        if (claim.Total is { } total)
            yield return total;
        foreach (var printed in claim.PrintedTotals.Concat(claim.PrintedAmounts))
            yield return printed.Value;
    }

    /// <summary>The least that is not below the error. Zero for none.</summary>
    private static Rational PowerOfTenAbove(Polynomial error)
    {
        if (error.IsZero)
            return 0;
        // It starts below the error, whatever the slip of that estimate.
        var power = Rational.Power(10, Rational.Power(2, error.Approximate().Log2).FloorLog(10) - 1);
        while (error.Exceeds(power))
            power *= 10;
        return power;
    }

    /// <summary>
    /// Where only the last arc costs anything, an arc up to a higher potential is full, and one down from it is at its
    /// lower bound. The last arc goes down.
    /// </summary>
    private static IEnumerable<int> MinimumCut(Solution most)
    {
        var network = most.Problem.Network;
        var level = most.Potentials[network.Heads[network.ArcCount - 1]][0];
        return Enumerable.Range(0, network.NodeCount).Where(node => most.Potentials[node][0] <= level);
    }

    /// <summary>An assignment's cells, or the arcs of a model's integer variables.</summary>
    private static IEnumerable<int> IntegerArcs(Network network)
    {
        if (network.Question.Model is not { } map)
            return Enumerable.Range(0, network.Question.IsAssignment ? network.OwnArcs : 0);
        bool IsInteger(int? quantity) => quantity < map.Variables && map.Model.IsInteger[quantity.Value];
        return Enumerable.Range(0, network.ArcCount).Where(arc => IsInteger(map.QuantityOfArc(arc)));
    }
}
