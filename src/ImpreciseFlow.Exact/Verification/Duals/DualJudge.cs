using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>
/// Judges whether an answer's dual values prove the optimum. They are not unique, so they are never compared with ours.
/// One optimal flow tests them as well as any other, so the answer's own plays no part.
/// </summary>
internal static class DualJudge
{
    public static readonly Comparer<Polynomial> BySize = Comparer<Polynomial>.Create(
        (a, b) => (a - b).Sign(Order.Real)
    );

    /// <summary>
    /// Nonsense has a flaw in every cell of a large matrix, and so many are enough to name a grave one.
    /// </summary>
    private const int MostFlawsWeighed = 100_000;

    /// <summary>Values that are right to so many digits may only have been rounded.</summary>
    private const int DigitsOfRounding = 5;

    /// <summary>The verdict on a flow, with that on its dual values. A flow that is wrong keeps its own.</summary>
    /// <exception cref="InputException">The values claim nothing about this problem.</exception>
    public static Judgement Added(
        Judgement judgement,
        DualClaim claim,
        Rational? tolerance,
        CancellationToken cancellation
    )
    {
        if (judgement.Claim.NamesOtherTermsThan(judgement.Problem))
        {
            throw new InputException(
                $"the dual values were made in other terms than {judgement.Problem.Terms}. "
                    + $"Give their {Setting.Order} and {Setting.Weights}, or leave out {Setting.Duals}."
            );
        }
        var duals = Judge(judgement, claim, tolerance, cancellation);
        bool isOfIntegers = judgement.Problem.Network.Question.Model?.Model.IsInteger.Contains(true) == true;
        if (duals.Verdict == Verdict.Refuted && claim.Kind == DualKind.Rows && isOfIntegers)
        {
            throw new InputException(
                "the model has integer variables, "
                    + "so a solver's dual values need not prove its optimum, and these do not. "
                    + $"Solve it without integers, or leave out {Setting.Duals}."
            );
        }
        return Joined(
            judgement with
            {
                Duals = duals,
                Notes = [.. judgement.Notes, .. HintAtRounding(duals, tolerance)],
            },
            duals
        );
    }

    private static Judgement Joined(Judgement judgement, DualVerdict duals)
    {
        if (!judgement.IsYes)
            return duals.Assumed is null ? judgement : Verifier.Assuming(judgement, duals.Assumed);
        string subject = judgement.Claim.IsTotalOnly ? "total" : judgement.Problem.Network.AnswerName;
        string standing = $"the {subject} is {(judgement.Verdict == Verdict.Close ? "close" : "optimal")}";
        if (duals.Verdict == Verdict.Refuted)
        {
            string reason = $"{standing}, but its dual values {duals.Reason}";
            return judgement with { Verdict = Verdict.Refuted, Reason = reason };
        }
        if (duals.Verdict == Verdict.Close && judgement.Verdict == Verdict.Verified)
        {
            string reason = $"{standing}, and its dual values {duals.Reason}";
            // A flow that is exactly feasible has the problem itself as its nearby one.
            var nearby = judgement.Claim.Flows is null ? null : judgement.Truth;
            judgement = judgement with { Verdict = Verdict.Close, Reason = reason, Nearby = nearby };
        }
        return Verifier.Assuming(judgement, duals.Assumed);
    }

    private static DualVerdict Judge(
        Judgement judgement,
        DualClaim claim,
        Rational? tolerance,
        CancellationToken cancellation
    )
    {
        var truth = judgement.Truth ?? Solver.Solve(judgement.Problem, cancellation);
        // Masses that are doubles seldom balance, and then only the nearby problem has an optimum.
        var optimum =
            truth.Status == Status.Infeasible && tolerance is not null
                ? judgement.Nearby ?? Yardstick.OfNearestFeasible(truth, cancellation)
                : truth;
        if (optimum.Status != Status.Optimal || (optimum != truth && !judgement.IsYes && judgement.Nearby is null))
            return new(Verdict.Refuted, $"prove no optimum, since the problem is {truth.Status.Name()}");

        var pricings = Pricings.Of(claim, judgement.Problem.Network, optimum, tolerance ?? 0, cancellation);
        if (optimum == truth && Array.Find(pricings, pricing => pricing.IsProvedBy(pricing.Values)) is { } exact)
            return WithBound(new(Verdict.Verified, "prove the optimum"), exact, gap: default);

        var allowance = tolerance is { } share ? new DualAllowance(pricings[0].Optimum, share, cancellation) : null;
        if (allowance is not null && Array.Find(pricings, pricing => allowance.Allows(pricing.Flaws())) is { } close)
        {
            var gap = Polynomial.Sum(close.Flaws().Select(term => term.Size * (term.Room ?? close.ImpliedRoom(term))));
            string proved = optimum == truth ? "the optimum" : "the nearby optimum";
            return WithBound(new(Verdict.Close, $"prove {proved} within the tolerance"), close, gap);
        }

        if (
            claim.Digits is { } digits
            && Array.Find(pricings, pricing => HoldsUnrounded(pricing, digits, cancellation)) is { } cut
        )
        {
            return new(
                optimum == truth ? Verdict.Verified : Verdict.Close,
                "prove the optimum as far as they are printed"
            )
            {
                Convention = cut.Convention,
                Assumed =
                    $"the dual values were rounded to {digits} digits, "
                    + "or as doubles, from exact ones that prove the optimum",
            };
        }
        return Refutation(pricings, allowance);
    }

    private static bool HoldsUnrounded(Pricing pricing, int digits, CancellationToken cancellation) =>
        UnroundedDuals.Find(pricing.Values.Coefficients(0), digits, pricing.Conditions(), cancellation) is { } exact
        && pricing.IsProvedBy(new(exact));

    /// <summary>In the usual sign, unless the other comes plainly nearer.</summary>
    private static DualVerdict Refutation(Pricing[] pricings, DualAllowance? allowance)
    {
        var usual = Weighed(pricings[0], allowance);
        var other = Weighed(pricings[1], allowance);
        bool isOtherNearer = usual.Sum.Exceeds(other.Sum) && usual.Worst.Size.Exceeds(other.Worst.Size);
        var (nearer, worst) = isOtherNearer ? (pricings[1], other.Worst) : (pricings[0], usual.Worst);
        var verdict = new DualVerdict(Verdict.Refuted, $"do not prove the optimum: {nearer.Describe(worst)}")
        {
            Convention = nearer.Convention,
            RightDigits = RightDigits(nearer, worst),
        };
        if (nearer.Flaws().Any(term => term.Room is null))
            return verdict;
        var losses = nearer
            .Flaws()
            .Select(term => term.Rate * (term.Rate.Sign(nearer.Optimum.Problem.Order) * term.Room!.Value));
        return WithBound(verdict, nearer, Polynomial.Sum(losses));
    }

    private static (DualTerm Worst, Polynomial Sum) Weighed(Pricing pricing, DualAllowance? allowance)
    {
        var flaws = pricing.Flaws().Where(term => allowance?.IsSlight(term) != true).Take(MostFlawsWeighed).ToList();
        if (flaws is [])
            throw new CheckFailedException("dual values that have no flaw failed their check");
        return (flaws.MaxBy(term => term.Size, BySize)!, Polynomial.Sum(flaws.Select(term => term.Size)));
    }

    private static DualVerdict WithBound(DualVerdict verdict, Pricing pricing, Polynomial gap) =>
        verdict with
        {
            Convention = pricing.Convention,
            Bound = pricing.Optimum.Problem.Network.AsStated(pricing.Optimum.Objective - gap),
            Gap = gap,
        };

    private static int RightDigits(Pricing pricing, DualTerm worst)
    {
        PolynomialColumn[] numbers = [pricing.Values, pricing.Optimum.Problem.CrispCosts];
        var largest = numbers.Max(column => column.Coefficients(0).GreatestMagnitude());
        return worst.Size.IsRational && largest > worst.Size[0] ? (largest / worst.Size[0]).FloorLog(10) : 0;
    }

    private static string[] HintAtRounding(DualVerdict duals, Rational? tolerance)
    {
        int digits = Math.Min(duals.RightDigits - 1, 12);
        if (duals.RightDigits < DigitsOfRounding || tolerance >= Rational.Power(10, -digits))
            return [];
        return
        [
            $"the dual values are right to {duals.RightDigits} digits of the largest number, which may be rounding. "
                + $"Try {Setting.Tolerance.Is($"1e-{digits}")}",
        ];
    }
}
