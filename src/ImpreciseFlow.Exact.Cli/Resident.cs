using System.Collections.Concurrent;
using System.Text;
using ImpreciseFlow.Exact.Machine;
using ImpreciseFlow.Exact.Requests;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Cli;

/// <summary>
/// Answers the Python module's requests over two pipes, each on a new <see cref="MemoryHost"/>.
/// <para>
/// A message is a count of parts, and then each part's length and bytes. Both numbers have 32 bits, the least byte
/// first. A request has its words, parted by zero bytes, and then each input's name and content. A reply has the exit
/// code, the output and the lines that were said, and then each written file's name and content. An empty reply says
/// that the request needs a machine, and so a process of its own.
/// </para>
/// </summary>
internal static class Resident
{
    public const string Word = "--serve-python";

    /// <summary>Below this, starting a thread takes longer than the work that it would share.</summary>
    private const int LeastBytesForThreads = 1 << 16;

    /// <summary>
    /// Returns as soon as the input ends, even in the midst of a request, since nobody waits for that.
    /// </summary>
    public static void Serve(Stream input, Stream output)
    {
        var requests = new BlockingCollection<byte[][]>();
        new Thread(() => Answer(requests, output)) { IsBackground = true }.Start();
        using var reader = new BinaryReader(new BufferedStream(input, 1 << 16));
        while (Read(reader) is { } request)
            requests.Add(request);
    }

    public static byte[][] Reply(byte[][] request)
    {
        string[] words = Encoding.UTF8.GetString(request[0]).Split('\0');
        var inputs = request[1..].Chunk(2).ToDictionary(file => Encoding.UTF8.GetString(file[0]), file => file[1]);
        var host = new MemoryHost(inputs) { Spelling = Spelling.Python };
        bool isSmall = inputs.Values.Sum(bytes => (long)bytes.Length) < LeastBytesForThreads;
        var exit = isSmall ? Chunks.WithoutThreads(() => Request.Run(words, host)) : Request.Run(words, host);
        if (host.HasLackedMachine)
            return [];
        var files = host.Files.Written.SelectMany(file => (byte[][])[Encoding.UTF8.GetBytes(file.Key), file.Value]);
        return
        [
            [(byte)exit],
            host.Files.Printed.ToArray(),
            Encoding.UTF8.GetBytes(string.Join('\n', host.Said)),
            .. files,
        ];
    }

    private static void Answer(BlockingCollection<byte[][]> requests, Stream output)
    {
        var writer = new BinaryWriter(new BufferedStream(output, 1 << 16));
        foreach (byte[][] request in requests.GetConsumingEnumerable())
        {
            byte[][] reply = Reply(request);
            writer.Write(reply.Length);
            foreach (byte[] part in reply)
            {
                writer.Write(part.Length);
                writer.Write(part);
            }
            writer.Flush();
        }
    }

    /// <summary>Null at the end of the input.</summary>
    private static byte[][]? Read(BinaryReader reader)
    {
        try
        {
            byte[][] parts = new byte[reader.ReadInt32()][];
            for (int index = 0; index < parts.Length; index++)
            {
                parts[index] = GC.AllocateUninitializedArray<byte>(reader.ReadInt32());
                reader.BaseStream.ReadExactly(parts[index]);
            }
            return parts;
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }
}
