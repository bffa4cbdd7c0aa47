namespace ExpLqr.Notebooks;

/// <summary>A type that makes its own HTML, which a notebook then shows.</summary>
internal interface IHtmlView
{
    string ToHtml();
}
