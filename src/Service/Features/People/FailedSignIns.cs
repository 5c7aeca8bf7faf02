namespace OccuHealth.Service.People;

/// <summary>
/// The run of wrong passwords for one name. Names without an account count too, so a wait gives none away.
/// </summary>
internal sealed record FailedSignIns(string Id, int Count, long LastTicks)
{
    public const int Free = 5;
    public static readonly TimeSpan Memory = TimeSpan.FromDays(1);
    private const double FirstWaitSeconds = 30;
    private const double LongestWaitSeconds = 900;

    // A hash, because people type passwords into the name field.
    public static string IdOf(string name) => Credential.HashOf(name);

    /// <summary>Zero or less when another try is allowed.</summary>
    public TimeSpan WaitAt(DateTimeOffset now) =>
        Count < Free
            ? TimeSpan.Zero
            : TimeSpan.FromSeconds(Math.Min(LongestWaitSeconds, FirstWaitSeconds * Math.Pow(2, Count - Free)))
                - TimeSpan.FromTicks(now.UtcTicks - LastTicks);
}
