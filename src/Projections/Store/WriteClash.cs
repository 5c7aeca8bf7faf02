using Npgsql;
using OccuHealth.Domain.Validation;
using OccuHealth.Projections.Log;

namespace OccuHealth.Projections;

/// <summary>A write that the database refused because of what it already holds.</summary>
internal static class WriteClash
{
    /// <summary>Whether another writer could be the cause. Only a new revision shows that one was.</summary>
    public static bool MayBeRace(Exception error) =>
        Causes(error)
            .Any(cause =>
                cause
                    is JasperFx.ConcurrencyException
                        or JasperFx.DocumentAlreadyExistsException
                        or Marten.Exceptions.ExistingStreamIdCollisionException
                        or PostgresException
                        {
                            SqlState: PostgresErrorCodes.UniqueViolation or PostgresErrorCodes.DeadlockDetected
                        }
                || ProjectLog.IsWrongParent(cause)
            );

    public static bool IsDeadlock(Exception error) =>
        Causes(error).Any(cause => cause is PostgresException { SqlState: PostgresErrorCodes.DeadlockDetected });

    /// <summary>What to tell the sender when no other writer was the cause.</summary>
    public static ConflictException Obstacle(string key, int revision, Exception error)
    {
        var place = Causes(error).Select(Row).OfType<string>().FirstOrDefault() is { } row ? $" ({row})" : "";
        return new(
            $"Revision {revision} cannot be stored, because the database already holds a row in its "
                + $"place{place} that no revision accounts for. Nothing was stored. 'occuhealth audit {key}' finds "
                + $"the row, and 'occuhealth rebuild' removes it if it is in a read model."
        );
    }

    private static string? Row(Exception cause) =>
        cause switch
        {
            JasperFx.DocumentAlreadyExistsException taken => $"{taken.DocumentType?.Name} {taken.Id}",
            PostgresException { TableName: { } table } => $"in {table}",
            _ => null,
        };

    private static IEnumerable<Exception> Causes(Exception error)
    {
        for (var cause = error; cause is not null; cause = cause.InnerException)
        {
            yield return cause;
        }
    }
}
