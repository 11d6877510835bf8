using System.Globalization;
using System.Text;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers.Columns;
using static ImpreciseFlow.Exact.Requests.Pictures.Markup;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>
/// A plan as SVG: a table of numbers if it is small, and else shaded tiles. One drawing serves several plans, on one
/// scale of shades, so that they can be compared.
/// </summary>
internal sealed class MatrixDrawing
{
    private const double Side = 480;
    private const double Top = 24;
    private const double Margin = 12;
    private const double LetterWidth = 6.5;
    private const double SignRadius = 7;

    /// <summary>A tile with less than this share of the fullest is left blank.</summary>
    private const double Faintest = 1e-4;

    private readonly MatrixScene scene;
    private readonly Dictionary<Column, Dictionary<(int Row, int Column), (double Amount, int Arc)>> tilesOf;
    private readonly double fullest;
    private readonly double left;
    private readonly double width;
    private readonly double height;

    /// <summary>Where numbers are shown, the arcs of all those cells.</summary>
    private readonly int[] cells;

    public MatrixDrawing(MatrixScene scene, params Column[] plans)
    {
        this.scene = scene;
        tilesOf = plans.Distinct().ToDictionary(plan => plan, scene.Tiles);
        fullest = tilesOf
            .Values.SelectMany(tiles => tiles.Values)
            .Select(tile => tile.Amount)
            .Append(double.Epsilon)
            .Max();
        int labelLetters = Enumerable.Range(0, scene.Rows.Bands).Max(band => RowLabel(band).Length);
        left = Margin + LetterWidth * labelLetters + 6;
        cells = scene.ShowsNumbers ? [.. Enumerable.Range(0, scene.Network.OwnArcs).Where(scene.Shows)] : [];
        if (scene.ShowsNumbers)
        {
            var columnLabels = Enumerable
                .Range(0, scene.Columns.Bands)
                .Select(band => Clipped(scene.Columns.FirstLabel(band), 12));
            var amounts = plans.SelectMany(plan => cells.Select(arc => AmountLabel(plan, arc)));
            double forSmall = LetterWidth * cells.Select(CostLabel).Concat(columnLabels).Max(text => text.Length);
            // An amount is in larger type, and may have a cycle's sign beside it.
            double forAmounts = 8 * amounts.Select(text => text.Length).Append(2).Max() + 2 * SignRadius + 6;
            width = 10 + Math.Max(forSmall, forAmounts);
            height = 42;
            return;
        }
        double square = Side / Math.Max(scene.Rows.Bands, scene.Columns.Bands);
        // A matrix that is far from square is stretched, so that it does not shrink to a line.
        width = Math.Max(square, Side / 4 / scene.Columns.Bands);
        height = Math.Max(square, Side / 4 / scene.Rows.Bands);
    }

    public double Width => X(scene.Columns.Bands) + 2 * Margin;

    /// <param name="plan">One of those that the drawing was made for.</param>
    /// <param name="isMarked">Whether the cycle and the violations are drawn on it.</param>
    public string ToSvg(Column plan, bool isMarked)
    {
        var svg = new StringBuilder(Labels());
        svg.Append(Box("grid", 0, 0, scene.Rows.Bands, scene.Columns.Bands));
        svg.Append(scene.ShowsNumbers ? Numbers(plan) : Shades(plan));
        if (isMarked)
            svg.Append(Broken()).Append(Cycle(plan));
        var (rows, columns, _) = scene.Network.Question.Matrix!;
        return Svg(Width, Y(scene.Rows.Bands) + Margin, $"A matrix of {rows.Count} × {columns.Count}.", svg.ToString());
    }

    private static string Group(string style, string details, string content) =>
        $"<g class=\"{style}\"><title>{Escape(details)}</title>{content}</g>\n";

    private static string AmountLabel(Column plan, int arc) => Brief.Of(plan[arc], mostLetters: 6);

    private double X(double band) => left + width * band;

    private double Y(double band) => Top + height * band;

    private string RowLabel(int band) => Clipped(scene.Rows.FirstLabel(band), 14);

    private string CostLabel(int arc) =>
        scene.Network.IsForbidden(arc) ? "forbidden" : $"at {Brief.CostOf(scene.Problem, arc, mostLetters: 6)}";

    private string Box(string style, double row, double column, int rows = 1, int columns = 1, string more = "") =>
        $"<rect class=\"{style}\" x=\"{Px(X(column))}\" y=\"{Px(Y(row))}\" width=\"{Px(width * columns)}\" "
        + $"height=\"{Px(height * rows)}\"{more}/>";

    private string Shade(int row, int column, double amount)
    {
        // Numbers must stay legible on it.
        double darkest = scene.ShowsNumbers ? 45 : 100;
        int percent = (int)(darkest * (0.1 + 0.9 * Math.Sqrt(amount / fullest)));
        return Box("solid", row, column, more: $" fill-opacity=\"{percent}%\"");
    }

    /// <summary>As many as have room.</summary>
    private string Labels()
    {
        var svg = new StringBuilder();
        for (int band = 0; band < scene.Rows.Bands; band += MatrixAxis.RoundStep(16 / height))
        {
            svg.Append(
                Group("line", scene.Rows.Range(band), Label(left - 6, Y(band + 0.5), RowLabel(band), "small end"))
            );
        }
        string ColumnLabel(int band) => Clipped(scene.Columns.FirstLabel(band), 12);
        double widest =
            LetterWidth * Enumerable.Range(0, scene.Columns.Bands).Max(band => ColumnLabel(band).Length) + 8;
        for (int band = 0; band < scene.Columns.Bands; band += MatrixAxis.RoundStep(widest / width))
        {
            svg.Append(
                Group("line", scene.Columns.Range(band), Label(X(band + 0.5), Top / 2, ColumnLabel(band), "small"))
            );
        }
        return svg.ToString();
    }

    private string Numbers(Column plan)
    {
        var svg = new StringBuilder();
        foreach (int arc in cells)
        {
            var (row, column) = scene.TileOf(arc);
            string content = Box("cell", row, column);
            if (tilesOf[plan].TryGetValue((row, column), out var tile))
            {
                content +=
                    Shade(row, column, tile.Amount)
                    + Label(X(column + 0.5) + SignRadius, Y(row) + 14, AmountLabel(plan, arc));
            }
            content += Label(X(column + 0.5), Y(row) + 31, CostLabel(arc), "small");
            svg.Append(Group("tile", scene.Details(arc, plan), content));
        }
        var used = cells.Select(scene.TileOf).ToHashSet();
        for (int row = 0; row < scene.Rows.Bands; row++)
        {
            foreach (
                int column in Enumerable.Range(0, scene.Columns.Bands).Where(column => !used.Contains((row, column)))
            )
            {
                svg.Append(
                    Group(
                        "tile",
                        "forbidden",
                        Box("cell", row, column) + Label(X(column + 0.5), Y(row + 0.5), "×", "small")
                    )
                );
            }
        }
        return svg.ToString();
    }

    private string Shades(Column plan)
    {
        var svg = new StringBuilder();
        foreach (
            var ((row, column), (amount, arc)) in tilesOf[plan].Where(tile => tile.Value.Amount >= Faintest * fullest)
        )
        {
            string details = scene.Details(arc, plan);
            if (scene.HasBands)
            {
                string sum = amount.ToString("G3", CultureInfo.InvariantCulture);
                string lines = $"rows {scene.Rows.Range(row)}, columns {scene.Columns.Range(column)}";
                details = $"{lines}: about {sum} in all. Most is in {details}";
            }
            svg.Append(Group("tile", details, Shade(row, column, amount)));
        }
        return svg.ToString();
    }

    /// <summary>The worst few, since rounding breaks every line a little.</summary>
    private string Broken()
    {
        const int Most = 12;
        var svg = new StringBuilder();
        foreach (var violation in scene.Violations.OrderByDescending(violation => violation.Amount.Abs()).Take(Most))
        {
            svg.Append(Group("mark", violation.Describe(scene.Network), BoxOf(violation)));
        }
        return svg.ToString();
    }

    /// <summary>
    /// An added arc takes up what one line leaves, so where that breaks a bound, the line is at fault.
    /// </summary>
    private string BoxOf(Violation violation)
    {
        int index = violation.Index;
        var (tail, head) =
            violation.Constraint == Constraint.Balance ? (index, index) : scene.Network.Ends(new(index, Forward: true));
        return (scene.Rows.Shows(tail), scene.Columns.Shows(head)) switch
        {
            (true, true) => Box("broken", scene.Rows.BandOf(tail), scene.Columns.BandOf(head)),
            (true, false) => Box("broken", scene.Rows.BandOf(tail), 0, columns: scene.Columns.Bands),
            (false, true) => Box("broken", 0, scene.Columns.BandOf(head), rows: scene.Rows.Bands),
            _ => "",
        };
    }

    /// <summary>
    /// Its cells, each with + for more or − for less. A line joins them, unless it would strike out numbers.
    /// </summary>
    private string Cycle(Column plan)
    {
        (double X, double Y) Place(Step step)
        {
            double x = X(scene.Columns.PositionOf(scene.Network.Heads[step.Arc]));
            double y = Y(scene.Rows.PositionOf(scene.Network.Tails[step.Arc]));
            return scene.ShowsNumbers ? (x - width / 2 + SignRadius + 4, y - height / 2 + 14) : (x, y);
        }

        var svg = new StringBuilder();
        var following = scene.Cycle.Skip(1).Concat(scene.Cycle.Take(scene.IsCycleWhole ? 1 : 0));
        foreach (var (step, next) in scene.Cycle.Zip(following))
        {
            if (scene.ShowsNumbers || !scene.Shows(step.Arc) || !scene.Shows(next.Arc))
                continue;
            var from = Place(step);
            var to = Place(next);
            svg.Append($"<path class=\"cycle\" d=\"M{Px(from.X)},{Px(from.Y)}L{Px(to.X)},{Px(to.Y)}\"/>\n");
        }
        foreach (var step in scene.Cycle.Where(step => scene.Shows(step.Arc)))
        {
            var (x, y) = Place(step);
            var (row, column) = scene.TileOf(step.Arc);
            string frame = scene.ShowsNumbers ? Box("cycle", row, column) : "";
            string sign =
                $"<circle cx=\"{Px(x)}\" cy=\"{Px(y)}\" r=\"{Px(SignRadius)}\"/>"
                + Label(x, y, step.Forward ? "+" : "−");
            svg.Append(
                Group(
                    "turn",
                    $"Send {(step.Forward ? "more" : "less")} in {scene.Details(step.Arc, plan)}",
                    frame + sign
                )
            );
        }
        return svg.ToString();
    }
}
