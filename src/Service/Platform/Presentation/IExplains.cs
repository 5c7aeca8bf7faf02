namespace OccuHealth.Service.Presentation;

/// <summary>A page on which a table's figures link to their explanations.</summary>
internal interface IExplains
{
    /// <returns>The address of the cell's explanation, if it has one.</returns>
    string? Explain(Cell cell);
}
