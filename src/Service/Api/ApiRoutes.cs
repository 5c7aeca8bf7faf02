using OccuHealth.Service.Hosting;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Api;

/// <summary>A use case that has routes. They are found and mapped at start.</summary>
internal interface IRouted
{
    static abstract void Map(ApiRoutes api);
}

/// <param name="Root">/api/v1</param>
/// <param name="Project">/api/v1/projects/{key}</param>
internal sealed record ApiRoutes(RouteGroupBuilder Root, RouteGroupBuilder Project)
{
    public static void MapAll(WebApplication app)
    {
        var root = app.MapGroup("/api/v1").RequireAuthorization(Authentication.ApiPolicy);
        root.ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesValidationProblem(StatusCodes.Status422UnprocessableEntity);
        foreach (var useCase in Discovery.Classes(typeof(IRouted)))
        {
            var subject = root.MapGroup("").WithTags(useCase.Namespace!.Split('.')[^1]);
            useCase
                .GetMethod(nameof(IRouted.Map))!
                .Invoke(null, [new ApiRoutes(subject, subject.MapGroup("/projects/{key}"))]);
        }
    }
}
