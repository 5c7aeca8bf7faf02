namespace OccuHealth.Service.Runtime;

internal static class DataOwner
{
    // The service itself makes these, so their owner is the account that it runs as.
    private static readonly string[] Witnesses = ["signing-key", "admin-token", "serve.lock"];

    /// <summary>
    /// Root would leave files of its own in another account's directory, and the service could not start again.
    /// </summary>
    public static async Task RefuseOtherAsync(string dataDirectory)
    {
        var witness = Witnesses
            .Select(name => Path.GetFullPath(Path.Combine(dataDirectory, name)))
            .FirstOrDefault(File.Exists);
        if (witness is null || !Environment.IsPrivilegedProcess || OperatingSystem.IsWindows())
        {
            return;
        }

        var (exitCode, listing) = await Processes.RunAsync(["ls", "-ldL", witness]);
        if (
            exitCode == 0
            && listing.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, not "root" and var owner, ..]
        )
        {
            throw new SetupException(
                $"{dataDirectory} belongs to the account {owner}. Run as root, this command would take its "
                    + "files over, and the service could not start again. Nothing was changed. Run it as that "
                    + $"account: sudo -u {owner} occuhealth ..."
            );
        }
    }
}
