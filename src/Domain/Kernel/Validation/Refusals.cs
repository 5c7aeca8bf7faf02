namespace OccuHealth.Domain.Validation;

/// <summary>A request that is turned down for a reason its sender can act on. Nothing has been stored.</summary>
public abstract class RefusalException(string message) : Exception(message);

/// <summary>The input is wrong. Carries every fault that was found.</summary>
public sealed class InvalidInputException(IReadOnlyList<Problem> problems)
    : RefusalException(string.Join('\n', problems))
{
    public InvalidInputException(string path, string message, int? line = null)
        : this([new Problem(path, message, line)]) { }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}

/// <summary>The request is sound, but not in the state that the project is in now.</summary>
public sealed class ConflictException(string message) : RefusalException(message);

/// <summary>The thing asked for does not exist, or the sender may not know that it does.</summary>
public sealed class NotFoundException(string message) : RefusalException(message);

/// <summary>The sender is known, and may not do this.</summary>
public sealed class ForbiddenException(string message) : RefusalException(message);
