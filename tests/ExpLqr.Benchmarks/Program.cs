using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ExpLqr.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is ["queries"])
{
    QueryTimes.Print();
    return;
}

if (args is ["headline"])
{
    Headline.Print(Path.Combine(AppContext.BaseDirectory, "data"));
    return;
}

BenchmarkRunner.Run<IteratorBenchmarks>(
    DefaultConfig
        .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        .AddDiagnoser(MemoryDiagnoser.Default),
    args
);
