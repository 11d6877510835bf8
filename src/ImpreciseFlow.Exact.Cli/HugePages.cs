using System.Runtime.InteropServices;

namespace ImpreciseFlow.Exact.Cli;

/// <summary>
/// Asks Linux to back the heap's large arrays with 2 MB pages. With 4 kB pages, a third of a large solve goes on
/// page faults and address translation. It is advice only: if it is refused, or misses the heap, nothing changes.
/// </summary>
internal static class HugePages
{
    private const int AdviseHugePage = 14;
    private const long PageSize = 1 << 21;

    public static void Request()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
            return;
        // The collector reserves one long range of addresses, and hands it out upwards from about here.
        var first = GCHandle.Alloc(GC.AllocateUninitializedArray<byte>(100_000), GCHandleType.Pinned);
        _ = madvise((nint)(first.AddrOfPinnedObject() & -PageSize), unchecked((nint)(32L << 30)), AdviseHugePage);
        first.Free();
    }

    [DllImport("libc")]
    private static extern int madvise(nint address, nint length, int advice);
}
