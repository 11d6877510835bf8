using System.Runtime.InteropServices;
using System.Text;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Requests.Running;

namespace ImpreciseFlow.Exact.Cli;

/// <summary>
/// The machine's own files. On Linux an ordinary file is known by its device and its number, which hard links and open
/// streams share. Any other is known by its path.
/// </summary>
internal sealed class Disk(Terminal terminal) : IStorage
{
    private const int CurrentFolder = -100;
    private const int OfDescriptorItself = 0x1000;
    private const uint TypeAndNumber = 0x101;
    private const int TypeBits = 0xF000;
    private const int OrdinaryFile = 0x8000;
    private const int Folder = 0x4000;

    public Stream Input => terminal.Input;

    public Stream Output => terminal.Output;

    public FileIdentity InputIdentity => Behind(descriptor: 0) ?? Named("standard input");

    public FileIdentity OutputIdentity => Behind(descriptor: 1) ?? Named("standard output");

    public bool Exists(string path) => File.Exists(path);

    public byte[] Read(string path) => Files.Read(path);

    public void Write(string path, Action<Stream> write) => Files.Write(path, write);

    public void MakeFolder(string path) => Directory.CreateDirectory(path);

    public void Delete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (Files.IsFileError(error))
        {
            throw new InputException($"{path}: this earlier result cannot be removed. {Files.Explain(error, path)}");
        }
    }

    public FileIdentity Identify(string path)
    {
        string full = Path.GetFullPath(path);
        return Examine(CurrentFolder, full, flags: 0) switch
        {
            { Type: OrdinaryFile or Folder } file => new(file.Device, file.Number, null),
            // Nothing is lost on a terminal or in a pipe, which may well go by several names.
            { } => Named(full),
            null => Named(RealPathOr(full)),
        };
    }

    /// <summary>The ordinary file behind a standard stream, if there is one.</summary>
    private FileIdentity? Behind(int descriptor) =>
        terminal.IsProcess && Examine(descriptor, "", OfDescriptorItself) is { Type: OrdinaryFile } file
            ? new(file.Device, file.Number, null)
            : null;

    /// <summary>Windows and macOS usually take no notice of case.</summary>
    private static FileIdentity Named(string name) =>
        FileIdentity.Named(OperatingSystem.IsLinux() ? name : name.ToUpperInvariant());

    private static string RealPathOr(string path)
    {
        try
        {
            return Files.RealPath(path);
        }
        catch (Exception error) when (Files.IsFileError(error))
        {
            // Reading or writing it will say what is wrong.
            return path;
        }
    }

    private static Status? Examine(int folder, string path, int flags)
    {
        if (!OperatingSystem.IsLinux())
            return null;
        try
        {
            byte[] name = Encoding.UTF8.GetBytes(path + '\0');
            return statx(folder, name, flags, TypeAndNumber, out var status) == 0 ? status : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [DllImport("libc")]
    private static extern int statx(int folder, byte[] path, int flags, uint wanted, out Status status);

    /// <summary>Linux's <c>struct statx</c>, which is laid out alike on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Number;

        [FieldOffset(136)]
        public ulong Device;

        public readonly int Type => Mode & TypeBits;
    }
}
