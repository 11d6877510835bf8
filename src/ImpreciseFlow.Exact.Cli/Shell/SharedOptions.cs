using System.CommandLine;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Cli.Shell;

/// <summary>Options that several commands take, and readers for the kinds of value that options have.</summary>
internal static class SharedOptions
{
    public static readonly Option<bool> Json = Flag("--json", "Print one JSON document, and nothing else.");
    public static readonly Option<string> Output = new("--output", "-o") { HelpName = "FILE", Description = "Write the result to a file." };
    public static readonly Option<string> Timeout = Valued("--timeout", "SECONDS", "Give up, undecided, after this long.");
    public static readonly Option<string> Report = Valued("--report", "FILE.html", "Also write a page with pictures, which needs no network.");
    public static readonly Option<string> Seed = Valued("--seed", "N", "The same seed gives the same result. Default: 1.");

    public static long ReadSeed(this Session session) => session.Whole(Seed, long.MinValue, long.MaxValue) ?? 1;

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Valued(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    public static T? Choice<T>(this Session session, Option<string> option)
        where T : struct, Enum => session.Get(option) is null ? null : session.Get<T?>(option, text => Words.Parse<T>(text, "choice here"));

    /// <summary>The format that an option, --json or the output file's ending asks for. The choices include text, as the first, and json.</summary>
    public static T Format<T>(this Session session, Option<string> option, Func<string, T> byEnding)
        where T : struct, Enum =>
        (session.Choice<T>(option), session.Get(Json)) switch
        {
            ({ } format, true) when format.Name() != "json" => throw new InputException("--json and --format ask for different formats. Give one."),
            (_, true) => Words.Parse<T>("json", "format"),
            ({ } format, _) => format,
            _ => session.Get(Output) is { } path and not "-" ? byEnding(Path.GetExtension(path).ToLowerInvariant()) : default,
        };

    public static T[] Choices<T>(this Session session, Option<string> option)
        where T : struct, Enum => session.Get(option, text => Array.ConvertAll(text.Split(','), name => Words.Parse<T>(name, "choice here"))) ?? [];

    public static Rational? Number(this Session session, Option<string> option) =>
        session.Get(option) is null ? null : session.Get<Rational?>(option, text => Rational.Parse(text));

    public static long? Whole(this Session session, Option<string> option, long least, long most) =>
        session.Number(option) switch
        {
            null => null,
            { IsWhole: true } value when value >= least && value <= most => (long)value.Numerator,
            _ => throw new InputException(
                $"{option.Name}: {InputException.Quote(session.Get(option))} is out of range. Give a whole number from {least} to {most}."
            ),
        };

    public static TimeSpan? Seconds(this Session session, Option<string> option) =>
        session.Number(option) switch
        {
            null => null,
            { Sign: > 0 } value => TimeSpan.FromSeconds(Rational.Min(value, 2_000_000).ToDouble()),
            _ => throw new InputException(
                $"{option.Name}: {InputException.Quote(session.Get(option))} is no length of time. Give a positive number of seconds."
            ),
        };
}
