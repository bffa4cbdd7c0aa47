using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ExpLqr.Benchmarks;

if (args is ["headline"])
{
    CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    Headline.Print(Path.Combine(AppContext.BaseDirectory, "data"));
    return;
}

BenchmarkRunner.Run<IteratorBenchmarks>(
    DefaultConfig
        .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        .AddDiagnoser(MemoryDiagnoser.Default),
    args
);
