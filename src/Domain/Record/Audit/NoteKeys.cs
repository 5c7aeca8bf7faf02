using System.Security.Cryptography;
using System.Text;
using OccuHealth.Domain.Validation;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace OccuHealth.Domain.Audit;

/// <summary>An Ed25519 public key in the form of c2sp.org/signed-note: <c>NAME+ID+BASE64</c>.</summary>
public sealed record VerifierKey
{
    internal const byte Ed25519Type = 1;

    private readonly string _material;

    internal VerifierKey(string name, byte[] publicKey)
    {
        Name = name;
        Id = Convert.ToHexStringLower(
            SHA256.HashData([.. Encoding.UTF8.GetBytes(name + "\n"), Ed25519Type, .. publicKey]),
            0,
            4
        );
        _material = Convert.ToBase64String([Ed25519Type, .. publicKey]);
    }

    public string Name { get; }

    /// <summary>Eight hex digits that tell keys of one name apart.</summary>
    public string Id { get; }

    public static bool IsName(string name) =>
        name.Length > 0 && !name.Any(letter => letter == '+' || char.IsWhiteSpace(letter) || char.IsControl(letter));

    public static VerifierKey Parse(string text) =>
        Parts(text) is var (name, id, bytes) && new VerifierKey(name, bytes) is var key && key.Id == id
            ? key
            : throw new InvalidInputException(
                "",
                "This is not a verifier key, or it was not copied whole. A key is one line of the form NAME+ID+BASE64."
            );

    public override string ToString() => $"{Name}+{Id}+{_material}";

    internal static (string Name, string Id, byte[] Bytes)? Parts(string text) =>
        text.Trim().Split('+', 3) is [var name, var id, var material]
        && IsName(name)
        && SignedNote.Decode(material) is [Ed25519Type, .. { Length: SignerKey.SeedSize } bytes]
            ? (name, id, bytes)
            : null;

    internal bool Verifies(byte[] message, byte[] signature) =>
        signature.Length == Ed25519.SignatureSize
        && Ed25519.Verify(signature, 0, Convert.FromBase64String(_material), 1, message, 0, message.Length);
}

/// <summary>An Ed25519 private key, kept as Go's sumdb/note keeps one: <c>PRIVATE+KEY+NAME+ID+BASE64</c>.</summary>
public sealed class SignerKey
{
    public const int SeedSize = 32;

    private const string Prefix = "PRIVATE+KEY+";

    private readonly Ed25519PrivateKeyParameters _key;

    public SignerKey(string name, byte[] seed)
    {
        if (!VerifierKey.IsName(name))
        {
            throw new InvalidInputException(
                "",
                $"{Wording.Quote(name)} cannot name a key. A name is not empty, and has no space and no plus sign."
            );
        }

        _key = new(seed);
        Verifier = new(name, _key.GeneratePublicKey().GetEncoded());
    }

    public VerifierKey Verifier { get; }

    public static SignerKey Generate(string name) => new(name, RandomNumberGenerator.GetBytes(SeedSize));

    public static SignerKey Parse(string text) =>
        text.StartsWith(Prefix, StringComparison.Ordinal)
        && VerifierKey.Parts(text[Prefix.Length..]) is var (name, id, seed)
        && new SignerKey(name, seed) is var key
        && key.Verifier.Id == id
            ? key
            : throw new InvalidInputException(
                "",
                $"This is not a signing key. A key is one line of the form {Prefix}NAME+ID+BASE64."
            );

    /// <summary>
    /// The secret itself. It is not <see cref="object.ToString"/>, so that no log shows it by accident.
    /// </summary>
    public string Export() =>
        $"{Prefix}{Verifier.Name}+{Verifier.Id}+{Convert.ToBase64String([VerifierKey.Ed25519Type, .. _key.GetEncoded()])}";

    /// <summary>Makes a signed note of a text that ends in a newline.</summary>
    public string Sign(string text)
    {
        var signature = new byte[Ed25519.SignatureSize];
        _key.Sign(Ed25519.Algorithm.Ed25519, null, Encoding.UTF8.GetBytes(text), signature);
        return $"{text}\n— {Verifier.Name} "
            + $"{Convert.ToBase64String([.. Convert.FromHexString(Verifier.Id), .. signature])}\n";
    }
}
