using System.Globalization;
using System.Net;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>What HTML and SVG have in common: escaping, coordinates, and the style of the drawings.</summary>
internal static class Markup
{
    /// <summary>
    /// Colour is never the only sign: what is marked is also dashed or ringed. The palette is blue and orange.
    /// </summary>
    public static string FigureStyle => Resource("figure.css");

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Markup).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(SafeText.OneLine(text));

    /// <summary>The first lines of a file, as they are.</summary>
    public static string Listing(string text)
    {
        const int MostLines = 40;
        string[] lines = text.TrimEnd().Split('\n');
        var shown = lines.Take(MostLines).Select(line => Escape(Clipped(line, 200)));
        string more = lines.Length > MostLines ? $"\n… and {lines.Length - MostLines} more lines" : "";
        return $"<pre>{string.Join('\n', shown)}{more}</pre>\n";
    }

    public static string Px(double coordinate) => coordinate.ToString("0.#", CultureInfo.InvariantCulture);

    public static string Svg(double width, double height, string description, string body) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"figure\" role=\"img\" aria-label=\"{Escape(description)}\" "
        + $"width=\"{Px(width)}\" height=\"{Px(height)}\" viewBox=\"0 0 {Px(width)} {Px(height)}\">\n"
        + $"<rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n{body}</svg>\n";

    /// <summary>An SVG that is to be a file of its own needs the style inside it.</summary>
    public static string Standalone(string svg) =>
        svg.Insert(svg.IndexOf('\n') + 1, $"<style>\n{FigureStyle}</style>\n");

    public static string Label(double x, double y, string text, string style = "") =>
        $"<text class=\"{style}\" x=\"{Px(x)}\" y=\"{Px(y)}\">{Escape(text)}</text>\n";

    /// <summary>Cut to a length, between letters.</summary>
    public static string Clipped(string text, int most)
    {
        var letters = new StringInfo(text);
        return letters.LengthInTextElements > most ? letters.SubstringByTextElements(0, most - 1) + "…" : text;
    }
}
