using System.Globalization;

namespace ImpreciseFlow.Exact.Wording;

/// <summary>A setting that a message names. It is spelt as the users of the current front end give it.</summary>
internal sealed class Setting(string name, bool isSwitch = false)
{
    public static readonly Setting Admit = new("admit");
    public static readonly Setting Allow = new("allow");
    public static readonly Setting AnswerAs = new("answer-as");
    public static readonly Setting AnswerHeaders = new("answer-headers");
    public static readonly Setting Arcs = new("arcs");
    public static readonly Setting Arithmetic = new("arithmetic");
    public static readonly Setting At = new("at");
    public static readonly Setting Below = new("below");
    public static readonly Setting CheckTotal = new("check-total", isSwitch: true);
    public static readonly Setting Column = new("column");
    public static readonly Setting Coq = new("coq");
    public static readonly Setting CountFrom = new("count-from");
    public static readonly Setting Decimal = new("decimal");
    public static readonly Setting Duals = new("duals", isSwitch: true);
    public static readonly Setting Empty = new("empty");
    public static readonly Setting Encoding = new("encoding");
    public static readonly Setting Format = new("format");
    public static readonly Setting Headers = new("headers");
    public static readonly Setting Ignore = new("ignore");
    public static readonly Setting Integers = new("integers", isSwitch: true);
    public static readonly Setting Lists = new("lists");
    public static readonly Setting MaxFlow = new("max-flow", isSwitch: true);
    public static readonly Setting Maximize = new("maximize", isSwitch: true);
    public static readonly Setting Near = new("near");
    public static readonly Setting NodeIds = new("node-ids");
    public static readonly Setting Nodes = new("nodes");
    public static readonly Setting Order = new("order");
    public static readonly Setting ProblemAs = new("problem-as");
    public static readonly Setting Rank = new("rank");
    public static readonly Setting ReadAs = new("read-as");
    public static readonly Setting RelativeTo = new("relative-to");
    public static readonly Setting Report = new("report");
    public static readonly Setting Rescale = new("rescale", isSwitch: true);
    public static readonly Setting Resident = new("resident", isSwitch: true);
    public static readonly Setting Seconds = new("seconds");
    public static readonly Setting Send = new("send");
    public static readonly Setting Shape = new("shape");
    public static readonly Setting Sheet = new("sheet");
    public static readonly Setting Sink = new("sink");
    public static readonly Setting Snap = new("snap");
    public static readonly Setting Solver = new("solver");
    public static readonly Setting SolverTimeout = new("solver-timeout");
    public static readonly Setting Source = new("source");
    public static readonly Setting Strategy = new("strategy");
    public static readonly Setting Supply = new("supply");
    public static readonly Setting Surplus = new("surplus", isSwitch: true);
    public static readonly Setting Tolerance = new("tolerance");
    public static readonly Setting TotalOnly = new("total-only", isSwitch: true);
    public static readonly Setting Unique = new("unique", isSwitch: true);
    public static readonly Setting Unmatched = new("unmatched");
    public static readonly Setting Vipr = new("vipr");
    public static readonly Setting Weights = new("weights");
    public static readonly Setting Without = new("without");

    private static readonly AsyncLocal<Spelling> Current = new();

    public string Name => name;

    private string Keyword => name.Replace('-', '_');

    /// <summary>The setting of any option, such as <c>--tolerance</c>.</summary>
    public static Setting Of(string option) => new(option.TrimStart('-'));

    /// <summary>Does some work in which all settings are spelt so, on its other threads too.</summary>
    public static T Spelt<T>(Spelling spelling, Func<T> work)
    {
        var before = Current.Value;
        Current.Value = spelling;
        try
        {
            return work();
        }
        finally
        {
            Current.Value = before;
        }
    }

    /// <summary>Settings that are given together. A null is left out.</summary>
    public static string Together(params IEnumerable<string?> settings) =>
        string.Join(Current.Value == Spelling.Python ? ", " : " ", settings.OfType<string>());

    public string Is(int value) => Current.Value == Spelling.Python ? $"{Keyword}={value}" : $"--{name} {value}";

    /// <param name="value">A word, a number, or text in single quotes.</param>
    public string Is(string value)
    {
        if (Current.Value != Spelling.Python)
            return $"--{name} {value}";
        bool isLiteral = value.StartsWith('\'') || double.TryParse(value, CultureInfo.InvariantCulture, out _);
        return isLiteral ? $"{Keyword}={value}" : $"{Keyword}='{value}'";
    }

    public override string ToString()
    {
        if (Current.Value != Spelling.Python)
            return $"--{name}";
        return isSwitch ? $"{Keyword}=True" : $"`{Keyword}`";
    }
}
