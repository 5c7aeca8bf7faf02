using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Api;

/// <summary>A use case that has routes. They are found and mapped at start.</summary>
internal interface IEndpoint
{
    static abstract void Map(Endpoints api);
}

/// <param name="Root">/api/v1</param>
/// <param name="Project">/api/v1/projects/{key}</param>
internal sealed record Endpoints(RouteGroupBuilder Root, RouteGroupBuilder Project)
{
    /// <summary>The name of the authorization policy that every endpoint of the API is under.</summary>
    public const string Policy = "api";

    public static void MapAll(WebApplication app)
    {
        var root = app.MapGroup("/api/v1").RequireAuthorization(Policy);
        root.ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesValidationProblem(StatusCodes.Status422UnprocessableEntity);
        foreach (var useCase in Discovery.Classes(typeof(IEndpoint)))
        {
            var subject = root.MapGroup("").WithTags(useCase.Namespace!.Split('.')[^1]);
            useCase
                .GetMethod(nameof(IEndpoint.Map))!
                .Invoke(null, [new Endpoints(subject, subject.MapGroup("/projects/{key}"))]);
        }
    }
}
