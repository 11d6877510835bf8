using System.Buffers;
using System.Text;
using ImpreciseFlow.Exact.Formats.Text;

namespace ImpreciseFlow.Exact.Formats.Models;

/// <summary>The parts of a CPLEX LP file. Those from <see cref="SemiContinuous"/> on are refused.</summary>
internal enum LpSection
{
    Minimize,
    Maximize,
    Rows,
    Bounds,
    Generals,

    /// <summary>The heading Int, which only some solvers know.</summary>
    Int,
    Binaries,
    End,
    SemiContinuous,
    Sos,
    Unread,
}

/// <summary>Walks the words, numbers and signs of CPLEX LP. A backslash begins a comment.</summary>
internal ref struct LpScanner(ReadOnlySpan<byte> text, NumberReader numbers)
{
    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n+-*^<>=:[]\\"u8);
    private static readonly SearchValues<byte> Blanks = SearchValues.Create(" \t\r\n"u8);

    /// <summary>A keyword of two words comes before one that is its first.</summary>
    private static readonly (string Words, LpSection Section)[] Keywords =
    [
        .. Spellings(LpSection.Minimize, "minimize,minimise,minimum,min"),
        .. Spellings(LpSection.Maximize, "maximize,maximise,maximum,max"),
        .. Spellings(LpSection.Rows, "subject to,such that,st,s.t.,st.,lazy constraints"),
        .. Spellings(LpSection.Unread, "general constraints,user cuts,pwlobj,gencons,pwl"),
        .. Spellings(LpSection.Bounds, "bounds,bound"),
        .. Spellings(LpSection.Generals, "generals,general,gen,integers,integer"),
        .. Spellings(LpSection.Int, "int"),
        .. Spellings(LpSection.Binaries, "binaries,binary,bin"),
        .. Spellings(LpSection.SemiContinuous, "semi-continuous,semis,semi"),
        .. Spellings(LpSection.Sos, "sos"),
        .. Spellings(LpSection.End, "end"),
    ];

    private static readonly (string Words, LpSection Section)[][] KeywordsByLetter =
    [
        .. Enumerable.Range(0, 256).Select(letter => Array.FindAll(Keywords, keyword => keyword.Words[0] == letter)),
    ];

    private readonly ReadOnlySpan<byte> text = text;

    public int Position { get; private set; }

    /// <summary>Whether the next token is the first of its line. Valid after <see cref="Peek"/>.</summary>
    public bool IsAtLineStart { get; private set; } = true;

    /// <summary>The next token's first byte, or zero at the end.</summary>
    public byte Peek()
    {
        while (Position < text.Length)
        {
            byte next = text[Position];
            if (next == '\\')
            {
                SkipLine();
                continue;
            }
            if (next is not ((byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n'))
                return next;
            IsAtLineStart |= next == '\n';
            Position++;
        }
        return 0;
    }

    public void SkipLine()
    {
        int length = text[Position..].IndexOf((byte)'\n');
        Position = length < 0 ? text.Length : Position + length;
    }

    public bool Take(char sign)
    {
        if (Peek() != sign)
            return false;
        Advance(1);
        return true;
    }

    /// <summary>The product of any signs that come next. Zero if there are none.</summary>
    public int TakeSigns()
    {
        int product = 0;
        while (Peek() is (byte)'+' or (byte)'-')
        {
            product = (product == 0 ? 1 : product) * (text[Position] == '-' ? -1 : 1);
            Advance(1);
        }
        return product;
    }

    /// <summary>−1 for at most, 0 for equal, and 1 for at least. Null if no relation comes next.</summary>
    public int? TakeRelation()
    {
        if (Peek() is not ((byte)'<' or (byte)'>' or (byte)'='))
            return null;
        var rest = text[Position..];
        bool isLong = rest is [_, (byte)'=', ..] or [(byte)'=', (byte)'<' or (byte)'>', ..];
        var relation = rest[..(isLong ? 2 : 1)];
        Advance(relation.Length);
        if (relation.Contains((byte)'<'))
            return -1;
        return relation.Contains((byte)'>') ? 1 : 0;
    }

    /// <summary>A number without a sign. A name may follow with no blank between, as in 3x.</summary>
    public ModelNumber? TakeNumber()
    {
        byte first = Peek();
        if (!char.IsAsciiDigit((char)first) && first != '.')
            return null;
        int end = Position;
        while (end < text.Length && (char.IsAsciiDigit((char)text[end]) || text[end] == '.'))
            end++;
        end += ExponentLength(text[end..]);
        var number = ModelNumber.Parse(text[Position..end], numbers);
        Advance(end - Position);
        return number;
    }

    /// <summary>A bound: a number with any signs, or an infinity. If there is none, nothing is taken.</summary>
    public ModelNumber? TakeBound()
    {
        var start = this;
        int sign = TakeSigns();
        var number = TakeNumber();
        if (number is null && (Peek() | 0x20) == 'i' && (TakeWord("inf") || TakeWord("infinity")))
            number = ModelNumber.Infinity;
        if (number is { } bound)
            return (sign < 0 ? -bound : bound).OrInfinite();
        this = start;
        return null;
    }

    public bool TakeWord(string word)
    {
        var name = PeekName();
        if (!Ascii.EqualsIgnoreCase(name, word))
            return false;
        Advance(name.Length);
        return true;
    }

    /// <summary>Empty if no name comes next.</summary>
    public ReadOnlySpan<byte> TakeName()
    {
        var name = PeekName();
        if (!name.IsEmpty)
            Advance(name.Length);
        return name;
    }

    /// <summary>The name before a colon. Empty if none comes next.</summary>
    public ReadOnlySpan<byte> TakeLabel()
    {
        Peek();
        var rest = text[Position..];
        // A row may be called by a number.
        var label = rest[..NameLength(rest)];
        var after = rest[label.Length..].TrimStart(" \t"u8);
        if (label.IsEmpty || after is not [(byte)':', ..])
            return [];
        Advance(rest.Length - after.Length + 1);
        return label;
    }

    public bool IsAtLabel()
    {
        var ahead = this;
        return !ahead.TakeLabel().IsEmpty;
    }

    public bool IsAtSection()
    {
        var ahead = this;
        return ahead.TakeSection() is not null;
    }

    /// <summary>
    /// A keyword begins its line. A row or a variable may have its name, and then goes on as one does.
    /// </summary>
    public LpSection? TakeSection()
    {
        int letter = Peek() | 0x20;
        if (!IsAtLineStart)
            return null;
        foreach (var (words, section) in KeywordsByLetter[letter])
        {
            var rest = text[Position..];
            if (LengthOf(words, rest) is not { } length)
                continue;
            var after = rest[length..].TrimStart(" \t"u8);
            bool mayBeginWithSign = section <= LpSection.Rows;
            if (after is [(byte)':' or (byte)'<' or (byte)'>' or (byte)'=', ..])
                return null;
            if (LengthOf("free", after) is not null && section is LpSection.Generals or LpSection.Int)
                return null;
            if (after is [(byte)'+' or (byte)'-', ..] && !mayBeginWithSign)
                return null;
            Advance(length);
            return section;
        }
        return null;
    }

    /// <summary>What comes next, for a message.</summary>
    public string Upcoming()
    {
        if (Peek() == 0)
            return "the end of the file";
        var rest = text[Position..];
        int end = rest.IndexOfAny("\r\n"u8);
        return InputException.Quote(Encoding.UTF8.GetString(rest[..Math.Min(end < 0 ? rest.Length : end, 60)]));
    }

    private static IEnumerable<(string, LpSection)> Spellings(LpSection section, string spellings) =>
        spellings.Split(',').Select(words => (words, section));

    private static int? LengthOf(string words, ReadOnlySpan<byte> rest)
    {
        int length = 0;
        foreach (char letter in words)
        {
            if (length == rest.Length || char.ToLowerInvariant((char)rest[length]) != letter)
                return null;
            length = letter == ' ' ? rest.Length - rest[length..].TrimStart(" \t"u8).Length : length + 1;
        }
        return length == rest.Length || (NameEnds.Contains(rest[length]) && rest[length] != '[') ? length : null;
    }

    private static int ExponentLength(ReadOnlySpan<byte> rest)
    {
        if (rest is not [(byte)'e' or (byte)'E', ..])
            return 0;
        int start = rest is [_, (byte)'+' or (byte)'-', ..] ? 2 : 1;
        int digits = rest[start..].IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        digits = digits < 0 ? rest.Length - start : digits;
        return digits == 0 ? 0 : start + digits;
    }

    /// <summary>Gurobi's names have indexes in brackets, which may hold anything but a blank.</summary>
    private static int NameLength(ReadOnlySpan<byte> rest)
    {
        int length = 0;
        while (true)
        {
            int plain = rest[length..].IndexOfAny(NameEnds);
            length = plain < 0 ? rest.Length : length + plain;
            if (length == 0 || rest[length..] is not [(byte)'[', ..])
                return length;
            int closing = rest[length..].IndexOfAny("] \t\r\n"u8);
            if (closing < 0 || Blanks.Contains(rest[length + closing]))
                return length;
            length += closing + 1;
        }
    }

    private ReadOnlySpan<byte> PeekName()
    {
        byte first = Peek();
        var rest = text[Position..];
        return char.IsAsciiDigit((char)first) || first == '.' ? [] : rest[..NameLength(rest)];
    }

    private void Advance(int length)
    {
        Position += length;
        IsAtLineStart = false;
    }
}
