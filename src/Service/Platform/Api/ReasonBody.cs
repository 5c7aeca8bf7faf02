using OccuHealth.Domain.Documents;

namespace OccuHealth.Service.Api;

/// <summary>The body of a request whose route says all the rest.</summary>
internal sealed record ReasonBody
{
    [Field("Why. It stays in the project's history.")]
    public required string? Reason { get; init; }
}
