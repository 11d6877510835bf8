using System.CommandLine;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>
/// Options whose values are parsed and validated with the command line. One that is not given is null, or false.
/// </summary>
internal static class Typed
{
    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<T> Parsed<T>(string name, string value, string description, Func<string, T> parse) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = given =>
            {
                try
                {
                    return parse(given.Tokens[0].Value);
                }
                catch (InputException error)
                {
                    given.AddError($"{Setting.Of(name)}: {error.Message}");
                    return default;
                }
            },
        };

    /// <summary>One of an enumeration's values, spelt as in files.</summary>
    public static Option<T?> Choice<T>(string name, string value, string description)
        where T : struct, Enum =>
        Completing(Parsed<T?>(name, value, description, text => Words.Parse<T>(text, "choice here")), value.Split('|'));

    /// <summary>One of a few names.</summary>
    public static Option<string?> OneOf(string name, string[] choices, string description)
    {
        string listed = string.Join(", ", choices);
        string? Parse(string text)
        {
            string? found = Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
            if (found is null)
                throw new InputException($"{InputException.Quote(text)} is no choice here. Use one of: {listed}.");
            return found;
        }
        return Completing(Parsed(name, "FORM", $"{description} One of: {listed}.", Parse), choices);
    }

    /// <summary>Several of them, with commas between.</summary>
    public static Option<T[]?> Choices<T>(string name, string description)
        where T : struct, Enum =>
        Parsed<T[]?>(name, "LIST", description, text =>
            Array.ConvertAll(text.Split(','), item => Words.Parse<T>(item, "choice here"))
        );

    public static Option<Rational?> Number(string name, string value, string description) =>
        Parsed<Rational?>(name, value, description, text => Rational.Parse(text));

    public static Option<Rational?> Tolerance(string name, string description) =>
        Parsed<Rational?>(name, "T", description, text => Interval.NotNegative(Rational.Parse(text), "tolerance"));

    public static Option<long?> Long(string name, string description, long least, long most) =>
        Parsed<long?>(name, "N", description, text => ParseInteger(text, least, most));

    public static Option<int?> Count(string name, string description, int least, int most) =>
        Parsed<int?>(name, "N", description, text => (int)ParseInteger(text, least, most));

    public static Option<TimeSpan?> Seconds(string name, string description) =>
        Parsed<TimeSpan?>(name, "SECONDS", description, text => ParseSeconds(text));

    public static Option<T> Required<T>(Option<T> option)
    {
        option.Required = true;
        return option;
    }

    /// <summary>Offers these values to a shell's completion.</summary>
    public static Option<T> Completing<T>(Option<T> option, string[] values)
    {
        option.CompletionSources.Clear();
        option.CompletionSources.Add(values);
        return option;
    }

    /// <summary>An option's value, or its absence also where this command does not have it.</summary>
    public static T? Get<T>(this ParseResult line, Option<T> option) =>
        line.Has(option) ? line.GetValue(option) : default;

    public static bool Has(this ParseResult line, Option option) => line.GetResult(option) is { Implicit: false };

    private static TimeSpan ParseSeconds(string text)
    {
        var seconds = Rational.Parse(text);
        if (seconds.Sign <= 0)
        {
            throw new InputException(
                $"{InputException.Quote(text)} is no length of time. Give a positive number of seconds."
            );
        }
        return TimeSpan.FromSeconds(Rational.Min(seconds, 2_000_000).ToDouble());
    }

    private static long ParseInteger(string text, long least, long most)
    {
        var value = Rational.Parse(text);
        if (!value.IsInteger || value < least || value > most)
        {
            throw new InputException(
                $"{InputException.Quote(text)} is out of range. Give an integer from {least} to {most}."
            );
        }
        return (long)value.Numerator;
    }
}
