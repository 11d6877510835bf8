namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>Files by their names, on no disk.</summary>
internal sealed class MemoryStorage(IReadOnlyDictionary<string, byte[]> inputs) : IStorage
{
    private readonly Dictionary<string, byte[]> written = [];

    public IReadOnlyDictionary<string, byte[]> Written => written;

    public bool HasLackedFile { get; private set; }

    public Stream Input => Stream.Null;

    public MemoryStream Printed { get; } = new();

    public Stream Output => Printed;

    public FileIdentity InputIdentity => new(0, 0, null);

    public FileIdentity OutputIdentity => new(0, 1, null);

    /// <summary>A full path means the disk, for a result as much as for an input.</summary>
    public FileIdentity Identify(string path) =>
        Path.IsPathRooted(path) && !Exists(path) ? throw Lacking(path) : FileIdentity.Named(path);

    public bool Exists(string path) => inputs.ContainsKey(path);

    public byte[] Read(string path) => inputs.GetValueOrDefault(path) ?? throw Lacking(path);

    public void Write(string path, Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        written[path] = stream.ToArray();
    }

    public void Delete(string path) => written.Remove(path);

    public void MakeFolder(string path)
    {
        // A folder is only the beginning of some names.
    }

    private InputException Lacking(string path)
    {
        HasLackedFile = true;
        return new($"{path}: no input has this name. Give it with the request.");
    }
}
