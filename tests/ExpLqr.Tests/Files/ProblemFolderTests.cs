using System.Globalization;
using System.Text;

namespace ExpLqr.Tests;

public sealed class ProblemFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("0.5,1\n0,0.5", "0\n1.5", "1,0\n0,2", "0.1", "0,-0.2")]
    [InlineData("0.5,1\n0,0.5", "0,1.5", "1,0\n0,2", "0.1", "0\n-0.2")]
    [InlineData("0,5;1\n0;0,5", "0\n1,5", "1;0\n0;2", "0,1", "0;-0,2")]
    [InlineData("0,5\t1\n0\t0,5", "B\n0\n1,5", "1\t0\n0\t2", "R\n0,1", "0\t-0,2")]
    [InlineData("0,1\n0.5,1.0\n0.0,0.5", "0\n0.0\n1.5", "0,1\n1,0\n0,2", "0\n0.1", "0,1\n0.0,-0.2")]
    [InlineData("0,0.5,1.0\n1,0.0,0.5", "0,0.0\n1,1.5", "0,1,0\n1,0,2", "0,0.1", "0,0.0,-0.2")]
    [InlineData("0,5;1\n0;0,5", "0\n1,5", "1,0\n0,2", "0,1", "0;-0,2")]
    [InlineData("0,5;1\n0;0,5", "0\n1,5", "1\n2,0", "0,1", "K0 =\n 0\n -0.2")]
    [InlineData("[0.5 1; 0 0.5]", "[0; 1.5]", "[[1, 0], [0, 2]]", "0.1", "[0 -0.2]")]
    public void The_shapes_settle_how_each_table_is_read(string a, string b, string q, string r, string gain)
    {
        Write(("a.csv", a), ("B.CSV", b), ("Q.txt", q), ("R.tsv", r), ("k0.csv", gain), ("notes.txt", "ignored"));
        var problem = Load();
        Assert.Equal((Rows([0.5, 1], [0, 0.5]), Rows([0], [1.5])), (problem.Plant.A, problem.Plant.B));
        Assert.Equal(
            (Rows([1, 0], [0, 2]), Rows([0.1]), Rows([0, -0.2])),
            (problem.Weights.Q, problem.Weights.R, problem.InitialGain)
        );
    }

    [Fact]
    public void A_scalar_plant_with_decimal_commas_is_read_and_starts_from_zero()
    {
        Write(("A.csv", "0,5"), ("B.csv", "sep=;\n1,5"), ("Q.csv", "1"), ("R.csv", "0,1"));
        var problem = Load();
        Assert.Equal(
            (Rows([0.5]), Rows([1.5]), Rows([0.1]), Rows([0])),
            (problem.Plant.A, problem.Plant.B, problem.Weights.R, problem.InitialGain)
        );
    }

    [Theory]
    [InlineData("A.csv", "0.5,1,2\n0,0.5,3", "A is 2x3")]
    [InlineData("R.csv", "1.0,2", "R is 1x2")]
    [InlineData("B.csv", "1\n0\n1", "B is 3x1, but must be 2x1")]
    [InlineData("B.csv", "0\n0\n1", "data or a numbering")]
    [InlineData("Q.csv", "0\n1", "data or a numbering")]
    [InlineData("Q.csv", "10,1", "may part two entries or mark decimals")]
    [InlineData("Q.csv", "1,2\n2,1", "Q is not positive semidefinite")]
    [InlineData("R.csv", "-1", "R is not positive definite")]
    [InlineData("K0.csv", "1,x", "line 1, column 2")]
    [InlineData("N.csv", "1\n0", "cross term")]
    [InlineData("dt.csv", "0.1", "settings.json")]
    [InlineData("settings.json", "{\"A\": 1}", "\"A\" is not known")]
    [InlineData("A.txt", "1", "Keep one")]
    public void A_refusal_names_the_file_at_fault(string name, string text, string words)
    {
        Write(("A.csv", "0.5,1\n0,0.5"), ("B.csv", "0\n1"), ("Q.csv", "1,0\n0,2"), ("R.csv", "1"), (name, text));
        AssertRefused(Load, name, words);
    }

    [Theory]
    [InlineData("0.5,1\n0,0.5")]
    [InlineData("0,5;1\n0;0,5")]
    [InlineData("0,1\n0.5,1.0\n0.0,0.5")]
    [InlineData("0,0.5,1.0\n1,0.0,0.5")]
    public void A_table_means_the_same_however_A_is_written(string a)
    {
        Write(("A.csv", a), ("Q.csv", "1"));
        AssertRefused(() => B("1,5\n2,5", r: "1"), "B.csv", "ambiguous", "1.0", "sep=;");
        Assert.Equal(Rows([1, 5], [2, 5]), B("1.0,5\n2,5", r: "1"));
        Assert.Equal(Rows([1.5], [2.5]), B("sep=;\n1,5\n2,5", r: "1"));
        Assert.Equal(Rows([1, 5], [2, 5]), B("1,5\n2,5", r: "1,0\n0,1"));
        Assert.Equal(Rows([0.5], [1.5]), B("0\n0.5\n1.5", r: "0\n1"));

        Write(("K0.csv", "0.0,0.0"));
        Assert.Equal(Rows([1.5], [2.5]), B("1,5\n2,5", r: "1"));

        Matrix<double> B(string b, string r)
        {
            Write(("B.csv", b), ("R.csv", r));
            return Load().Plant.B;
        }
    }

    [Fact]
    public void A_missing_table_is_named() => AssertRefused(Load, "A.csv is missing");

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_embedded_motor_and_a_spreadsheet_copy_of_it_agree_in_any_culture(string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        CopyMotor(
            text => text.Replace(',', ';').Replace('.', ',').ToUpperInvariant().ReplaceLineEndings("\r\n"),
            Encoding.Unicode
        );
        var (embedded, copy) = (Dfim.Reference(), Load());
        Assert.Equal(
            (embedded.Plant.A, embedded.Plant.B, embedded.InitialGain),
            (copy.Plant.A, copy.Plant.B, copy.InitialGain)
        );
        Assert.Equal((embedded.Weights.Q, embedded.Weights.R), (copy.Weights.Q, copy.Weights.R));
        Assert.Equal(0.02645, Dfim.Parameters()[0, 1]);
    }

    [Theory]
    [InlineData("Table I\n\nValue,Name\n0.03,L1\n0.0264,L2\n0.0257,LM\n0.036,R1\n0.038,R2\n70.8,f0\n62,fr\n")]
    [InlineData("L1 0.03 H\nL2 0.0264 H\nLm 0.0257 H\nR1 0.036 Ω\nR2 0.038 Ω\nf0 70.8 Hz\nfr 62 Hz\n")]
    [InlineData(",name,value\n0,L1,0.03\n1,L2,0.0264\n2,Lm,0.0257\n3,R1,0.036\n4,R2,0.038\n5,f0,70.8\n6,fr,62.0\n")]
    public void An_edited_motor_table_and_its_settings_change_the_plant(string table)
    {
        CopyMotor(text => text, Encoding.UTF8);
        Write(("parameters.csv", table), ("settings.json", """{"dt": 0.001, "discretization": "zoh"}"""));
        Assert.Equal((Dfim.Motor() with { StatorInductance = 0.03 }).Model().ZeroOrderHold(0.001).A, Load().Plant.A);
    }

    [Theory]
    [InlineData("0.02645,H", "26.45,mH", "line 2, column 3: L1 must be given in H")]
    [InlineData("0.02645", "0,02645", "line 2, column 2: a decimal comma")]
    [InlineData("0.02645", "", "line 2, column 2: the value is missing")]
    [InlineData("0.02645", "0.01", "leakage")]
    [InlineData("L2,", "L1,", "line 3, column 1: L1 is given twice")]
    [InlineData("L2,", "L3,", "\"L3\" is not a parameter")]
    [InlineData("L2,", "# L2,", "lacks L2")]
    public void A_wrong_motor_table_is_refused(string part, string instead, string words)
    {
        CopyMotor(text => text.Replace(part, instead, StringComparison.Ordinal), Encoding.UTF8);
        AssertRefused(Load, "parameters.csv: ", words);
    }

    public void Dispose() => _folder.Dispose();

    private LqrProblem Load() => ProblemFile.Load(_folder.Root);

    private void Write(params (string Name, string Text)[] files) =>
        Array.ForEach(files, file => _folder.Write(file.Name, file.Text));

    private void CopyMotor(Func<string, string> edit, Encoding encoding)
    {
        foreach (string path in Directory.GetFiles(Repo.At("data", "dfim")))
        {
            File.WriteAllText(_folder.At(Path.GetFileName(path)), edit(File.ReadAllText(path)), encoding);
        }
    }
}
