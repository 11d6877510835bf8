using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats.Printed;
using ImpreciseFlow.Exact.Formats.Text;

namespace ImpreciseFlow.Exact.Formats.Json;

/// <summary>A parsed JSON object whose errors name the line and the key.</summary>
internal sealed partial class JsonSource
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    private readonly ReadOnlyMemory<byte> bytes;

    private JsonSource(SourceText text)
    {
        Text = text;
        bytes = text.Bytes;
        if (bytes.Span.IndexOf("Infinity"u8) >= 0 || bytes.Span.IndexOf("NaN"u8) >= 0)
            bytes = Encoding.UTF8.GetBytes(NotFinite().Replace(Encoding.UTF8.GetString(bytes.Span), StandIn));

        try
        {
            Root = JsonDocument.Parse(bytes, Lenient).RootElement;
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0].Split(" Change the reader options")[0];
            long line = error.LineNumber.GetValueOrDefault() + 1;
            throw new InputException(
                $"{text.Name}, line {line}: this is not valid JSON. "
                    + $"{cause} Correct it, or get the whole file if it was cut short."
            );
        }
        if (bytes.Span.IndexOf(@"\u"u8) >= 0)
            InputException.Within(text.Name, () => RequireWholeKeys(Root));
        IsSingle =
            Root.ValueKind == JsonValueKind.Object
            && Root.TryGetProperty("dtype", out var type)
            && type.ToString() == "float32";
    }

    public SourceText Text { get; }

    public JsonElement Root { get; }

    /// <summary>What a printed value's brackets said that JSON's cannot.</summary>
    public Grouping Grouping { get; private init; }

    /// <summary>Whether it was printed in some other syntax than JSON.</summary>
    public bool IsPrinted { get; private init; }

    /// <summary>Whether it says that its numbers were held in single precision.</summary>
    public bool IsSingle { get; private init; }

    /// <summary>Whether it was printed by a language that counts from 1.</summary>
    public bool CountsFromOne { get; private init; }

    /// <summary>The name before a printed value.</summary>
    public string? Title { get; private init; }

    /// <summary>Whether some lines of text stand above it.</summary>
    public bool IsBelowText { get; private set; }

    /// <summary>For a file that can only be JSON.</summary>
    public static JsonSource Of(SourceText text) => new(text);

    /// <summary>
    /// JSON, perhaps below a title, or a value as some other language prints it. Null if the text is neither.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="takesBareLines">Whether lines of numbers alone count. If not, they are left to be a table.</param>
    /// <exception cref="InputException">It begins as JSON does, and is broken.</exception>
    public static JsonSource? Find(SourceText text, bool takesBareLines)
    {
        string opening = string.Concat(text.Start.Where(letter => !char.IsWhiteSpace(letter)).Take(2));
        if (opening.FirstOrDefault() is not ('{' or '['))
            return OfPrinted(text, takesBareLines) ?? BelowTitle(text);
        var strict = Fit.Reading(() => Of(text));
        if ((strict.Value ?? OfPrinted(text, takesBareLines)) is { } json)
            return json;

        // A table's title, or its first cell, may begin with one square bracket.
        return opening is ['{', ..] or "[[" || takesBareLines ? strict.OrThrow() : BelowTitle(text);
    }

    /// <summary>A string's content or a number's digits. No number passes through a double.</summary>
    public static string Scalar(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String when IsNaN(value) => "NaN",
            JsonValueKind.String => Unescaped(() => value.GetString()!),
            JsonValueKind.Number => value.GetRawText(),
            _ => throw new InputException(
                $"{InputException.Quote(value.GetRawText())} stands where a number or a string belongs. Correct it."
            ),
        };

    public static string Key(JsonProperty member) => Unescaped(() => member.Name.Trim());

    public static JsonElement.ArrayEnumerator Items(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Array)
        {
            throw new InputException("a list belongs here. Write it in [ ].");
        }
        return value.EnumerateArray();
    }

    /// <summary>
    /// An object's members in order. A key may stand once, in whatever letter case; null counts as absent.
    /// </summary>
    public static OrderedDictionary<string, JsonElement> Members(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
            throw new InputException("an object belongs here. Write it in { }.");
        var members = new OrderedDictionary<string, JsonElement>(StringComparer.OrdinalIgnoreCase);
        foreach (var member in value.EnumerateObject())
        {
            if (!members.TryAdd(Key(member), member.Value))
                throw new InputException($"the key {InputException.Quote(member.Name)} stands twice. Keep one.");
        }
        for (int index = members.Count - 1; index >= 0; index--)
        {
            if (members.GetAt(index).Value.ValueKind == JsonValueKind.Null)
                members.RemoveAt(index);
        }
        return members;
    }

    /// <summary>Accepts a missing <c>format</c>, or the one version of a kind that exists.</summary>
    /// <returns>Whether it is stated.</returns>
    public bool RequireFormat(OrderedDictionary<string, JsonElement> members, string expected)
    {
        if (!members.TryGetValue("format", out var value))
            return false;
        string format = Read(value, "format", Scalar);
        if (format != expected)
        {
            var error = new InputException(
                $"{InputException.Quote(format)} is not '{expected}'. "
                    + "Check that this is the right file; if a later iflow wrote it, upgrade."
            );
            throw error.At(Place(value, "format"));
        }
        return true;
    }

    public OrderedDictionary<string, JsonElement> RootMembers() => Read(Root, "the document", Members);

    /// <summary>Reads a value, and names its place if that fails.</summary>
    public T Read<T>(JsonElement value, string label, Func<JsonElement, T> read)
    {
        try
        {
            return read(value);
        }
        catch (InputException error)
        {
            throw error.At(Place(value, label));
        }
    }

    public void Read(JsonElement value, string label, Action<JsonElement> read) => Read(value, label, item =>
        {
            read(item);
            return true;
        });

    /// <summary>Reads a member if it is there.</summary>
    public T? Optional<T>(OrderedDictionary<string, JsonElement> members, string key, Func<JsonElement, T?> read) =>
        members.TryGetValue(key, out var value) ? Read(value, key, read) : default;

    /// <summary>
    /// Reads each item of a list, and names the one that fails, counting from 1. Returns the number of items.
    /// </summary>
    public int ForEach(JsonElement list, string noun, Action<JsonElement, int> read)
    {
        int index = 0;
        foreach (var item in Read(list, noun + "s", Items))
        {
            try
            {
                read(item, index);
            }
            catch (InputException error)
            {
                throw error.At(Place(item, $"{noun} {index + 1}"));
            }
            index++;
        }
        return index;
    }

    public string Place(JsonElement value, string label) => $"{Text.Place(Offset(value))}, {label}";

    /// <summary>Where a value begins in the text.</summary>
    public int Offset(JsonElement value)
    {
        bytes.Span.Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset);
        return offset;
    }

    /// <summary>Looking up any key of an object unescapes the others, so all are tried once here.</summary>
    private static bool RequireWholeKeys(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .All(member => Unescaped(() => member.Name) is not null && RequireWholeKeys(member.Value)),
            JsonValueKind.Array => value.EnumerateArray().All(RequireWholeKeys),
            _ => true,
        };

    private static string Unescaped(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw new InputException("a string has half of a \\u escape pair. Remove it, or add the other half.");
        }
    }

    private static JsonSource? BelowTitle(SourceText text)
    {
        var line = new LineScanner(text.Bytes.Span);
        for (int prose = 0; !line.AtEnd && prose <= 20; line.NextLine())
        {
            if (line.Peek() == '{')
            {
                var below = Find(text.From(line.Position), takesBareLines: false)!;
                below.IsBelowText = true;
                return below;
            }
            prose += line.AtLineEnd() ? 0 : 1;
        }
        return null;
    }

    private static JsonSource? OfPrinted(SourceText text, bool takesBareLines)
    {
        if (InputException.Within(text.Name, () => PrintedText.Parse(text, takesBareLines)) is not { } printed)
            return null;
        var json = SourceText.Of(text.Name, printed.Value.ToJson(), text.Options);
        return new(json)
        {
            IsPrinted = true,
            Grouping = printed.Grouping,
            Title = printed.Title,
            CountsFromOne = printed.CountsFromOne,
            IsSingle = text.Bytes.Span.IndexOf("float32"u8) >= 0,
        };
    }

    private static bool IsNaN(JsonElement value) => JsonMarshal.GetRawUtf8Value(value).SequenceEqual("\"\u007F\""u8);

    /// <summary>
    /// Python writes these bare, which JSON does not allow. Each stand-in is a string of the same length, so places
    /// stay right.
    /// </summary>
    private static string StandIn(Match token) =>
        token.Value switch
        {
            "Infinity" => "\"inf\"   ",
            "-Infinity" => "\"-inf\"   ",
            "NaN" => "\"\u007F\"",
            var quoted => quoted,
        };

    [GeneratedRegex(
        """
            "(?>[^"\\]+|\\.)*"?|-?Infinity|NaN
            """
    )]
    private static partial Regex NotFinite();
}
