using System.Security.Cryptography;
using System.Text;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;

namespace OccuHealth.Service.Api;

/// <summary>A request's body, read as strictly as a study: every unknown key and bad value is named.</summary>
internal sealed record RequestBody<T>(T Value, Idempotency? Idempotency)
    where T : class
{
    public static async ValueTask<RequestBody<T>?> BindAsync(HttpContext context)
    {
        var bytes = await RequestBody.BytesAsync(context.Request);
        Node document;
        try
        {
            document =
                bytes.Length > 0
                    ? DocumentText.Parse(bytes)
                    : throw new BadHttpRequestException("The request has no body. Send a JSON object.");
        }
        catch (InvalidInputException error)
        {
            throw new BadHttpRequestException($"The body cannot be read: {error.Message}");
        }

        return new(ShapeReader.Read<T>(document), RequestBody.IdempotencyOf(context.Request, bytes));
    }
}

internal static class RequestBody
{
    public const int MaxBytes = 256 << 20;
    public const string IdempotencyHeader = "Idempotency-Key";

    public static async Task<byte[]> BytesAsync(HttpRequest request)
    {
        using var buffer = new MemoryStream();
        await request.Body.CopyToAsync(buffer, request.HttpContext.RequestAborted);
        return buffer.ToArray();
    }

    public static Idempotency? IdempotencyOf(HttpRequest request, byte[] body)
    {
        if (request.Headers[IdempotencyHeader].ToString() is not { Length: > 0 } key)
        {
            return null;
        }

        if (PlainText.Fault(key, PlainText.MaxIdLength) is { } fault)
        {
            throw new InvalidInputException(IdempotencyHeader, fault);
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes($"{request.Path}{request.QueryString}\n"));
        hash.AppendData(body);
        return new(key, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

    /// <summary>Documents the body. Any content type is taken, since the body is recognised by its content.</summary>
    public static RouteHandlerBuilder Takes<T>(this RouteHandlerBuilder route) =>
        route.WithMetadata(new BodyMetadata(typeof(T)));

    /// <summary>Documents a route that records a revision.</summary>
    public static RouteHandlerBuilder Records<T>(this RouteHandlerBuilder route) =>
        route
            .Takes<T>()
            .Produces<Recorded>(StatusCodes.Status201Created)
            .Produces<Recorded>()
            .ProducesProblem(StatusCodes.Status409Conflict);

    /// <summary>201 for a new revision, 200 when there was nothing to record.</summary>
    public static async Task<IResult> AsResult(this Task<Recorded> recording, string key) =>
        await recording is { Changed: true } recorded
            ? Results.Created($"/api/v1/projects/{key}/revisions/{recorded.Revision}", recorded)
            : Results.Ok(await recording);
}

/// <param name="Type">A record with fields, or <c>byte[]</c> for a file.</param>
internal sealed record BodyMetadata(Type Type);
