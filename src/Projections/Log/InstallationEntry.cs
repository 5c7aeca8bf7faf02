using System.Text.Json;
using OccuHealth.Domain;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Projections.Log;

/// <summary>One leaf of the installation's log. It names one project at most, so that a bundle can carry it.</summary>
/// <param name="Change">What happened, such as <c>password-reset</c> or <c>restored</c>.</param>
/// <param name="By">The account that did it.</param>
/// <param name="Time">When.</param>
public sealed record InstallationEntry(string Change, string By, DateTimeOffset Time)
{
    /// <summary>Stands for whoever runs the server. No account can have this name.</summary>
    public const string Server = "(server)";
    public const string Restored = "restored";
    public const string KeyInUse = "key-in-use";
    public const string ListImported = "list-imported";

    /// <summary>Its place in the log, from 1.</summary>
    public int Number { get; init; }

    /// <summary>Random, so that an entry cannot be guessed from its hash in another project's proofs.</summary>
    public string? Salt { get; init; }

    public string? Account { get; init; }

    public string? Project { get; init; }

    public string? Role { get; init; }

    /// <summary>A token's short id, a verifier key, or the name of a list of limits.</summary>
    public string? Name { get; init; }

    /// <summary>A list's version, or the revision that a project was restored to.</summary>
    public int? Version { get; init; }

    /// <summary>Of a list's file.</summary>
    public string? Sha256 { get; init; }

    public DateTimeOffset? BackedUp { get; init; }

    /// <summary>True for a change that is older than the log, and was copied into it when it began.</summary>
    public bool? Copied { get; init; }

    public static InstallationEntry Parse(ReadOnlySpan<byte> leaf)
    {
        try
        {
            return
                JsonSerializer.Deserialize<InstallationEntry>(leaf, DomainJson.Options)
                    is { Change: not null, By: not null } entry
                ? entry
                : throw new JsonException("It needs 'change' and 'by'.");
        }
        catch (JsonException malformed)
        {
            throw new InvalidInputException(
                "",
                $"An entry of the installation's log cannot be read. {malformed.Message}"
            );
        }
    }

    /// <summary>Why a kept checkpoint of that size no longer fits, if a restore explains it.</summary>
    public static string? RestoreBehind(IEnumerable<InstallationEntry> entries, string project, long keptSize) =>
        entries.LastOrDefault(entry => entry.Change == Restored && entry.Project == project && entry.Version < keptSize)
            is { } restore
            ? $"A restore cut the history short. On {Wording.Time(restore.Time)} the project went back to "
                + $"revision {restore.Version}, from a backup of {Wording.Time(restore.BackedUp ?? restore.Time)}, "
                + $"and your checkpoint covers {Wording.Count(keptSize, "revision")}."
            : null;

    public byte[] ToLeaf() => CanonicalJson.Of(JsonSerializer.SerializeToUtf8Bytes(this, DomainJson.Options));
}
