using System.Runtime.InteropServices;
using System.Text;
using ImpreciseFlow.Exact.Formats.Text;

namespace ImpreciseFlow.Exact.Cli.Shell;

/// <summary>
/// Equal for all names of one file. On Linux an ordinary file is its device and its number, which hard links and open
/// streams share. Any other is its path.
/// </summary>
internal readonly record struct FileIdentity(ulong Device, ulong Number, string? Path)
{
    private const int CurrentFolder = -100;
    private const int OfDescriptorItself = 0x1000;
    private const uint TypeAndNumber = 0x101;
    private const int TypeBits = 0xF000;
    private const int OrdinaryFile = 0x8000;
    private const int Folder = 0x4000;

    public static FileIdentity Of(string path)
    {
        string full = System.IO.Path.GetFullPath(path);
        return Examine(CurrentFolder, full, flags: 0) switch
        {
            { Type: OrdinaryFile or Folder } file => new(file.Device, file.Number, null),
            // Nothing is lost on a terminal or in a pipe, which may well go by several names.
            { } => Named(full),
            null => Named(RealPathOr(full)),
        };
    }

    /// <summary>The ordinary file behind a standard stream, if there is one.</summary>
    public static FileIdentity? OfDescriptor(int descriptor) =>
        Examine(descriptor, "", OfDescriptorItself) is { Type: OrdinaryFile } file
            ? new(file.Device, file.Number, null)
            : null;

    /// <summary>Windows and macOS usually take no notice of case.</summary>
    public static FileIdentity Named(string name) =>
        new(0, 0, OperatingSystem.IsLinux() ? name : name.ToUpperInvariant());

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
