namespace OccuHealth.Service.Presentation;

internal static class LimitAge
{
    /// <summary>A list's edition may be much younger than a limit in it.</summary>
    public static string Of(int? year, int now)
    {
        if (year is not { } known)
        {
            return "year unknown";
        }

        if (known >= now)
        {
            return $"{known}";
        }

        return $"{known}: at least {Wording.Count(now - known, "year")} old";
    }
}
