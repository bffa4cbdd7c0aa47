using System.IO.Compression;
using System.Text;
using static ExpLqr.Tests.BinaryWriters;

namespace ExpLqr.Tests;

public sealed class BinaryFormatTests : IDisposable
{
    private static readonly Matrix<double> Gain = Rows([1, -2, 3], [0, 5, -6]);
    private static readonly MatWriter Mat = new();

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void A_MAT_file_opens_in_each_byte_order_and_storage_type_beside_objects(bool bigEndian, bool compressed)
    {
        var writer = new MatWriter(bigEndian);
        (int Type, Func<double, byte[]> Bytes)[] storages =
        [
            (1, x => [(byte)(sbyte)x]),
            (3, x => BitConverter.GetBytes((short)x)),
            (5, x => BitConverter.GetBytes((int)x)),
            (7, x => BitConverter.GetBytes((float)x)),
            (9, BitConverter.GetBytes),
            (12, x => BitConverter.GetBytes((long)x)),
        ];
        Assert.All(storages, storage =>
        {
            byte[][] variables =
            [
                writer.Instance("labels", "table"),
                writer.Doubles("feedback", 2, 3, storage.Type, Gain.ToColumnMajorArray().Select(storage.Bytes)),
                writer.Doubles(
                    "",
                    1,
                    1,
                    2,
                    [
                        [7],
                    ]
                ),
            ];
            Assert.Equal(
                Gain,
                Load(
                    writer.File([.. variables.Select(variable => compressed ? writer.Compressed(variable) : variable)])
                )
            );
        });
        Assert.Equal(
            Rows([200, 255]),
            Load(
                writer.File(
                    writer.Doubles(
                        "G",
                        1,
                        2,
                        2,
                        [
                            [200],
                            [255],
                        ]
                    )
                )
            )
        );
        Assert.Equal(
            Rows([40_000]),
            Load(writer.File(writer.Doubles("G", 1, 1, 4, [BitConverter.GetBytes((ushort)40_000)])))
        );
    }

    [Fact]
    public void What_MATLAB_must_save_again_is_refused_with_the_line_to_type()
    {
        byte[] hdf5 = Mat.File(new byte[400]);
        hdf5[125] = 2;
        AssertRefused(() => Load(hdf5), "-v7.3", "save('model.mat', '-v7')");
        AssertRefused(() => Load(Mat.File(Mat.Doubles("G", Gain, flags: 0x800))), "G is complex", "its real part");
        AssertRefused(
            () => ProblemFile.Load(Write(Mat.File(Mat.Instance("plant", "ss")))),
            "A is missing",
            "\"plant\" (an object)",
            "[A, B] = ssdata("
        );
        AssertRefused(() => Load(Mat.File(Mat.Doubles("G", Gain))[..^8]), "cut short");
    }

    [Fact]
    public void One_of_several_matrices_is_chosen_by_its_name()
    {
        string path = Write(Mat.File(Mat.Doubles("Kc", -Gain), Mat.Doubles("Kd", Gain)));
        AssertRefused(() => MatrixFile.Load(path), "\"Kc\", \"Kd\"", "FILE:NAME");
        Assert.Equal(Gain, MatrixFile.Load(path + ":Kd"));
    }

    [Fact]
    public void What_unpacks_past_the_limit_is_refused_unless_it_is_not_needed()
    {
        byte[] zeros = new byte[TextFile.MaxBytes + 8];
        byte[] large = Mat.Compressed(Mat.Element(14, [.. Mat.Doubles("log", Gain)[8..], .. zeros]));
        AssertRefused(() => Load(Mat.File(large)), "log is too large", "32 MB");
        Assert.Equal(Gain, Load(Mat.File(large, Mat.Doubles("K0", Gain))));
        AssertRefused(() => Load(Zip([("K0.npy", zeros)])), "32 MB");
        AssertRefused(() => Load(Zip([("xl/workbook.xml", zeros)])), "32 MB");
    }

    [Fact]
    public void A_NumPy_array_opens_in_each_type_and_order()
    {
        Assert.Equal(Rows([1, 2], [3, 255]), Load(Npy("|u1", "2, 2", [1, 2, 3, 255])));
        Assert.Equal(Rows([1, 3], [2, -1]), Load(Npy("|i1", "2, 2", [1, 2, 3, 255], columnOrder: true)));
        Assert.Equal(Rows([256, -2]), Load(Npy(">i2", "2L,", [1, 0, 255, 254])));
        Assert.Equal(Rows([1, 0]), Load(Npy("|b1", "2,", [1, 0])));
        Assert.Equal(Rows([1.5]), Load(Npy("<f2", "", BitConverter.GetBytes((Half)1.5))));
    }

    [Theory]
    [InlineData("|O", "1,", "pickled")]
    [InlineData("<c8", "1,", "complex")]
    [InlineData("<U2", "1,", "not an array of plain numbers")]
    [InlineData("|u1", "2, 2, 2", "3 dimensions")]
    [InlineData("<f8", "2,", "cut short")]
    [InlineData("<f8", "100000, 100000", "500")]
    public void A_NumPy_array_that_is_no_real_matrix_is_refused(string type, string shape, string words) =>
        AssertRefused(() => Load(Npy(type, shape, new byte[8])), words);

    [Fact]
    public void A_changed_byte_in_an_archive_is_caught_by_its_checksum()
    {
        byte[] archive = Zip([("K0.npy", Npy("|u1", "4,", [.. "wxyz"u8]))], CompressionLevel.NoCompression);
        archive[archive.AsSpan().IndexOf("wxyz"u8)]++;
        AssertRefused(() => Load(archive), "damaged");
    }

    [Theory]
    [InlineData("<c r=\"B1\" t=\"e\"><f>1/0</f><v>#DIV/0!</v></c>", "\"#DIV/0!\" is not a finite number")]
    [InlineData("<c r=\"B1\"><f>1+1</f><v></v></c>", "never been calculated")]
    [InlineData("<c r=\"B1\"><f>1+1</f></c>", "never been calculated")]
    public void A_faulty_cell_at_the_edge_of_a_sheet_is_not_taken_for_a_margin(string cell, string words) =>
        AssertRefused(() => Load(Sheet(cell)), "line 1, column 2", words);

    [Fact]
    public void A_formula_gives_its_value_and_one_that_shows_nothing_is_a_margin() =>
        Assert.Equal(
            Rows([7, 2]),
            Load(Sheet("<c r=\"B1\"><f>1+1</f><v>2</v></c><c r=\"C1\" t=\"str\"><f>\"\"</f><v></v></c>"))
        );

    [Theory]
    [InlineData("0 1; -1 -2.5; -3 -4", "row")]
    [InlineData("0 -1 -2.5; 1 -3 -4", "column")]
    public void Two_numbers_that_may_be_a_sheets_numbering_are_refused_whatever_the_other_cells(
        string cells,
        string edge
    )
    {
        string rows = string.Concat(
            cells
                .Split("; ")
                .Select(row => $"<row>{string.Concat(row.Split(' ').Select(cell => $"<c><v>{cell}</v></c>"))}</row>")
        );
        AssertRefused(() => Load(WorkbookWithK0(rows)), $"the first {edge} counts from 0");
    }

    [Fact]
    public void A_far_cell_that_only_carries_a_format_is_no_part_of_the_sheet() =>
        Assert.Equal(
            Rows([7, 2]),
            Load(
                WorkbookWithK0(
                    "<row r=\"1\"><c r=\"A1\"><v>7</v></c><c r=\"B1\"><v>2</v></c><c r=\"XFC1\" s=\"0\"></c></row>"
                        + "<row r=\"1048576\"><c r=\"XFD1048576\" s=\"0\"/></row>"
                )
            )
        );

    [Fact]
    public void A_workbook_in_Strict_Open_XML_reads_as_the_usual_one()
    {
        string usual = Repo.TestData("Formats", "saved", "pandas.xlsx");
        byte[] strict = Zip(
            Unzip(usual)
                .Select(member =>
                    (
                        member.Name,
                        Encoding.UTF8.GetBytes(
                            Encoding
                                .UTF8.GetString(member.Content)
                                .Replace(
                                    "schemas.openxmlformats.org/spreadsheetml/2006",
                                    "purl.oclc.org/ooxml/spreadsheetml"
                                )
                                .Replace(
                                    "schemas.openxmlformats.org/officeDocument/2006",
                                    "purl.oclc.org/ooxml/officeDocument"
                                )
                        )
                    )
                )
        );

        Assert.Equal(ProblemFile.Load(usual).Plant.A, ProblemFile.Load(Write(strict)).Plant.A);
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>The stored workbook, with a 7 and the given cells in its last sheet, which is K0.</summary>
    private static byte[] Sheet(string cells) => WorkbookWithK0($"<row r=\"1\"><c r=\"A1\"><v>7</v></c>{cells}</row>");

    private string Write(byte[] bytes)
    {
        File.WriteAllBytes(_folder.At("saved"), bytes);
        return _folder.At("saved");
    }

    private Matrix<double> Load(byte[] bytes) => MatrixFile.Load(Write(bytes));
}
