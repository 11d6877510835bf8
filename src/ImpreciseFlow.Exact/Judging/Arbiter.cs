using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Judging;

/// <summary>
/// Chooses among an answer's readings. If all are right, that is the result. Else the likeliest is taken, as an
/// assumption that names the others. If none is likeliest and one is right, the user must say which is meant.
/// </summary>
/// <param name="problem">What the answer is to.</param>
/// <param name="judge">Judges a claim as the caller asks.</param>
internal sealed class Arbiter(Problem problem, Func<Claim, Judgement> judge)
{
    /// <summary>The readings that count.</summary>
    public static List<Reading> Readings(
        StatedAnswer stated,
        Problem problem,
        AnswerHints hints,
        CancellationToken cancellation
    )
    {
        var readings = new Binder(problem, hints, open => Solver.Solve(open, cancellation)).Readings(stated);
        return Preferring(readings, reading => !reading.IsCoincidence);
    }

    /// <summary>The claim that is taken; and its verdict, if that was needed to choose.</summary>
    /// <exception cref="InputException">The readings leave the verdict open.</exception>
    public (Claim Claim, Judgement? Judgement) Choose(List<Reading> readings, string file)
    {
        readings = Distinct(readings);
        if (readings is [var only])
            return (only.Claim, null);

        var rivals = readings.ConvertAll(reading => new Rival(reading, judge(reading.Claim)));
        if (!rivals.Exists(rival => rival.Reading.IsRemote && rival.IsFeasible))
            rivals = Preferring(rivals, rival => !rival.Reading.IsRemote);
        if (rivals is [_] || rivals.TrueForAll(rival => rival.Judgement.IsYes))
        {
            // Whichever was meant is right. The weakest yes speaks for all.
            var weakest = rivals.MaxBy(rival => (rival.Judgement.Assumed.Count, rival.Judgement.Verdict))!;
            return (weakest.Reading.Claim, weakest.Judgement);
        }

        var chosen = Likeliest(rivals) ?? throw Dispute(rivals, file);
        var others = rivals
            .Where(rival => rival != chosen)
            .Select(rival => $"As {rival.Words}, it is {rival.Judgement.Verdict.Name()}");
        string doubt = $"the answer is {chosen.Words}. {string.Join(". ", others)}";
        return (chosen.Reading.Claim.Assuming(doubt), Verifier.Assuming(chosen.Judgement, doubt));
    }

    /// <summary>Of readings that claim the same, the one that assumes most stays, unless it is remote.</summary>
    private static List<Reading> Distinct(List<Reading> readings)
    {
        List<Reading> distinct = [];
        foreach (var reading in readings)
        {
            int twin = distinct.FindIndex(other => other.Claim.StatesTheSameAs(reading.Claim));
            if (twin < 0)
            {
                distinct.Add(reading);
                continue;
            }
            bool assumesMore = !reading.IsRemote && reading.Claim.Assumed.Count > distinct[twin].Claim.Assumed.Count;
            var kept = assumesMore ? reading : distinct[twin];
            distinct[twin] = kept with { IsPromised = reading.IsPromised || distinct[twin].IsPromised };
        }
        return distinct;
    }

    /// <summary>Those that pass a test, if any does.</summary>
    private static List<T> Preferring<T>(List<T> all, Predicate<T> test) =>
        all.FindAll(test) is [_, ..] passed ? passed : all;

    private static InputException Dispute(List<Rival> rivals, string file)
    {
        string choices = string.Join("; or ", rivals.Select(rival => rival.Words));
        return new($"{file}: the verdict depends on how this is read. Say which is meant: {choices}.")
        {
            IsAmbiguity = true,
        };
    }

    /// <summary>
    /// The one that has its total; else a distinctive one that alone is feasible; else the one that the manual
    /// promises.
    /// </summary>
    private Rival? Likeliest(List<Rival> rivals)
    {
        rivals = WithTheirTotals(rivals, claim => claim.FitsItsTotals(problem));
        rivals = WithTheirTotals(rivals, claim => claim.HasExactTotal(claim.Settle(problem), Column.Of(claim.Flows!)));
        var feasible = rivals.FindAll(rival => rival.IsFeasible);
        bool needsDistinctive = feasible is [_, ..] && feasible.TrueForAll(rival => rival.Reading.IsDistinctive);
        rivals = needsDistinctive ? feasible : Preferring(rivals, rival => !rival.Reading.IsDistinctive);
        if (rivals.Find(rival => rival.Reading.IsPromised) is { } promised)
            return promised;

        bool agree = rivals.DistinctBy(rival => rival.Judgement.IsYes).Count() == 1;
        return agree ? rivals.MaxBy(rival => rival.Judgement.Verdict == Verdict.Suboptimal) : null;
    }

    /// <summary>Drops the readings whose flow lacks their total, if some other has its own.</summary>
    private static List<Rival> WithTheirTotals(List<Rival> rivals, Func<Claim, bool> hasItsTotal)
    {
        var withTotals = rivals.Where(rival => rival.Reading.Claim is { StatesTotal: true, Flows: not null });
        var byHasItsTotal = withTotals.ToLookup(rival => hasItsTotal(rival.Reading.Claim));
        return byHasItsTotal[true].Any() ? [.. rivals.Except(byHasItsTotal[false])] : rivals;
    }

    private sealed class Rival(Reading reading, Judgement judgement)
    {
        public Reading Reading => reading;

        public Judgement Judgement => judgement;

        public bool IsFeasible => judgement.Verdict != Verdict.Violated;

        public string Words => $"{reading.Meaning} ({reading.Option})";
    }
}
