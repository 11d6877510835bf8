namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>Equal for all names of one file: its device and its number where those are known, else its path.</summary>
internal readonly record struct FileIdentity(ulong Device, ulong Number, string? Path)
{
    public static FileIdentity Named(string name) => new(0, 0, name);
}
