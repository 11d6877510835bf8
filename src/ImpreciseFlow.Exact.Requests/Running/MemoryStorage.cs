namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>Files by their names, on no disk.</summary>
internal sealed class MemoryStorage(IReadOnlyDictionary<string, byte[]> inputs) : IStorage
{
    private readonly Dictionary<string, byte[]> written = [];

    public IReadOnlyDictionary<string, byte[]> Written => written;

    public Stream Input => Stream.Null;

    public MemoryStream Printed { get; } = new();

    public Stream Output => Printed;

    public FileIdentity InputIdentity => new(0, 0, null);

    public FileIdentity OutputIdentity => new(0, 1, null);

    public FileIdentity Identify(string path) => FileIdentity.Named(path);

    public bool Exists(string path) => inputs.ContainsKey(path);

    public byte[] Read(string path) =>
        inputs.GetValueOrDefault(path)
        ?? throw new InputException($"{path}: no input has this name. Give it with the request.");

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
}
