using System.Globalization;

namespace ExpLqr.Tests;

public class OctaveAgreementTests
{
    private const int Scripts = 2000;

    /// <summary>
    /// Prints a line for each script: the rows of K and then its entries, or "none" where there is no real K. The
    /// reader passes over a line that K does not need, so an error before K's own line does not count.
    /// </summary>
    private const string Runner = """
        function evaluate(text)
          last = strfind(text, "K = ");
          try eval(text(1:last - 1)); end
          try
            eval(text(last:end));
            if isreal(K) printf("%d%s\n", rows(K), sprintf(" %.17g", full(K).')); else disp("none"); end
          catch
            disp("none");
          end
        end
        warning("off", "all");
        for text = strsplit(fileread("scripts.txt"), "|") evaluate(text{1}); end
        """;

    /// <summary>Prints for each program the arguments of its last call of dlqr, or else its A, B, Q and R.</summary>
    private const string ProgramRunner = """
        function pose(name)
          clear -global; clear tweak idle design; setappdata(0, "call", []);
          try
            evalc(name);
            if isempty(getappdata(0, "call")) printf("names 1%s\n", sprintf(" %.17g", A, B, Q, R));
            else printf("call 1%s\n", sprintf(" %.17g", getappdata(0, "call"))); end
          catch
            disp("none");
          end
        end
        warning("off", "all");
        for name = strsplit(fileread("scripts.txt"), "|") pose(name{1}); end
        """;

    private const int Programs = 600;

    private static readonly int Seed = int.Parse(
        Environment.GetEnvironmentVariable("EXPLQR_SCRIPT_SEED") ?? "1",
        CultureInfo.InvariantCulture
    );

    [NeedsFact("octave")]
    public async Task A_random_script_gives_the_numbers_of_Octave_or_is_refused()
    {
        var writer = new RandomScripts(new(Seed));
        string[] scripts = [.. Enumerable.Range(0, Scripts).Select(_ => writer.Next())];
        using var folder = new TempFolder();
        string[] lines = await RunOctave(folder, Runner, scripts);

        var results = scripts
            .Zip(lines, (script, line) => (Script: script, Ours: Followed(script), Octave: Printed(line)))
            .ToList();
        var followed = results.FindAll(result => result.Ours is not null);
        var misread = followed.FindAll(result => !Agree(result.Ours, result.Octave));
        Assert.True(
            misread.Count == 0,
            string.Join('\n', misread.Take(5).Select(result => $"{result.Script}{result.Ours}{result.Octave}"))
        );

        // Refusing everything would agree too.
        Assert.True(
            followed.Count > 0.75 * results.Count(result => result.Octave is not null),
            $"Only {followed.Count} were followed."
        );
        Assert.True(followed.Count > Scripts / 2, $"Only {followed.Count} were followed.");
    }

    [NeedsFact("octave")]
    public async Task A_random_program_gives_the_problem_of_Octave_or_is_refused()
    {
        var writer = new RandomPrograms(new(Seed));
        string[] programs = [.. Enumerable.Range(0, Programs).Select(_ => writer.Next())];
        using var folder = new TempFolder();
        foreach ((string name, string text) in RandomPrograms.OtherFiles)
        {
            folder.Write(name, text);
        }

        for (int index = 0; index < Programs; index++)
        {
            folder.Write($"program{index}.m", programs[index]);
        }

        string[] lines = await RunOctave(folder, ProgramRunner, [.. programs.Select((_, index) => $"program{index}")]);

        // Where Octave stops at an error, or runs none of the calls that the text has, it poses no problem.
        var posed = Enumerable
            .Range(0, Programs)
            .Where(index =>
                lines[index].StartsWith(programs[index].Contains("dlqr") ? "call " : "names ", StringComparison.Ordinal)
            )
            .Select(index =>
                (
                    Text: programs[index],
                    Ours: Posed(folder.At($"program{index}.m")),
                    Octave: Printed(lines[index].Split(' ', 2)[1])
                )
            )
            .ToList();
        var followed = posed.FindAll(result => result.Ours is not null);
        var misread = followed.FindAll(result => !Agree(result.Ours, result.Octave));
        Assert.True(
            misread.Count == 0,
            string.Join('\n', misread.Take(3).Select(result => $"{result.Text}{result.Ours}{result.Octave}"))
        );

        // Refusing everything would agree too.
        Assert.True(followed.Count > Programs / 4, $"Only {followed.Count} of {posed.Count} were followed.");
    }

    /// <summary>The line that a runner prints for each of some texts.</summary>
    private static async Task<string[]> RunOctave(TempFolder folder, string runner, string[] texts)
    {
        folder.Write("scripts.txt", string.Join('|', texts));
        var start = Tool.Program(
            Installed.Get("octave"),
            "--no-gui",
            "--quiet",
            "--norc",
            folder.Write("runner.m", $"1;\n{runner}")
        );
        start.WorkingDirectory = folder.Root;
        string[] lines = (await Tool.Run(start)).Output.ReplaceLineEndings("\n").TrimEnd().Split('\n');
        Assert.Equal(texts.Length, lines.Length);
        return lines;
    }

    private static Matrix<double> Posed(string path)
    {
        try
        {
            LqrProblem problem = ProblemFile.Load(path, note: _ => { });
            return Rows([
                problem.Plant.A[0, 0],
                problem.Plant.B[0, 0],
                problem.Weights.Q[0, 0],
                problem.Weights.R[0, 0],
            ]);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static bool Agree(Matrix<double> ours, Matrix<double> octave) =>
        octave is not null
        && (ours.RowCount, ours.ColumnCount) == (octave.RowCount, octave.ColumnCount)
        && (ours - octave).LargestEntry() <= 1e-7 * (1 + octave.LargestEntry());

    private static Matrix<double> Printed(string line)
    {
        double[] numbers = [.. line.Split(' ').Select(word => NumberText.Value(word) ?? double.NaN)];
        return numbers.All(double.IsFinite) ? numbers[1..].ToMatrix((int)numbers[0]) : null;
    }

    private static Matrix<double> Followed(string script)
    {
        try
        {
            return MatlabScript.TryRead(script, _ => { }).Find("K").Read();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
