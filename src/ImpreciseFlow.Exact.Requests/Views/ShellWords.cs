namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>Writes a command as it could be typed into a shell.</summary>
internal static class ShellWords
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quoted));

    private static bool IsPlain(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:,=".Contains(letter));

    private static string Quoted(string word) =>
        IsPlain(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
