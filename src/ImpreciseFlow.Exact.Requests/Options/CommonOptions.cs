using System.CommandLine;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>Options of every command, or of many.</summary>
internal static class CommonOptions
{
    public static readonly Option<bool> Json = Typed.Flag("--json", "Print one JSON document, and nothing else.");
    public static readonly Option<string?> Output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write the result to a file: in words, or as its ending says, such as .json, .csv or .xlsx.",
    };
    public static readonly Option<TimeSpan?> Timeout = Typed.Seconds(
        "--timeout",
        "Give up, undecided, after this long."
    );
    public static readonly Option<string?> Report = Typed.Text(
        "--report",
        "FILE.html",
        "Also write a page with pictures and tables, which needs no network."
    );
    public static readonly Option<string?> Text = Typed.Text(
        "--text",
        "FILE",
        "Also write the result in words, as beside --json."
    );
    public static readonly Option<bool> Unique = Typed.Flag("--unique", "Also say whether the optimum is unique.");
    public static readonly Option<long?> Seed = Typed.Long(
        "--seed",
        "The same seed gives the same result. Default: 1.",
        long.MinValue,
        long.MaxValue
    );
    public static readonly Option<string?> Out = Typed.Required(Typed.Text("--out", "DIR", "The folder for cases."));

    public static OptionGroup Group => new("Output", Json, Output, Timeout);

    public static Delivery DeliveryOf(ParseResult line) =>
        new(line.Get(Output) ?? "-", line.Get(Json), line.Get(Report), line.Get(Text));

    public static long SeedOf(ParseResult line) => line.Get(Seed) ?? 1;

    /// <summary>
    /// The format that an option, --json or the output file's ending asks for. The choices include text, as the first,
    /// and json.
    /// </summary>
    public static T FormatOf<T>(ParseResult line, Option<T?> option, Func<string, T> byEnding)
        where T : struct, Enum
    {
        var asked = line.Get(option);
        if (line.Get(Json))
        {
            if (asked is not null && asked.Value.Name() != "json")
                throw new InputException("--json and --format ask for different formats. Give one.");
            return Words.Parse<T>("json", "format");
        }
        string? path = line.Get(Output);
        string ending = Endings.Of(path);
        if (asked?.Name() is "text" or "markdown" && Endings.IsFormat(ending))
            throw new InputException($"{path}: words are no {ending} file. Leave out {Setting.Format}, or rename it.");
        return asked ?? (path is null or "-" ? default : byEnding(ending));
    }
}
