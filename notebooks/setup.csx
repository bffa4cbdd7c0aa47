#!csharp
// Each notebook's first cell imports this file.
// The check is a part of its own, so that it runs before any reference can fail.
if (!System.IO.File.Exists("../lib/ExpLqr.Notebooks.dll"))
{
    Microsoft.DotNet.Interactive.KernelInvocationContext.Current.Fail(
        Microsoft.DotNet.Interactive.KernelInvocationContext.Current.Command,
        message: "The course's library is not set up yet. In a terminal at the top of the checkout, run "
            + "`dotnet run --project src/ExpLqr.Cli -c Release -- notebooks --setup-only`, then run this cell again.\n"
            + "In a class copy, the command is `dotnet tool/explqr.dll notebooks --setup-only`.\n"
            + "A notebook has to stay in the notebooks folder, beside this file.");
}

#!csharp
#r "../lib/MathNet.Numerics.dll"
#r "../lib/Microsoft.Data.Analysis.dll"
#r "../lib/FSharp.Core.dll"
#r "../lib/DynamicObj.dll"
#r "../lib/Plotly.NET.dll"
#r "../lib/Plotly.NET.CSharp.dll"
#r "../lib/ExpLqr.Core.dll"
#r "../lib/ExpLqr.Notebooks.dll"

using System.IO;
using ExpLqr;
using ExpLqr.Notebooks;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.Data.Analysis;
using static ExpLqr.Notebooks.Shorthand;
using Fit = MathNet.Numerics.Fit;

System.Globalization.CultureInfo.DefaultThreadCurrentCulture = System.Globalization.CultureInfo.InvariantCulture;
Notebook.SetUp();
