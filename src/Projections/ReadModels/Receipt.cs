namespace OccuHealth.Projections.ReadModels;

/// <summary>Which revision a request with an idempotency key became.</summary>
public sealed record Receipt(string Id, string Project, int Revision, string Request)
{
    public static string IdOf(string project, string author, string key) => $"{project}/{author}/{key}";
}
