namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>Where the files of a request are. What goes wrong is an <see cref="InputException"/>.</summary>
internal interface IStorage
{
    Stream Input { get; }

    Stream Output { get; }

    FileIdentity InputIdentity { get; }

    FileIdentity OutputIdentity { get; }

    FileIdentity Identify(string path);

    bool Exists(string path);

    byte[] Read(string path);

    /// <summary>Writes a file whole, or not at all.</summary>
    void Write(string path, Action<Stream> write);

    void Delete(string path);

    void MakeFolder(string path);
}
