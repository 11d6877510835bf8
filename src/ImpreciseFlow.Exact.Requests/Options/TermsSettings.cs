using System.CommandLine;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The order and the weights that were asked for, or the ranking that stands for both.</summary>
internal sealed record TermsSettings(Order? Order, Weights? Weights, Ranking? Ranking)
{
    public static readonly Option<Order?> OrderOption = Typed.Choice<Order>(
        "--order",
        "lex|real",
        "Compare by the highest power of π first (lex), or by the value at π (real)."
    );
    private static readonly Option<Weights> WeightsOption = Typed.Parsed(
        "--weights",
        "K,L,...",
        "Weights of center and width; of mean, left and right; or of center, width, left and right. "
            + "Default: 1,pi,pi^2,pi^3, as many as needed.",
        Weights.Parse
    );
    private static readonly Option<Ranking?> RankOption = Typed.Completing(
        Typed.Parsed<Ranking?>(
            "--rank",
            "NAME",
            "Compare by a ranking function: yager, graded-mean, middle, lowest or highest.",
            text => Rankings.Parse(text)
        ),
        ["yager", "graded-mean", "middle", "lowest", "highest"]
    );

    public static OptionGroup Group => new("Uncertain costs", RankOption, OrderOption, WeightsOption);

    public bool AreGiven => Order is not null || Weights is not null || Ranking is not null;

    /// <summary>
    /// Whether they mean the same for gains as for costs: a ranking, or weights that favour neither side.
    /// </summary>
    public bool RankGains =>
        Ranking is not null
        || (
            Weights is { } weights
            && CostKinds.Imprecise.Any(kind => weights.Fit(kind) && weights.ForNegated(kind).Equals(weights))
        );

    public static TermsSettings Of(ParseResult line)
    {
        var terms = new TermsSettings(line.Get(OrderOption), line.Get(WeightsOption), line.Get(RankOption));
        if (terms.Ranking is not null && (terms.Weights is not null || terms.Order == Numbers.Order.Lex))
        {
            throw new InputException(
                $"{Setting.Rank} stands for {Setting.Order.Is("real")} with weights of its own. "
                    + "Leave out one or the other."
            );
        }
        return terms;
    }

    /// <summary>The problem in these terms, which take the place of the file's.</summary>
    public Problem PutOn(Problem problem) =>
        Ranking is { } ranking
            ? problem.RankedBy(ranking)
            : InputException.Within(WeightsOption.Name, () => problem.With(Order, Weights));
}
