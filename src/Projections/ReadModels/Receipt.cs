namespace OccuHealth.Projections.ReadModels;

/// <summary>Which revision a request with an idempotency key became.</summary>
public sealed record Receipt(string Id, string Project, int Revision, string Request) : IReadModel
{
    public static string IdOf(string project, string author, string key) => $"{project}/{author}/{key}";
}

public sealed class ReceiptProjection : ReadModelProjection<Receipt>
{
    public override string Noun => "receipt";

    public override IEnumerable<Receipt> Project(RevisionStep step)
    {
        var key = step.State.Key;
        var closing = step.Revision.Closing;
        if (closing.Idempotency is { } request)
        {
            yield return new(Receipt.IdOf(key, closing.Author, request.Key), key, closing.Revision, request.Request);
        }
    }
}
