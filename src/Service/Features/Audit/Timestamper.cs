using System.Security.Cryptography;
using System.Security.Cryptography.Pkcs;
using System.Text;
using Marten;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Validation;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Api;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Audit;

/// <summary>
/// Has checkpoints stamped by the RFC 3161 authority, if one is configured. Orders are stored with their decisions and
/// served here, so an authority that is down delays a stamp and never a decision.
/// </summary>
internal sealed class Timestamper(
    IDocumentStore store,
    ProjectLog log,
    IKeyRing ring,
    IConfiguration settings,
    Serilog.ILogger logger
) : BackgroundService
{
    public const string Setting = "Audit__TimestampUrl";

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly HttpClient _http = new()
    {
        Timeout = TimeSpan.FromSeconds(10),
        MaxResponseContentBufferSize = 1 << 20,
    };
    private readonly SemaphoreSlim _ordered = new(0);
    private readonly Uri? _authority = AuthorityIn(settings["Audit:TimestampUrl"]);

    public bool IsConfigured => _authority is not null;

    public void Wake() => _ordered.Release();

    /// <returns>The stamp, or the order again if the authority gave none.</returns>
    public async Task<Timestamp> TryStampAsync(Timestamp order, CancellationToken cancel)
    {
        try
        {
            var head = await log.CheckpointAsync(order.Project, order.Size, cancel);
            var text = SignedNote.Parse(head.Sign(ring.Keys.Signer)).Text;
            var nonce = RandomNumberGenerator.GetBytes(16);
            nonce[0] = 1;
            var request = Rfc3161TimestampRequest.CreateFromData(
                Encoding.UTF8.GetBytes(text),
                HashAlgorithmName.SHA256,
                nonce: nonce,
                requestSignerCertificates: true
            );
            using var content = new ByteArrayContent(request.Encode())
            {
                Headers = { ContentType = new("application/timestamp-query") },
            };
            using var response = await _http.PostAsync(_authority, content, cancel);
            var reply = await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(cancel);
            var stamp = order with
            {
                Waiting = false,
                Checkpoint = text,
                Reply = reply,
                Time = request.ProcessResponse(reply, out _).TokenInfo.Timestamp,
            };
            await using var session = store.LightweightSession();
            session.Store(stamp);
            await session.SaveChangesAsync(cancel);
            return stamp;
        }
        catch (Exception failure)
            when (failure
                    is HttpRequestException
                        or CryptographicException
                        or ConflictException
                        or TaskCanceledException
                && !cancel.IsCancellationRequested
            )
        {
            logger.Warning("The checkpoint {Checkpoint} is not stamped yet: {Cause}", order.Id, failure.Message);
            return order;
        }
    }

    public override void Dispose()
    {
        _http.Dispose();
        _ordered.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var pause = FirstPause;
        while (IsConfigured)
        {
            var isDone = await ServeOrdersAsync(stoppingToken);
            var isWoken = await _ordered.WaitAsync(isDone ? LongestPause : pause, stoppingToken);
            pause = isDone || isWoken ? FirstPause : TimeSpan.FromTicks(Math.Min(2 * pause.Ticks, LongestPause.Ticks));
        }
    }

    private static Uri? AuthorityIn(string? setting)
    {
        if (string.IsNullOrWhiteSpace(setting))
        {
            return null;
        }

        return Uri.TryCreate(setting, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new SetupException($"{Setting} must be an address that starts with http:// or https://.");
    }

    private async Task<bool> ServeOrdersAsync(CancellationToken cancel)
    {
        try
        {
            await using var session = store.QuerySession();
            var isDone = true;
            foreach (var order in await session.Query<Timestamp>().Where(stamp => stamp.Waiting).ToListAsync(cancel))
            {
                isDone &= !(await TryStampAsync(order, cancel)).Waiting;
            }

            return isDone;
        }
        catch (Exception away) when (Failures.IsDatabaseAway(away))
        {
            return false;
        }
    }
}
