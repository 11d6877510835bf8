namespace ImpreciseFlow.Exact.Solving;
internal static class Tune
{
    public static int Get(string name, int d) => Environment.GetEnvironmentVariable(name) is { } s ? int.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : d;
    public static readonly int Min = Get("MIN", 32);
    static readonly bool On = Get("V", 0) > 0;
    static readonly DateTime Start = On ? DateTime.UtcNow : default;
    public static void Log(string s) { if (On) Console.Error.WriteLine($"{(DateTime.UtcNow - Start).TotalMilliseconds,7:F1} {s}"); }
}
