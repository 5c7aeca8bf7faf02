using OccuHealth.Service.Commands;

return await CommandLine.RunAsync(args, Terminal.OfProcess());
