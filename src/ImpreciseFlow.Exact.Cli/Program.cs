using ImpreciseFlow.Exact.Cli;
using ImpreciseFlow.Exact.Machine;
using ImpreciseFlow.Exact.Requests.Running;

HugePages.Request();
Garbage.MayBeCollected = true;
return App.Run(args, Terminal.OfProcess());
