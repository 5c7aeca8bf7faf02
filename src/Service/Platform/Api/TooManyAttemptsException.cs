namespace OccuHealth.Service.Api;

internal sealed class TooManyAttemptsException(TimeSpan wait)
    : RefusalException(
        $"Too many wrong passwords for this name. "
            + $"Try again in "
            + $"{(wait.TotalSeconds > 90 ? Wording.Count((long)Math.Ceiling(wait.TotalMinutes), "minute") : Wording.Count((long)Math.Ceiling(wait.TotalSeconds), "second"))}."
    );
