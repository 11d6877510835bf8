using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

internal static class SidelightView
{
    extension(Sidelights lights)
    {
        public IEnumerable<string> Notes()
        {
            if (lights.IsFeasibleTurned)
            {
                yield return "it would be feasible with every supply's sign turned. "
                    + "A supply is positive here, and a demand negative. "
                    + $"If a table's column holds demands, give {Setting.Column.Is("demand=HEADER")}.";
            }
            if (lights.MayTieUnseen)
            {
                yield return "optima with other totals may tie with this one. "
                    + $"{Setting.Unique} tells whether there are others.";
            }
            if (lights is { AnotherTotal: { } other, Truth: { } truth })
            {
                yield return $"the optimal total {truth.ShowTotal()} ties with another optimum's, "
                    + $"{truth.Problem.Show(other)}.";
            }
        }

        public void WriteUniqueness(TextPage page)
        {
            if (lights.IsUnique is not null)
                SolutionText.WriteUniqueness(page, lights.Truth!, lights.AnotherOptimum);
        }

        public void WriteUniqueness(Utf8JsonWriter json)
        {
            if (lights.IsUnique is { } isUnique)
                json.WriteBoolean("unique", isUnique);
            if (lights.AnotherOptimum is { } another)
                json.WriteRationals("anotherOptimum", [.. another.Take(lights.Truth!.Problem.Network.OwnArcs)]);
        }

        public void WriteOtherOrder(TextPage page)
        {
            void Say(Problem other, string difference) =>
                page.Say($"{Setting.Order.Is(other.Order.Name())} ({TermsText.Meaning(other)}) {difference}.");
            if (lights.SolutionInOtherOrder is { Status: Status.Optimal } optimum)
                Say(optimum.Problem, $"would choose the total {optimum.ShowTotal()}");
            else if (lights.SolutionInOtherOrder is { } unbounded)
                Say(unbounded.Problem, "would find the problem unbounded");
            if (lights.VerdictInOtherOrder is { } there)
                Say(there.Problem, $"would give the verdict \"{there.Verdict.Name()}\"");
        }
    }
}
