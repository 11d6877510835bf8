namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>What the ending of a file's name promises to whoever opens it.</summary>
internal static class Endings
{
    public const string Csv = ".csv";
    public const string Workbook = ".xlsx";
    public const string Json = ".json";

    private static readonly string[] Pages = [".html", ".htm"];
    private static readonly string[] Tables = [Csv, Workbook, ".tsv", ".xls", ".xlsm", ".ods", ".parquet"];
    private static readonly string[] Others = [Json, ".npy", ".npz", ".xml", ".svg", ".png", ".pdf", ".docx", ".zip"];

    public static string Of(string? path) => Path.GetExtension(path ?? "").ToLowerInvariant();

    public static bool IsPage(string ending) => Pages.Contains(ending);

    /// <summary>Whether it names a format, so that plain words must not be written there.</summary>
    public static bool IsFormat(string ending) => IsPage(ending) || Tables.Contains(ending) || Others.Contains(ending);
}
