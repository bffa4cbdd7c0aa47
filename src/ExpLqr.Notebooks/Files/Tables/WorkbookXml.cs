using System.IO.Compression;
using System.Xml.Linq;

namespace ExpLqr.Notebooks;

/// <summary>Copies a workbook, without what ExcelDataReader would misread.</summary>
internal static class WorkbookXml
{
    private const string Strict = "http://purl.oclc.org/ooxml/";
    private const string Usual = "http://schemas.openxmlformats.org/";

    private static readonly XNamespace Main = Usual + "spreadsheetml/2006/main";

    public static byte[] ForReader(IEnumerable<ZipArchiveEntry> parts)
    {
        using var book = new MemoryStream();
        using (var zip = new ZipArchive(book, ZipArchiveMode.Create))
        {
            foreach (
                ZipArchiveEntry part in parts.Where(part =>
                    part.Length > 0 && Path.GetExtension(part.Name) is ".xml" or ".rels"
                )
            )
            {
                // The reader knows nothing of Strict Open XML.
                var document = XDocument.Parse(
                    TextFile
                        .Text(Archive.Unpack(part))
                        .Replace(Strict + "spreadsheetml/", Usual + "spreadsheetml/2006/")
                        .Replace(Strict + "officeDocument/", Usual + "officeDocument/2006/")
                );
                document.Root?.Element(Main + "sheetData")?.Mend();
                using Stream copy = zip.CreateEntry(part.FullName, CompressionLevel.NoCompression).Open();
                document.Save(copy, SaveOptions.DisableFormatting);
            }
        }

        return book.ToArray();
    }

    private static void Mend(this XElement rows)
    {
        // The reader takes an error, or a formula that was never calculated, for an empty cell, which could pass for a
        // margin. As text they are refused. A formula that gives empty text has the type "str" already.
        foreach (XElement cell in rows.Elements().Elements())
        {
            string? type = cell.Attribute("t")?.Value;
            if (type != "str" && cell.Element(Main + "f") is not null && cell.Element(Main + "v")?.Value is null or "")
            {
                cell.SetElementValue(Main + "v", NumberText.Uncalculated);
            }

            cell.SetAttributeValue("t", type == "e" ? "str" : type);
        }

        // It would walk to a far cell that carries nothing but a format. Only those at the end go, since a cell or a
        // row that gives no address takes its place from the one before.
        foreach (XElement list in rows.Elements().Append(rows))
        {
            list.ReplaceNodes(list.Elements().Reverse().SkipWhile(item => !item.HasElements).Reverse());
        }
    }
}
