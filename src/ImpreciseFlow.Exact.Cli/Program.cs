using ImpreciseFlow.Exact.Cli;
using ImpreciseFlow.Exact.Machine;

HugePages.Request();
Garbage.MayBeCollected = true;
return App.Run(args, Terminal.OfProcess());
