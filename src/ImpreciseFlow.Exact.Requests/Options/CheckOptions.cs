using System.CommandLine;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The options that say how an answer is judged.</summary>
internal static class CheckOptions
{
    public static readonly Option<Rational?> Tolerance = Typed.Tolerance(
        "--tolerance",
        "Call a floating-point flow close if it misses by this share at most, such as 1e-12."
    );
    private static readonly Option<bool> Duals = Typed.Flag(
        "--duals",
        "The answer's own dual values must prove the optimum too."
    );
    private static readonly Option<bool> Strict = Typed.Flag(
        "--strict",
        "A yes that rests on an assumption is undecided."
    );
    public static readonly Option<Rational?> Snap = Typed.Tolerance(
        "--snap",
        "First move each flow by up to this much, to the exact flow nearby."
    );

    public static Option[] Options => [Tolerance, Duals, Strict, Snap];

    public static AnswerCheck Of(ParseResult line, Problem problem, AnswerHints hints) =>
        new(problem, hints)
        {
            Snap = line.Get(Snap),
            Tolerance = line.Get(Tolerance),
            IsStrict = line.Get(Strict),
            JudgesDuals = line.Get(Duals),
        };
}
