using System.Text;
using System.Text.Unicode;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Text;

/// <summary>
/// A named input as UTF-8 without a byte-order mark, however it was saved. The one place that decodes files.
/// </summary>
internal sealed class SourceText(string name, ReadOnlyMemory<byte> bytes, ReadOptions options)
{
    public string Name => name;

    public ReadOnlyMemory<byte> Bytes => bytes;

    public ReadOptions Options => options;

    /// <summary>The first few thousand characters, to tell the format by.</summary>
    public string Start => Encoding.UTF8.GetString(bytes.Span[..Math.Min(bytes.Length, 4096)]);

    public static SourceText Of(string name, string text, ReadOptions options) =>
        Decode(name, Encoding.UTF8.GetBytes(text), options);

    public static SourceText Decode(string name, byte[] raw, ReadOptions options)
    {
        var head = raw.AsSpan(0, Math.Min(raw.Length, 512));
        if (
            head is [0x1F, 0x8B, ..] or [0xFD, 0x37, 0x7A, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x50, 0x4B, 3, 4, ..]
        )
        {
            throw new InputException(
                $"{name}: this file is compressed. Unpack it, or pipe it in and give - as its name."
            );
        }
        if (WideEncoding(head) is { } wide)
            raw = Encoding.Convert(wide, Encoding.UTF8, raw);
        else if (!Utf8.IsValid(raw))
            raw = FromCodePage(name, raw, options);

        var text = raw.AsMemory();
        while (text.Span.StartsWith(Encoding.UTF8.Preamble))
            text = text[3..];
        // Old DOS tools end a file with Ctrl+Z.
        text = text.TrimEnd((byte)0x1A);
        if (text.Span[..Math.Min(text.Length, 1 << 16)].Contains((byte)0))
        {
            throw new InputException(
                $"{name}: this is not a text file. Save it as DIMACS, JSON, CSV, .xlsx, .npy or .npz."
            );
        }
        ReplaceLoneCarriageReturns(text.Span);
        if (text.Span.IndexOfAnyExcept(" \t\r\n"u8) < 0)
            throw new InputException($"{name}: the file is empty. Check the path, and the program that wrote it.");
        return new(name, text, options);
    }

    /// <summary>The text from an offset on. The lines above it are left empty, so that places stay right.</summary>
    public SourceText From(int offset)
    {
        var lineFeeds = Enumerable.Repeat((byte)'\n', bytes.Span[..offset].Count((byte)'\n'));
        byte[] rest = [.. lineFeeds, .. bytes.Span[offset..]];
        return new(name, rest, options);
    }

    /// <summary>Such as "lanes.min, line 7", for a byte's offset.</summary>
    public string Place(int offset) => $"{name}, line {bytes.Span[..offset].Count((byte)'\n') + 1}";

    public void Note(string message) => options.Note?.Invoke($"{name}: {message}");

    public override string ToString() => Encoding.UTF8.GetString(bytes.Span);

    private static void ReplaceLoneCarriageReturns(Span<byte> text)
    {
        for (int at = text.IndexOf((byte)'\r'); at >= 0; at = text.IndexOf((byte)'\r'))
        {
            if (text[(at + 1)..] is not [(byte)'\n', ..])
                text[at] = (byte)'\n';
            text = text[(at + 1)..];
        }
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static byte[] FromCodePage(string name, byte[] raw, ReadOptions options)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(options.Encoding ?? "windows-1252");
        if (options.Encoding?.ToLowerInvariant() is "latin1" or "latin-1" or "iso-8859-1")
            encoding ??= Encoding.Latin1;
        if (encoding is null)
        {
            throw new InputException(
                $"{name}: the file is not UTF-8, and {InputException.Quote(options.Encoding)} is no known code page. "
                    + $"Give one such as {Setting.Encoding.Is("windows-1250")}, or shift_jis."
            );
        }

        if (options.Encoding is null)
        {
            options.Note?.Invoke(
                $"{name}: the file is not UTF-8, so it is read as windows-1252. "
                    + $"If names look wrong, give {Setting.Encoding}."
            );
        }
        return Encoding.Convert(encoding, Encoding.UTF8, raw);
    }
}
