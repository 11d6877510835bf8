using ImpreciseFlow.Exact.Cli;
using ImpreciseFlow.Exact.Machine;

HugePages.Request();
Garbage.MayBeCollected = true;
if (args is [Resident.Word])
{
    Resident.Serve(Console.OpenStandardInput(), Console.OpenStandardOutput());
    return 0;
}
return App.Run(args, Terminal.OfProcess());
