using Marten;

namespace OccuHealth.Service.Audit;

/// <summary>
/// Nodes that were given only a connection string each make a key of their own, and then doubt each other's revisions.
/// </summary>
internal static class SigningKeyNotice
{
    /// <returns>What to tell whoever starts the service, if anything.</returns>
    public static async Task<string?> OfAsync(IServiceProvider services, bool outsideDatabase, CancellationToken cancel)
    {
        var ring = services.GetRequiredService<KeyRing>();
        var trusted = ring.Keys.Earlier.Append(ring.Keys.Signer.Verifier).Select(key => key.ToString());
        await using var session = services.GetRequiredService<IDocumentStore>().QuerySession();
        var signers = await session.LatestSignersAsync(cancel);
        if (signers.Except(trusted).ToList() is [_, ..] strangers)
        {
            return $"Warning: this database holds revisions signed by a key that this node does not trust: "
                + $"{string.Join(", ", strangers)}. Those projects fail verification here and give no checkpoint. "
                + $"If the key is another node's, give every node the same {KeyRing.SigningSetting}, "
                + $"and list the keys used so far in {KeyRing.TrustedSetting}.";
        }

        return outsideDatabase && !ring.IsConfigured
            ? $"This node signs with the key in its own data directory. If other nodes share the database, give "
                + $"them all the same {KeyRing.SigningSetting}, or each will fail to verify the others' revisions."
            : null;
    }
}
