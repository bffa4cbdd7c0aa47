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

    [NeedsFact("octave")]
    public async Task A_random_script_gives_the_numbers_of_Octave_or_is_refused()
    {
        int seed = int.Parse(
            Environment.GetEnvironmentVariable("EXPLQR_SCRIPT_SEED") ?? "1",
            CultureInfo.InvariantCulture
        );
        var writer = new RandomScripts(new(seed));
        string[] scripts = [.. Enumerable.Range(0, Scripts).Select(_ => writer.Next())];
        using var folder = new TempFolder();
        folder.Write("scripts.txt", string.Join('|', scripts));
        var start = Tool.Program(
            Installed.Get("octave"),
            "--no-gui",
            "--quiet",
            "--norc",
            folder.Write("runner.m", $"1;\n{Runner}")
        );
        start.WorkingDirectory = folder.Root;
        string[] lines = (await Tool.Run(start)).Output.ReplaceLineEndings("\n").TrimEnd().Split('\n');
        Assert.Equal(Scripts, lines.Length);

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
