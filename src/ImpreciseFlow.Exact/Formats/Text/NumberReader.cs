using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Text;

/// <summary>
/// Reads numbers as people and spreadsheets write them: decimal commas and grouped digits too, but never by guessing.
/// </summary>
/// <param name="options">The user's choices.</param>
/// <param name="trusted">
/// The mark that the file shows to be decimal, so that <c>1.234</c> or <c>1,234</c> needs no option.
/// </param>
internal sealed partial class NumberReader(ReadOptions options, DecimalMark? trusted = DecimalMark.Point)
{
    private const string Spacers = " '’\u00A0\u202F\u2009";

    private readonly Func<Rational, Rational>? readDecimal = options.AsBinary64 ? ToBinary64 : null;

    /// <summary>
    /// Whether plain digits and points mean what they say, so that a reader may skip this class for them.
    /// </summary>
    public bool TakesPlainDecimals { get; } =
        !options.AsBinary64 && (options.DecimalMark ?? trusted) == DecimalMark.Point;

    public bool HasDecimalCommas => (options.DecimalMark ?? trusted) == DecimalMark.Comma;

    private bool TakesAnyComma { get; init; }

    /// <summary>
    /// Whether other cells show the trusted mark, so that the other one in <c>7,000</c> can only group digits.
    /// </summary>
    private bool IsShown { get; init; }

    /// <summary>The one currency sign that a table's cells have, which says nothing about their values.</summary>
    private char? Currency { get; init; }

    /// <summary>
    /// The reader for a cell that its file types as a number. That has a point, whatever the text beside it has.
    /// </summary>
    public NumberReader ForTyped => field ??= new(options with { DecimalMark = DecimalMark.Point });

    /// <summary>
    /// A reader for a table, which trusts the mark that its other cells show. Semicolons hint at commas, but prove
    /// nothing.
    /// </summary>
    public static NumberReader ForCells(ReadOptions options, IEnumerable<string> cells, bool semicolons)
    {
        // Of all the plain decimals that show a point, one is evidence enough. Integers show nothing.
        List<string> telling = [];
        bool hasPoint = false;
        foreach (string cell in cells)
        {
            var unsigned = cell.AsSpan().TrimStart('-');
            int other = unsigned.IndexOfAnyExceptInRange('0', '9');
            bool isDecimal =
                other > 0 && unsigned[other] == '.' && !unsigned[(other + 1)..].ContainsAnyExceptInRange('0', '9');
            if (other >= 0 && !(isDecimal && (hasPoint || EitherWay().IsMatch(unsigned))))
                telling.Add(cell);
            hasPoint = hasPoint || (isDecimal && other < unsigned.Length - 1 && !EitherWay().IsMatch(unsigned));
        }
        // The commas and points of [2,5] and 2..5 are no evidence.
        var shown = telling
            .Where(cell => cell.AsSpan().ContainsAny('.', ','))
            .Where(cell => !cell.Contains("..", StringComparison.Ordinal) && cell is not ['[' or '(' or '⟨', ..])
            .SelectMany(cell => DigitRun().Matches(cell))
            .Select(run => MarkShownBy(run.Value))
            .OfType<DecimalMark>()
            .Distinct()
            .ToList();
        var signs = telling.SelectMany(cell => cell.Where(IsCurrency)).Distinct().ToList();
        DecimalMark? mark = shown switch
        {
            [var only] => only,
            [] when !semicolons => DecimalMark.Point,
            _ => null,
        };
        return new(options, mark) { IsShown = shown.Count == 1, Currency = signs is [var sign] ? sign : null };
    }

    /// <summary>
    /// A reader for what solvers print. They never group digits, so a point is decimal whatever the problem's tables
    /// have.
    /// </summary>
    public static NumberReader ForPrograms(ReadOptions options) =>
        options.DecimalMark == DecimalMark.Comma
            ? new(options with { DecimalMark = null }) { TakesAnyComma = true }
            : new(options);

    public static bool MeansUnlimited(string text) =>
        text is not ([] or [.., >= '0' and <= '9']) && NumberWords.IsInfinity(text);

    /// <summary>Whether a cell begins as a number does.</summary>
    public static bool LooksNumeric(string text) =>
        text is [>= '0' and <= '9', ..] || NumberStart().IsMatch(text) || MeansUnlimited(text);

    /// <summary>Every coefficient as its nearest double.</summary>
    public static PolynomialColumn AsBinary64(PolynomialColumn values) =>
        new(values.Count, values.Degrees.Select(degree => (degree, AsBinary64(values.Coefficients(degree)))));

    public static InputException ImpreciseAmount(string text) =>
        new(
            $"{InputException.Quote(text)} is imprecise, and only costs may be. "
                + "Give one number here, and solve once for each end."
        );

    public Rational Rational(string text)
    {
        if (text.AsSpan().ContainsAny("[(⟨±") || text.Contains("..", StringComparison.Ordinal))
            throw LooksNumeric(text) && text.AsSpan().ContainsAny(",;± .") ? ImpreciseAmount(text) : Refusal(text);
        return Parse(text, plain => NumberParser.ParseRational(plain, readDecimal));
    }

    /// <summary>
    /// Null unless the cell is plain digits that mean what they say. That is much quicker than making a rational.
    /// </summary>
    public ShortDecimal? Short(ReadOnlySpan<char> text)
    {
        const int Longest = 32;
        if (options.AsBinary64 || text.Length > Longest || text is not [>= '0' and <= '9' or '-', ..])
            return null;
        Span<byte> bytes = stackalloc byte[Longest];
        for (int at = 0; at < text.Length; at++)
            bytes[at] = (byte)Math.Min(text[at], (char)127);
        var scanner = new LineScanner(bytes[..text.Length]);
        bool isPlain = TakesPlainDecimals || !text.Contains('.');
        return isPlain && scanner.TakeDecimal(out long digits, out int places) && scanner.AtEnd
            ? new(digits, places)
            : null;
    }

    public Polynomial Polynomial(string text) => Parse(text, plain => NumberParser.ParsePolynomial(plain, readDecimal));

    private static InputException Refusal(string text) =>
        new($"{InputException.Quote(text)} is not a number. Write it like 7, -0.1, 1e32 or 22/7.");

    private static bool IsCurrency(char letter) =>
        char.GetUnicodeCategory(letter) == System.Globalization.UnicodeCategory.CurrencySymbol;

    /// <summary>A complaint quotes the cell as it was typed, and not what was left of it.</summary>
    private T Parse<T>(string text, Func<string, T> parse)
    {
        string plain = Plain(WithoutCurrency(text));
        try
        {
            return parse(plain);
        }
        catch (InputException error) when (plain != text)
        {
            throw new InputException(
                error.Message.Replace(InputException.Quote(plain), InputException.Quote(text), StringComparison.Ordinal)
            );
        }
    }

    private string WithoutCurrency(string text)
    {
        if (Currency is not { } sign)
            return text;
        string cell = text.Trim();
        bool isAtAnEnd = cell.AsSpan().TrimStart("-−+").StartsWith(sign) || cell.EndsWith(sign);
        return isAtAnEnd ? cell.Remove(cell.IndexOf(sign), 1).Trim() : text;
    }

    private static Column AsBinary64(Column values)
    {
        double[] nearest = Doubles.Nearest(values);
        return Array.TrueForAll(nearest, double.IsFinite)
            ? Doubles.ToColumn(nearest)
            : Column.Of(values.Select(ToBinary64));
    }

    private static Rational ToBinary64(Rational value) =>
        BinaryFormat.Binary64.Round(value)
        ?? throw new InputException(
            $"{NumberText.Rounded(value, 3)} is too large for binary64. "
                + $"Leave out {Setting.ReadAs}, or scale the problem down."
        );

    /// <summary>The decimal mark, if these digits and separators can be read in one way only.</summary>
    private static DecimalMark? MarkShownBy(string run)
    {
        int last = run.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || EitherWay().IsMatch(run))
            return null;
        bool repeated = run.IndexOf(run[last]) != last;
        return (run[last] == '.') != repeated ? DecimalMark.Point : DecimalMark.Comma;
    }

    private string Plain(string text)
    {
        bool plain =
            text.AsSpan().IndexOfAny("," + Spacers) < 0 && (options.DecimalMark ?? trusted) == DecimalMark.Point;
        // What cannot be a number anyway is left as it is, so that the error quotes the file.
        return plain || text.Length > Limits.Digits || Foreign().IsMatch(text)
            ? text
            : DigitRun().Replace(text, run => WithoutGrouping(run.Value));
    }

    private string WithoutGrouping(string run)
    {
        var mark = options.DecimalMark ?? (TakesAnyComma && run.Contains(',') ? DecimalMark.Comma : MarkShownBy(run));
        mark ??= IsShown ? trusted : null;
        if (mark is null && EitherWay().IsMatch(run))
        {
            mark = run.Contains('.') ? DecimalMark.Point : DecimalMark.Comma;
            if (mark != trusted)
            {
                throw new InputException(
                    $"'{run}' may be {run.Replace(',', '.')} or {string.Concat(run.Where(char.IsAsciiDigit))}. "
                        + "Say which character is the decimal mark: "
                        + $"{Setting.Decimal.Is("point")}, or {Setting.Decimal.Is("comma")}."
                );
            }
        }
        string[] sides = run.Split(mark == DecimalMark.Comma ? ',' : '.');
        bool regular =
            sides.Length <= 2
            && GroupedInteger().IsMatch(sides[0])
            && (sides.Length == 1 || sides[1].All(char.IsAsciiDigit));
        if (!regular)
        {
            throw new InputException(
                $"{InputException.Quote(run)} is not a number with a decimal {(mark ?? DecimalMark.Point).Name()}. "
                    + $"Write it like 1234{(mark == DecimalMark.Comma ? ',' : '.')}5."
            );
        }
        return string.Concat(sides[0].Where(char.IsAsciiDigit)) + (sides.Length == 2 ? "." + sides[1] : "");
    }

    [GeneratedRegex($"[.,]?[0-9]+(?:[.,{Spacers}][0-9]+)*")]
    private static partial Regex DigitRun();

    [GeneratedRegex(@"[\p{Sc}%a-df-hj-oq-zA-DF-HJ-OQ-Z]|[0-9] [0-9]+/")]
    private static partial Regex Foreign();

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex($"^(?:[0-9]*|[1-9][0-9]{{0,2}}([.,{Spacers}])[0-9]{{3}}(?:\\1[0-9]{{3}})*)$")]
    private static partial Regex GroupedInteger();

    [GeneratedRegex(@"^\s*[\[(⟨<]?\s*[-+−]?\p{Sc}?\s*[.,]?[0-9]")]
    private static partial Regex NumberStart();
}
