using System.Net.Sockets;
using Microsoft.AspNetCore.Diagnostics;
using Npgsql;

namespace OccuHealth.Service.Api;

/// <summary>Turns what went wrong into RFC 9457 problem details. No stack trace or query leaves the service.</summary>
internal sealed class Failures(IProblemDetailsService problemDetails) : IExceptionHandler
{
    public static int StatusOf(Exception error) =>
        error switch
        {
            InvalidInputException => StatusCodes.Status422UnprocessableEntity,
            ConflictException => StatusCodes.Status409Conflict,
            NotFoundException => StatusCodes.Status404NotFound,
            ForbiddenException => StatusCodes.Status403Forbidden,
            TooManyAttemptsException => StatusCodes.Status429TooManyRequests,
            BadHttpRequestException bad => bad.StatusCode,
            _ when IsDatabaseAway(error) => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };

    public static string MessageOf(Exception error) =>
        StatusOf(error) switch
        {
            StatusCodes.Status503ServiceUnavailable =>
                "The database cannot be reached or cannot store anything just now. "
                    + "Try again shortly; with the same Idempotency-Key a write is never doubled.",
            StatusCodes.Status500InternalServerError => "Something went wrong in the service. Its log has the details.",
            _ => error.Message,
        };

    public static bool IsDatabaseAway(Exception? error) =>
        error switch
        {
            null => false,

            // The server ended the session. On a full disk it can refuse a connection with a mere "internal error".
            PostgresException { InvariantSeverity: "FATAL" or "PANIC" } => true,

            // Connection, resources (a full disk), shutdown, system errors, and a standby that takes no writes.
            PostgresException server => server.SqlState[..2] is "08" or "53" or "57" or "58"
                || server.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction,
            NpgsqlException or SocketException or TimeoutException => true,
            _ => IsDatabaseAway(error.InnerException),
        };

    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext,
        Exception exception,
        CancellationToken cancellationToken
    )
    {
        var status = StatusOf(exception);
        var path = httpContext.Features.Get<IExceptionHandlerPathFeature>()?.Path ?? "";
        if (!path.StartsWith("/api/", StringComparison.Ordinal) && status != StatusCodes.Status503ServiceUnavailable)
        {
            return false; // The error page takes it.
        }

        httpContext.Response.StatusCode = status;
        var context = new ProblemDetailsContext
        {
            HttpContext = httpContext,
            ProblemDetails = { Status = status, Detail = MessageOf(exception) },
        };
        if (exception is InvalidInputException invalid)
        {
            context.ProblemDetails.Extensions["errors"] = invalid
                .Problems.GroupBy(problem => problem.Path)
                .ToDictionary(at => at.Key, at => at.Select(problem => problem.Message).ToArray());
            context.ProblemDetails.Extensions["problems"] = invalid.Problems;
        }

        if (status == StatusCodes.Status503ServiceUnavailable)
        {
            httpContext.Response.Headers.RetryAfter = "2";
        }

        if (!await problemDetails.TryWriteAsync(context))
        {
            await httpContext.Response.WriteAsJsonAsync(
                context.ProblemDetails,
                DomainJson.Options,
                "application/problem+json",
                cancellationToken
            );
        }

        return true;
    }
}
