namespace ExpLqr.Notebooks;

/// <summary>
/// A public type that makes its own HTML. <see cref="Formatters"/> registers each one, without having to name it.
/// </summary>
internal interface IHtmlView
{
    string ToHtml();
}
