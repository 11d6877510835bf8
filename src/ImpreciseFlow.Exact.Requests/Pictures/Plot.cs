using System.Text;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>
/// A small chart. Positions are worked out in rationals, so values that differ in the thirtieth digit still come apart.
/// </summary>
internal sealed class Plot(Interval across, Interval up, double height = 260)
{
    private const double Width = 540;
    private const double Left = 84;
    private const double Right = 56;
    private const double Top = 30;
    private const double Bottom = 48;

    private readonly StringBuilder body = new();

    /// <summary>The range of some values, with a little room round them.</summary>
    public static Interval Around(IEnumerable<Rational> values)
    {
        var range = Interval.FromEnds(values.Min(), values.Max());
        return Interval.FromCenter(range.Center, range.Width.IsZero ? 1 : range.Width * 11 / 10);
    }

    public double X(Rational value) => Left + Share(value, across) * (Width - Left - Right);

    public double Y(Rational value) => height - Bottom - Share(value, up) * (height - Top - Bottom);

    public void Line(string style, string details, params IEnumerable<(Rational X, Rational Y)> points)
    {
        string corners = string.Join(' ', points.Select(point => $"{Markup.Px(X(point.X))},{Markup.Px(Y(point.Y))}"));
        body.Append($"<polyline class=\"{style}\" points=\"{corners}\">{Tooltip(details)}</polyline>\n");
    }

    public void Box(string style, string details, Interval span, Rational top) =>
        Line(style, details, (span.Min, up.Min), (span.Min, top), (span.Max, top), (span.Max, up.Min));

    public void Dot(string style, string details, Rational x, Rational y, int radius)
    {
        string center = $"cx=\"{Markup.Px(X(x))}\" cy=\"{Markup.Px(Y(y))}\"";
        body.Append($"<circle class=\"{style}\" {center} r=\"{radius}\">{Tooltip(details)}</circle>\n");
    }

    public void Say(double x, double y, string text, string style) => body.Append(Markup.Label(x, y, text, style));

    /// <summary>Adds the axes, with those of the ticks that have room, the earlier ones first.</summary>
    public string ToSvg(string xName, IEnumerable<Rational> xTicks, string yName, IEnumerable<Rational> yTicks)
    {
        double floor = height - Bottom;
        body.Append($"<path class=\"axis\" d=\"M{Left},{Top - 6}V{floor}H{Width - Right}\"/>\n");
        foreach (var (x, text) in Spaced(xTicks, across, X, text => 7 * text.Length + 8))
        {
            body.Append($"<path class=\"axis\" d=\"M{Markup.Px(x)},{floor}v5\"/>")
                .Append(Markup.Label(x, floor + 15, text, "small"));
        }
        foreach (var (y, text) in Spaced(yTicks, up, Y, _ => 16))
        {
            body.Append($"<path class=\"axis\" d=\"M{Left},{Markup.Px(y)}h-5\"/>")
                .Append(Markup.Label(Left - 8, y, text, "small end"));
        }
        Say((Left + Width - Right) / 2, height - 12, xName, "");
        Say(8, 10, yName, "start");
        return Markup.Svg(Width, height, $"{yName} against {xName}", body.ToString());
    }

    private static string Tooltip(string details) => $"<title>{Markup.Escape(details)}</title>";

    private static double Share(Rational value, Interval range) => ((value - range.Min) / (2 * range.Width)).ToDouble();

    private static List<(double Place, string Text)> Spaced(
        IEnumerable<Rational> ticks,
        Interval range,
        Func<Rational, double> place,
        Func<string, double> room
    )
    {
        var largest = Rational.Max(range.Min.Abs(), range.Max.Abs());
        int digits = Math.Clamp(largest.FloorLog(10) - range.Width.FloorLog(10) + 4, 4, 11);
        List<(double Place, string Text)> kept = [];
        foreach (var tick in ticks)
        {
            double at = place(tick);
            string exact = NumberText.Readable(tick);
            string text = exact.Length <= 10 ? exact : NumberText.Rounded(tick, digits);
            if (kept.TrueForAll(other => Math.Abs(other.Place - at) > (room(text) + room(other.Text)) / 2))
                kept.Add((at, text));
        }
        return kept;
    }
}
