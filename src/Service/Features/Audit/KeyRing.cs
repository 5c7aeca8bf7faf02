using OccuHealth.Domain.Audit;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Audit;

/// <summary>
/// The log's keys, from the data directory or from configuration. A running service sees a change to the files at once.
/// </summary>
internal sealed class KeyRing(string dataDirectory, Func<string, string?> setting) : IKeyRing
{
    public const string SigningSetting = "Audit__SigningKey";
    public const string TrustedSetting = "Audit__TrustedKeys";

    private readonly string _signingFile = Path.Combine(dataDirectory, "signing-key");
    private readonly string _trustedFile = Path.Combine(dataDirectory, "trusted-keys");
    private readonly string? _configured = setting(SigningSetting) is { Length: > 0 } key ? key : null;
    private Loaded? _loaded;

    public LogKeys Keys
    {
        get
        {
            var stamp = (File.GetLastWriteTimeUtc(_signingFile), File.GetLastWriteTimeUtc(_trustedFile));
            return (_loaded is { } known && known.Stamp == stamp ? known : _loaded = new(stamp, Load())).Keys;
        }
    }

    public bool IsConfigured => _configured is not null;

    public static SignerKey Generate() => SignerKey.Generate("occuhealth");

    /// <summary>Makes the first key if there is none, and refuses to go on with one that cannot be read.</summary>
    public void Ensure()
    {
        if (_configured is null && !File.Exists(_signingFile))
        {
            PrivateFiles.Write(_signingFile, Generate().Export() + "\n");
        }

        _ = Keys;
    }

    /// <summary>
    /// The old key's secret is discarded. Its verifier key is stored first, so that an interruption loses nothing.
    /// </summary>
    public void Rotate()
    {
        if (_configured is not null)
        {
            throw new SetupException(
                $"The signing key comes from {SigningSetting}. On every node, "
                    + $"add its verifier key to {TrustedSetting}, then set a key from 'occuhealth key new'."
            );
        }

        using var turn = Lock();
        AddTrusted(Load().Signer.Verifier);
        PrivateFiles.Write(_signingFile, Generate().Export() + "\n");
        _loaded = null;
    }

    public void Trust(VerifierKey key)
    {
        using var turn = Lock();
        AddTrusted(key);
        _loaded = null;
    }

    private static T Parse<T>(string place, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text.Trim());
        }
        catch (InvalidInputException error)
        {
            throw new SetupException($"{place}: {error.Message}");
        }
    }

    private static IEnumerable<VerifierKey> ParseList(string place, string? text) =>
        (text ?? "")
            .Split([',', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(key => Parse(place, key, VerifierKey.Parse));

    private FileStream Lock() =>
        Directory.Exists(dataDirectory)
            ? new(Path.Combine(dataDirectory, "keys.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
            : throw new SetupException($"There is no data directory {dataDirectory}. Name the service's with --data.");

    private IEnumerable<VerifierKey> TrustedInFile() =>
        ParseList(_trustedFile, File.Exists(_trustedFile) ? File.ReadAllText(_trustedFile) : null);

    private void AddTrusted(VerifierKey key) =>
        PrivateFiles.Write(
            _trustedFile,
            string.Concat(TrustedInFile().Append(key).Distinct().Select(each => $"{each}\n"))
        );

    /// <summary>Reads the keys afresh.</summary>
    public LogKeys Load()
    {
        var signer =
            _configured is not null ? Parse(SigningSetting, _configured, SignerKey.Parse)
            : File.Exists(_signingFile) ? Parse(_signingFile, File.ReadAllText(_signingFile), SignerKey.Parse)
            : throw new SetupException(
                $"There is no signing key in {dataDirectory}. "
                    + $"The service makes one at its first start; name its data directory with --data."
            );
        return new(
            signer,
            [
                .. TrustedInFile()
                    .Union(ParseList(TrustedSetting, setting(TrustedSetting)))
                    .Where(key => key != signer.Verifier),
            ]
        );
    }

    private sealed record Loaded((DateTime, DateTime) Stamp, LogKeys Keys);
}
