using System.Globalization;
using System.Text;

namespace ExpLqr.Tests;

public sealed class MatrixFileTests : IDisposable
{
    private static readonly Matrix<double> Gain = Rows([1.5, -2, 0.25], [0, 3e-5, 4]);

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("1.5,-2,0.25\n0,3e-05,4\n")]
    [InlineData("1.5,-2,0.25\r\n0,3E-05,4")]
    [InlineData("1.5,-2,0.25\r\r  \r0,3e-05,4\r")]
    [InlineData("1.5\t-2\t0.25\n0\t3e-05\t4\n")]
    [InlineData("   1.5  -2   .25\n   0  3e-05  +4.\n")]
    [InlineData("1.5, \t-2, \t0.25\n0, \t3e-05, \t4\n")]
    [InlineData("1,5;-2;0,25\n0;3,00E-05;4\n;;\n")]
    [InlineData("1,5\t-2\t0,25\n0\t3,00E-05\t4\n")]
    [InlineData("1,5 -2 0,25\n0 3,00E-05 4\n")]
    [InlineData("\"1,5\",-2,\"0,25\"\n0,\"0,00003\",4\n")]
    [InlineData("sep=|\n1.5|-2|0.25\n0|3e-05|4\n")]
    [InlineData("1.5,\u22122,0.25,\n0,3e\u221205,４,\n")]
    [InlineData("Gain; second try,,\n,,\nx1,x2,x3\n1.5,-2,0.25\n0,3e-05,4\n")]
    [InlineData("# a 5\" bore, \"roughly\n\"gain\n% of full\",b,c\n1.5, \"-2\" ,0.25\n0,3e-05,4\n")]
    [InlineData("Exported,2026\n\n1.5,-2,0.25\n0,3e-05,4\n")]
    [InlineData("[m],[m/s],[rad]\n1.5,-2,0.25\n0,3e-05,4\n")]
    [InlineData("# K, with u = +Kx\n1.5 -2 0.25\n0 3e-05 4\n# 2 rows, 3 columns\n")]
    [InlineData(",0,1,2\n0,1.5,-2.0,0.25\n1,0.0,3e-05,4.0\n")]
    [InlineData("0,1,2\n1.5,-2.0,0.25\n0.0,3e-05,4.0\n")]
    [InlineData("     0  1  2\n0  1.5 -2.0 0.25\n1  0.0 3e-05 4.0\n")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,-2,0.25\n\"2\",0,3e-05,4\n")]
    [InlineData("Row\tx 1\tx 2\tx 3\ninput 1\t1.5\t-2\t0.25\ninput 2\t0\t3e-05\t4\n")]
    [InlineData("1st input,1.5,-2,0.25\n2nd input,0,3e-05,4\n")]
    [InlineData("1. thrust;1,5;-2;0,25\n2. torque;0;3e-05;4\n")]
    [InlineData("1.5,-2,0.25,tuned at 0.5\n0,3e-05,4\n")]
    [InlineData("u1\t1.5\t-2\t0.25\tfirst try\nu2\t0\t3e-05\t4\t2nd try\n")]
    [InlineData("x1,x2,x3,,unit\n1.5,-2,0.25,,N\n0,3e-05,4,,Nm\n")]
    [InlineData(",,,\n,1.5,-2,0.25\n,0,3e-05,4\n")]
    [InlineData("```csv\n1.5,-2,0.25\n0,3e-05,4\n```\n")]
    [InlineData("[1.5 -2 0.25\n 0 3e-5 4]")]
    [InlineData("[[1.5,\n-2,\n0.25],\n[0, 3e-5, 4]]")]
    [InlineData("{\"K0\": [[1.5, \u22122, 0.25], [0, 3e-5, 4]]}")]
    public void Each_way_to_write_a_matrix_reads_the_same(string text) => Assert.Equal(Gain, Load(text));

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(12000)]
    public void Each_encoding_with_a_mark_reads_the_same(int codePage)
    {
        const string Text = "Höhe;Größe;Länge\r\n1,5;\u20132;0,25\r\n0;3e-5;4\r\n";
        File.WriteAllText(_folder.At("K.csv"), Text, Encoding.GetEncoding(codePage));
        Assert.Equal(Gain, MatrixFile.Load(_folder.At("K.csv")));
    }

    [Theory]
    [InlineData(1252, "Höhe", "Größe 2")]
    [InlineData(1251, "Вход1", "Вход 2")]
    [InlineData(1253, "θ", "ταχύτητα")]
    [InlineData(932, "入力1", "倒立振子の表")]
    [InlineData(936, "输入 1", "第二个输入")]
    public void Labels_in_a_legacy_encoding_leave_the_matrix_as_it_is(int codePage, string first, string second)
    {
        string[] tables =
        [
            $"{second}\n{first};{second};{first}\n1,5;-2;0,25\n0;3e-5;4\n",
            $"{first},1.5,-2,0.25\n{second},0,3e-5,4\n",
            $"1.5\t-2\t0.25\t{second}\n0\t3e-5\t4\n",
        ];
        Assert.All(tables, table => Assert.Equal(Gain, Load(table, codePage)));
    }

    [Theory]
    [InlineData(1252, "\u20132e-5\n3\n")]
    [InlineData(1252, "\u20132,1\n\u20133,4\n")]
    [InlineData(1252, "u1,\u20131,\u20132\nu2,3,4\n")]
    [InlineData(1252, "1\u00A0234;5\n6;7\n")]
    [InlineData(1252, "\u00A0\u00A0\u00A01.5\n2.5\n")]
    [InlineData(1252, "1,2,3\u00A0\n4,5,6\u00A0\n")]
    [InlineData(1252, "1e\u20135\n3\n")]
    [InlineData(1252, "[1 \u20132; 3 4]")]
    [InlineData(932, "\uFF0D2\n3\n")]
    [InlineData(936, "\uFF0D2\n3\n")]
    public void A_legacy_byte_in_a_number_is_refused(int codePage, string text) =>
        AssertRefused(() => Load(text, codePage), "Save the file as UTF-8");

    [Fact]
    public void UTF_16_without_its_mark_is_refused() => AssertRefused(() => Load("1,2", 1200), "byte order mark");

    [Fact]
    public void A_comma_parts_two_integers_unless_no_integer_is_written_so()
    {
        Assert.Equal(Rows([0, 0]), Load("0,0\n"));
        Assert.Equal(Rows([0, -0.5]), Load("0,-0.5\n"));
        Assert.Equal(Rows([0, 1], [1, 0]), Load("0,1\n1,0\n"));
        Assert.Equal(Rows([0.5], [0.05], [2]), Load("0,5\n0,05\n2\n"));
        Assert.Equal(Rows([-0.2]), Load("-0,2\n"));
    }

    [Theory]
    [InlineData("1,2\n\n3\n", "line 3 has 1 values, but line 1 has 2")]
    [InlineData("1,2\n3,4,5\n", "line 2 has 3 values")]
    [InlineData("NaN,NaN\n1,2\n", "line 1, column 1: \"NaN\" is not a finite")]
    [InlineData("#N/A,#N/A\n1,2\n", "line 1, column 1")]
    [InlineData("#DIV/0!\n1\n", "line 1, column 1")]
    [InlineData("1,1e999\n", "column 2: \"1e999\" is not a finite")]
    [InlineData("1,,3\n4,5,6\n", "line 1, column 2: the value is missing")]
    [InlineData("a,b\n1,\n2,\n", "line 2, column 2: the value is missing")]
    [InlineData("1.5\n\"\"\n2.5\n", "line 2, column 1: the value is missing")]
    [InlineData("about 0.5\n1\n", "line 1")]
    [InlineData("1+2i,3\n4,5\n", "\"1+2i\" is not a number")]
    [InlineData("\"two\nlines\",b\n1,x\n", "line 3, column 2")]
    [InlineData("1,234\t5\n", "decimals or thousands")]
    [InlineData("1 200\t2 500\n3 100\t4 100\n", "thousands separators")]
    [InlineData("10 volts,1\n20 volts,2\n", "\"10 volts\" is not a number")]
    [InlineData("1,2,dt\n3,4,dt\n", "\"dt\" is not a number")]
    [InlineData("1,2,3\n4,5,unknown\n", "\"unknown\" is not a number")]
    [InlineData("a,b,note\n1,,first\n2,,second\n", "the value is missing")]
    [InlineData("1,5;2.5\n", "one decimal mark")]
    [InlineData("1.234,5;2\n", "thousands separators")]
    [InlineData("0,1\n0.5,2.0\n", "header=False")]
    [InlineData("0,0.5\n1,2.0\n", "index=False")]
    [InlineData("u1,1,2\nu2,3,4\nTotal,4,6\n", "line 3: a row of totals")]
    [InlineData("# name: A\n1 2\n# name: B\n3 4\n", "but no matrix named")]
    [InlineData("1,\"2\n", "not closed")]
    [InlineData("x\n5\" bore,\"y\n1,2\n", "line 2: a quotation mark is not closed")]
    [InlineData("1,000\n", "decimals or thousands")]
    [InlineData("x1,x2\n", "no numbers")]
    [InlineData(" \n", "empty")]
    [InlineData("PK\u0003\u0004", "workbook")]
    [InlineData("[[1, 2], [3]]", "row 2 has 1 entries")]
    [InlineData("{\"cost\": 1}", "\"gain\"")]
    [InlineData("{\"query\": 1, \"gain\": [[1]]}\n{\"query\": 2, \"gain\": [[2]]}\n", "trial gain")]
    public void What_is_wrong_or_ambiguous_is_refused_with_its_place(string text, string words) =>
        AssertRefused(() => Load(text), "K.csv: ", words);

    [Fact]
    public void What_is_past_a_limit_is_refused()
    {
        AssertRefused(() => Load(string.Concat(Enumerable.Repeat("1\n", 501))), "501x1", "500");
        AssertRefused(() => Load(string.Concat(Enumerable.Repeat("1\n", 100_000))), "too many rows");
        AssertRefused(() => Load(string.Concat(Enumerable.Repeat("1,", 100_000))), "too many rows or columns");
        AssertRefused(() => Load($"[[{string.Concat(Enumerable.Repeat("0,", 100_000))}0]]"), "1x100001", "500");
        using (var stream = File.Create(_folder.At("big.csv")))
        {
            stream.SetLength(TextFile.MaxBytes + 1);
        }

        AssertRefused(() => MatrixFile.Load(_folder.At("big.csv")), "32 MB");
    }

    [Fact]
    public void A_message_about_limits_quotes_infinity_as_it_was_written() =>
        AssertRefused(
            () =>
                MatrixFile.FileOrText(
                    "--upper",
                    _folder.Write("upper.csv", "1;inf?\n"),
                    ["upper"],
                    new(),
                    infinite: true
                ),
            "\"inf?\""
        );

    [Fact]
    public void A_path_that_is_no_file_is_refused()
    {
        AssertRefused(() => MatrixFile.Load(_folder.At("none", "K.csv")), "K.csv", "no such file");
        AssertRefused(() => MatrixFile.Load(_folder.Root), "folder");
        AssertRefused(() => MatrixFile.Load(""), "empty");
    }

    [Theory]
    [InlineData("K.csv", "de-DE")]
    [InlineData("K.json", "sv-SE")]
    [InlineData("new/K.txt", "ar-SA")]
    public void A_saved_matrix_reads_back_exactly_in_any_culture(string name, string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        Matrix<double>[] matrices =
        [
            Gaussian(3, 4, new(1)),
            Rows([0, 1], [0.5, 0.25]),
            Rows([0, 1, 2], [0.5, 1.5, 2.5]),
            Rows([0], [0.5]),
            Rows([0, 5]),
            Rows([double.Epsilon, double.MaxValue, -1e21]),
        ];
        Assert.All(matrices, matrix =>
        {
            MatrixFile.Save(matrix, _folder.At(name));
            Assert.Equal(matrix, MatrixFile.Load(_folder.At(name)));
        });
    }

    [Theory]
    [InlineData("[1 0.1; -2 1]")]
    [InlineData("A = [1, 0.1; \u22122, 1];")]
    [InlineData("[1 ... more\n 0.1 % first row\r\n -2 1;\n]")]
    [InlineData("[1 -2; .1 1]'")]
    [InlineData("[[1, 0.1], [-2, 1]]")]
    [InlineData("[[ 1.   0.1]\n [-2.   1. ]]")]
    [InlineData("1,1e-1;-2,1")]
    [InlineData("2^0 1/10; -sqrt (4) 1")]
    public void A_typed_matrix_is_read(string text) => Assert.Equal(Rows([1, 0.1], [-2, 1]), MatrixText.Parse(text));

    [Theory]
    [InlineData("[1 2; 3]", "Row 2 has 1")]
    [InlineData("[1 - 2]", "Row 1, column 2")]
    [InlineData("[1/x 1]", "\"x\" is neither")]
    [InlineData("1 200\t2 500", "thousands")]
    [InlineData("[1,,2]", "missing")]
    [InlineData("[0,5 1,5]", "decimal commas")]
    [InlineData("[1 NaN]", "finite")]
    [InlineData("[1 2", "brackets")]
    [InlineData("[]", "empty")]
    public void A_mistyped_matrix_is_refused(string text, string words) =>
        AssertRefused(() => MatrixText.Parse(text), words);

    public void Dispose() => _folder.Dispose();

    private Matrix<double> Load(string text) => MatrixFile.Load(_folder.Write("K.csv", text));

    private Matrix<double> Load(string text, int codePage)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(_folder.At("K.csv"), encoding.GetBytes(text));
        return MatrixFile.Load(_folder.At("K.csv"));
    }
}
