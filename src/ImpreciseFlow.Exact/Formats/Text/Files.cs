using ImpreciseFlow.Exact.Machine;

namespace ImpreciseFlow.Exact.Formats.Text;

/// <summary>
/// Reads files within the limit, and writes them whole or not at all. Failures become errors that name the file.
/// </summary>
internal static class Files
{
    /// <summary>Held while a file is half written. Whoever ends the process early takes it first.</summary>
    public static readonly Lock Writing = new();

    private const int MostLinks = 40;

    public static byte[] Read(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            if (!stream.CanSeek || stream.Length == 0)
                return Read(stream, path);
            long length = stream.Length;
            if (length > Limits.FileBytes)
                throw TooLarge(path);
            byte[] bytes = GC.AllocateUninitializedArray<byte>((int)length);
            Chunks.Run(Chunks.For(bytes.Length), (piece, count) =>
            {
                var (start, end) = Chunks.Range(piece, count, bytes.Length);
                while (start < end)
                {
                    int read = RandomAccess.Read(stream.SafeFileHandle, bytes.AsSpan(start, end - start), start);
                    if (read == 0)
                        throw new IOException("It shrank while it was read.");
                    start += read;
                }
            });
            return bytes;
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw new InputException($"{path}: cannot be read. {Explain(error, path)}");
        }
    }

    public static byte[] Read(Stream stream, string name)
    {
        var collected = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
        {
            if (collected.Length + read > Limits.FileBytes)
                throw TooLarge(name);
            collected.Write(buffer, 0, read);
        }
        return collected.ToArray();
    }

    /// <summary>The matching files in a folder and below it, in the same order on every machine.</summary>
    public static string[] Below(string folder, string pattern)
    {
        if (!Directory.Exists(folder))
            throw new InputException($"{folder}: there is no such folder. Check the path.");
        var depth = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 };
        return [.. Directory.EnumerateFiles(folder, pattern, depth).Order(StringComparer.Ordinal)];
    }

    public static void Write(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            if (OpenIfNotOrdinary(path) is { } device)
            {
                using (device)
                    write(device);
                return;
            }
            lock (Writing)
                Replace(RealPath(path), write);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw new InputException($"{path}: cannot be written. {Explain(error, path)}");
        }
    }

    /// <summary>Makes a folder of files appear at once. One that is there already is left as it is.</summary>
    public static void WriteFolder(string folder, IEnumerable<(string Name, string Text)> files)
    {
        string partial = Path.Combine(
            Path.GetDirectoryName(Path.GetFullPath(folder))!,
            $".iflow-{Path.GetRandomFileName()}"
        );
        lock (Writing)
        {
            try
            {
                Directory.CreateDirectory(partial);
                foreach (var (name, text) in files)
                    File.WriteAllText(Path.Combine(partial, name), text);
                Directory.Move(partial, folder);
            }
            catch (Exception error) when (IsFileError(error))
            {
                if (Directory.Exists(partial))
                    Directory.Delete(partial, recursive: true);
                if (!Directory.Exists(folder))
                    throw new InputException($"{folder}: cannot be written. {Explain(error, folder)}");
            }
        }
    }

    /// <summary>Where a path leads, through every link in it. The file need not exist.</summary>
    public static string RealPath(string path)
    {
        int links = 0;
        string Follow(string folder, string rest)
        {
            string root = Path.GetPathRoot(rest)!;
            string reached = root == "" ? folder : root;
            foreach (string name in rest[root.Length..].Split(['/', Path.DirectorySeparatorChar]))
            {
                string next = Path.GetFullPath(Path.Join(reached, name));
                string? target = new FileInfo(next).LinkTarget;
                if (target is not null && ++links > MostLinks)
                    throw new IOException("Its links lead in a circle.");
                reached = target is null ? next : Follow(reached, target);
            }
            return reached;
        }
        return Follow("", Path.GetFullPath(path));
    }

    public static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException { ParamName: "path" or "fileName" };

    public static string Explain(Exception error, string path) =>
        error switch
        {
            _ when Directory.Exists(path) => "It is a folder: name a file.",
            FileNotFoundException => "There is no such file: check the path.",
            DirectoryNotFoundException => "Its folder does not exist: check the path.",
            UnauthorizedAccessException => "Permission is denied: check its rights, or choose another place.",
            _ => $"{error.Message.Split(" : ")[0].TrimEnd('.')}. Check the path and the free space.",
        };

    /// <summary>Devices and pipes are written in place: renaming a file over one would destroy it.</summary>
    private static FileStream? OpenIfNotOrdinary(string path)
    {
        if (!File.Exists(path))
            return null;
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        string target = new FileInfo(path).LinkTarget ?? Path.GetFullPath(path);
        bool isDevice =
            target.StartsWith("/proc/", StringComparison.Ordinal)
            || Path.GetDirectoryName(target) is "/dev" or "/dev/fd";
        if (isDevice || !stream.CanSeek)
            return stream;
        stream.Dispose();
        return null;
    }

    private static void Replace(string path, Action<Stream> write)
    {
        string partial = Path.Combine(Path.GetDirectoryName(path)!, $".iflow-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
                write(stream);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
                File.SetUnixFileMode(partial, File.GetUnixFileMode(path));
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }

    private static InputException TooLarge(string name) =>
        new($"{name}: the file is past the limit of {Limits.FileBytes} bytes. Split the problem.");
}
