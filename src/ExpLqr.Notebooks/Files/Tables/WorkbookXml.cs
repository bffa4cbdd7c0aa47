using System.Text;
using System.Text.RegularExpressions;

namespace ExpLqr.Notebooks;

/// <summary>Rewrites what ExcelDataReader would misread in the parts of a workbook.</summary>
internal static partial class WorkbookXml
{
    private static readonly (string Strict, string Usual)[] Namespaces =
    [
        ("http://purl.oclc.org/ooxml/spreadsheetml/main", "http://schemas.openxmlformats.org/spreadsheetml/2006/main"),
        (
            "http://purl.oclc.org/ooxml/officeDocument/relationships",
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        ),
    ];

    // Only those at the end go: a cell or a row that gives no address takes its place from the one before.
    private static readonly Regex EmptyCellsAtEnd = new(
        @"(?:<c [^<>]*(?:/>|></c>)\s*)+</row>",
        RegexOptions.NonBacktracking
    );
    private static readonly Regex EmptyRowsAtEnd = new(
        @"(?:<row [^<>]*(?:/>|>\s*</row>)\s*)+</sheetData>",
        RegexOptions.NonBacktracking
    );

    public static byte[] ForReader(byte[] part)
    {
        string xml = Encoding.Latin1.GetString(part);

        // It knows nothing of Strict Open XML, and would find no sheet.
        xml = Namespaces.Aggregate(xml, (text, names) =>
            text.Replace(names.Strict, names.Usual, StringComparison.Ordinal)
        );

        // It reads an error, or a formula that was never calculated, as an empty cell, which could pass for a margin.
        xml = NoValue()
            .Replace(
                xml.Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal),
                $"</f><v>{NumberText.Uncalculated}</v>"
            );

        // It would walk to a far cell that carries nothing but a format.
        xml = EmptyRowsAtEnd.Replace(EmptyCellsAtEnd.Replace(xml, "</row>"), "</sheetData>");
        return Encoding.Latin1.GetBytes(xml);
    }

    // A formula that gives empty text has the type "str", and is a blank.
    [GeneratedRegex("</f>(?:<v></v>|<v ?/>|(?=</c>))(?<!t=\"str\"[^<]{0,100}<f[^<]{0,8200}</f>[^c]{0,7})")]
    private static partial Regex NoValue();
}
