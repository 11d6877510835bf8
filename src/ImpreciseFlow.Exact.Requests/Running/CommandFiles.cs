using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Requests.Views;

namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>
/// The files of one run. Its outputs are reserved before it starts, and its inputs are read before it writes. So a
/// result that would destroy an input or another result is refused while nothing has been written.
/// </summary>
internal sealed class CommandFiles(IStorage storage, string command)
{
    private const string Standard = "-";

    private readonly HashSet<FileIdentity> inputs = [];
    private readonly Dictionary<FileIdentity, string> outputs = [];
    private readonly Lock gate = new();
    private bool hasReadStandardInput;

    /// <summary>Whether words can be printed without running into a result or an input.</summary>
    public bool IsStandardOutputFree => !outputs.ContainsKey(StandardOutput) && !inputs.Contains(StandardOutput);

    private FileIdentity StandardInput => storage.InputIdentity;

    private FileIdentity StandardOutput => storage.OutputIdentity;

    /// <summary>Sets a file aside for one result, or standard output for <c>-</c>.</summary>
    public void Reserve(string path)
    {
        var identity = path == Standard ? StandardOutput : Identity(path);
        string name = path == Standard ? "standard output" : path;
        if (outputs.TryAdd(identity, name))
            return;
        string alias = outputs[identity] == name ? "" : $", since {outputs[identity]} is the same file";
        throw new InputException($"{name}: two results are to go here{alias}. Give each a file of its own.");
    }

    /// <summary>Keeps every result off a file that is read, or off standard input's for <c>-</c>.</summary>
    public void Protect(string path)
    {
        var identity = path == Standard ? StandardInput : Identity(path);
        if (outputs.TryGetValue(identity, out string? output))
            throw new InputException($"{output}: this file is an input, and would be lost. Write to another.");
        lock (gate)
            inputs.Add(identity);
    }

    /// <summary>A file's bytes, or standard input's for <c>-</c>.</summary>
    public (string Name, byte[] Bytes) Read(string path)
    {
        if (path.StartsWith("--", StringComparison.Ordinal) && !storage.Exists(path))
            throw new InputException($"{path} is no option of this command. Run 'iflow {command} --help' to see them.");
        Protect(path);
        if (path != Standard)
            return (path, storage.Read(path));
        if (Interlocked.Exchange(ref hasReadStandardInput, true))
            throw new InputException("standard input can stand for one file only. Name the other.");
        return ("standard input", Files.Read(storage.Input, "standard input"));
    }

    /// <summary>Writes a file whole, or standard output for <c>-</c>. It is reserved, or in a new folder.</summary>
    public void Write(string path, Action<Stream> write)
    {
        if (path == Standard)
            Print(write);
        else
            storage.Write(path, write);
    }

    public void Write(string path, string text) => Write(path, CommandResult.Bytes(text));

    /// <summary>Removes earlier results, unless one of the request's words names one as an input.</summary>
    public void RemoveStale(IEnumerable<string> paths, IEnumerable<string> words)
    {
        string[] stale = [.. paths.Where(storage.Exists)];

        // The inputs are not read yet. No other result goes to these files, so a word that names one is an input.
        var identities = stale.Select(storage.Identify).ToHashSet();
        foreach (string word in words)
        {
            if (word == Standard || (storage.Exists(word) && identities.Contains(storage.Identify(word))))
                Protect(word);
        }
        Array.ForEach(stale, storage.Delete);
    }

    /// <summary>Made at once, so that a long search does not end in a folder that cannot be written.</summary>
    public void MakeFolder(string folder, string option = "--out")
    {
        try
        {
            storage.MakeFolder(folder);
        }
        catch (Exception error) when (Files.IsFileError(error))
        {
            throw new InputException(
                $"{option}: the folder {InputException.Quote(folder)} cannot be made. "
                    + "Check that no file has that name, and that you may write there."
            );
        }
    }

    private FileIdentity Identity(string path)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new InputException(
                "a file's name is empty or invalid. Give a path, or - for standard input or output."
            );
        }
        return storage.Identify(path);
    }

    public void Print(Action<Stream> write)
    {
        try
        {
            write(storage.Output);
            storage.Output.Flush();
        }
        catch (Exception error) when (Files.IsFileError(error))
        {
            throw new InputException($"standard output: cannot be written. {Files.Explain(error, "")}");
        }
    }
}
