using System.Text;

namespace ExpLqr.Tests;

/// <summary>
/// Damaged input gives a result or a refusal. Any other exception fails the test, and a hang stalls it.
/// </summary>
public sealed class ReaderFuzzTests
{
    private static readonly string[] Pieces =
    [
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "\r",
        "\"",
        "\"\"",
        "[",
        "]",
        "{",
        "}",
        ":",
        "#",
        "%",
        "-",
        ".",
        "e",
        "0",
        "1",
        "0,1",
        "\\",
        "\\ud800",
        "'",
        "e308",
        "e-320",
        "e150",
        "e-150",
        "NaN",
        "null",
        "[]",
        "...",
        "sep=;\n",
        "x",
        "\0",
        "\u2212",
        "\uFEFF",
        "//",
        "/*",
        "=",
        "(",
        ")",
        "*",
        "%{\n",
        "if ",
        "end\n",
        "A",
        "K =",
        "eye(",
        "# name: A\n",
        "Column 1\n",
        "×",
        "9999999999",
    ];

    [Theory]
    [InlineData("problems/all-keys.json", "problems/all-keys.json")]
    [InlineData("problems/octave-jsonencode.json", "problems/octave-jsonencode.json")]
    [InlineData("problems/pandas-to-csv", "problems/pandas-to-csv/A.csv")]
    [InlineData("problems/pandas-decimal-comma", "problems/pandas-decimal-comma/B.csv")]
    [InlineData("problems/continuous", "problems/continuous/R.csv")]
    [InlineData("problems/motor", "problems/motor/parameters.csv")]
    public void A_damaged_problem_is_solved_or_refused(string problem, string victim)
    {
        using var folder = new TempFolder();
        string stored = Repo.TestData("Formats", "v1");
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(Path.Combine(stored, victim))))
        {
            folder.Write(Path.GetRelativePath(stored, file), File.ReadAllText(file));
        }

        Fuzz(File.ReadAllBytes(folder.At(victim)), 400, bytes =>
        {
            Replace(folder.At(victim), bytes);
            return ProblemFile.Load(folder.At(problem), note: Ignore).OptimalGain;
        });
    }

    [Theory]
    [InlineData("octave-v6.mat")]
    [InlineData("octave-v7.mat")]
    [InlineData("octave-text.txt")]
    [InlineData("numpy.npz")]
    [InlineData("pandas.xlsx")]
    [InlineData("script.m")]
    public void A_damaged_model_is_read_or_refused(string name)
    {
        using var folder = new TempFolder();
        Fuzz(File.ReadAllBytes(Repo.TestData("Formats", "saved", name)), 1000, bytes => Plant(folder.At(name), bytes));
    }

    /// <summary>
    /// A checksum catches damage to an archive, so here the damage is packed with a checksum of its own.
    /// </summary>
    [Theory]
    [InlineData("numpy.npz", "A.npy")]
    [InlineData("pandas.xlsx", "xl/worksheets/sheet2.xml")]
    [InlineData("pandas.xlsx", "xl/workbook.xml")]
    public void A_damaged_member_of_an_archive_is_read_or_refused(string name, string victim)
    {
        using var folder = new TempFolder();
        var members = BinaryWriters.Unzip(Repo.TestData("Formats", "saved", name));
        Fuzz(members.Single(member => member.Name == victim).Content, 300, bytes =>
            Plant(
                folder.At(name),
                BinaryWriters.Zip(members.Select(member => member.Name == victim ? (victim, bytes) : member))
            )
        );
    }

    [Theory]
    [InlineData("Title\n,0,1\n0,1.5,2\n1,3,4\n")]
    [InlineData("a;b\nu;1,5;2\n")]
    [InlineData("0 1\n0 2.5 3\n")]
    [InlineData("[[1, 2], [3, 4]]")]
    [InlineData("{\"gain\": [[1, 2]]}")]
    [InlineData("K =\n 1.0e+03 *\n Columns 1 through 2\n 1 2\n Column 3\n 3\n")]
    [InlineData("2×2 Matrix{Float64}:\n 1.0 ⋅\n 3.0 4.0\n")]
    [InlineData("K = np.array([[1., 2.],\n [3., 4.]], dtype=float).T")]
    [InlineData("K = -2 * diag([1 2])' / 4;")]
    public void A_damaged_gain_file_is_read_or_refused(string text)
    {
        using var folder = new TempFolder();
        Fuzz(Encoding.UTF8.GetBytes(text), 1000, bytes =>
        {
            Replace(folder.At("K"), bytes);
            return MatrixFile.FileOrText("--gain", folder.At("K"), MatrixFile.GainNames, new(Ignore), infinite: false);
        });
    }

    [Fact]
    public void Damaged_matrix_text_is_read_or_refused() =>
        Fuzz([.. "K = [1 0.1; -2, 1e3]';"u8], 5000, bytes => MatrixText.Parse(Encoding.UTF8.GetString(bytes)));

    [Fact]
    public void A_long_run_of_any_piece_is_read_or_refused()
    {
        using var folder = new TempFolder();
        string[] frames = ["1,~2", "[1 ~2]", "{\"gain\": ~}", "x = 1;\nK = ~", "K =\n~"];
        Assert.All(
            Pieces.SelectMany(piece =>
                frames.Select(frame => frame.Replace("~", string.Concat(Enumerable.Repeat(piece, 100_000))))
            ),
            text => IsRead(() => MatrixFile.Load(folder.Write("K", text)))
        );
    }

    private static void Ignore(string note) { }

    private static Matrix<double> Plant(string path, byte[] bytes)
    {
        Replace(path, bytes);
        return ProblemFile.Load(path, note: Ignore).Plant.A;
    }

    private static void Fuzz(byte[] sound, int rounds, Func<byte[], Matrix<double>> read)
    {
        var random = new Random(sound.Length);
        int accepted = 0;
        for (int round = 0; round < rounds; round++)
        {
            List<byte> bytes = [.. sound];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(bytes.Count + 1);

                // Binary formats count their bytes, so only a change in place gets far into them.
                if (at < bytes.Count && sound.Contains((byte)0) && random.Next(4) > 0)
                {
                    bytes[at] = (byte)random.Next(256);
                    continue;
                }

                bytes.RemoveRange(at, Math.Min(random.Next(20) == 0 ? int.MaxValue : random.Next(3), bytes.Count - at));
                bytes.InsertRange(
                    at,
                    random.Next(8) == 0
                        ? [(byte)random.Next(256)]
                        : Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)])
                );
            }

            var error = Record.Exception(() => accepted += IsRead(() => read([.. bytes])) ? 1 : 0);
            Assert.True(error is null, $"{Encoding.UTF8.GetString([.. bytes])}\n{error}");
        }

        Assert.InRange(accepted, 1, rounds - 1);
    }

    /// <summary>Some file systems flush a file that is overwritten, which a new one spares.</summary>
    private static void Replace(string path, byte[] bytes)
    {
        File.Delete(path);
        File.WriteAllBytes(path, bytes);
    }

    private static bool IsRead(Func<Matrix<double>> read)
    {
        try
        {
            Assert.True(read().IsFinite());
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
