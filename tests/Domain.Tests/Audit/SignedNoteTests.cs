using System.Text.Json.Nodes;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Tests.Audit;

public class SignedNoteTests
{
    // The secret key of RFC 8032 section 7.1, test 1. The verifier key and the note were made with Python's
    // cryptography.
    private static readonly SignerKey Signer = new(
        "log.example",
        Convert.FromHexString("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60")
    );
    private const string Key = "log.example+814a2008+AddamAGCsQq31Uv+08lkBzoO4XLz2qYjJa8CGmj3B1Ea";
    private const string Root = "47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=";
    private const string Note =
        $"log.example/plant\n0\n{Root}\n\n— log.example "
        + $"gUogCCN8P3o9yzm9B/rPDvp2/yvhRSsgyBMnU9V9stq7r41CAnp38eDCjHnDxjFwqWFEgtzS+LCep0Z+5NrtUM32FQg=\n";

    [Fact]
    public void Keys_and_checkpoints_are_written_as_another_implementation_writes_them()
    {
        Assert.Equal(Key, Signer.Verifier.ToString());
        Assert.Equal(
            Note,
            Checkpoint.Of("log.example/plant", MerkleFrontier.Empty).Sign(SignerKey.Parse(Signer.Export()))
        );
        Assert.True(SignedNote.Parse(Note).IsSignedBy(VerifierKey.Parse(Key)));
        Assert.False(SignedNote.Parse(Note).IsSignedBy(SignerKey.Generate("log.example").Verifier));
    }

    [Fact]
    public void No_character_of_a_note_or_a_key_can_change_unnoticed()
    {
        static bool Verifies(string note, string key)
        {
            try
            {
                return SignedNote.Parse(note).IsSignedBy(VerifierKey.Parse(key));
            }
            catch (InvalidInputException)
            {
                return false;
            }
        }

        static IEnumerable<string> Changed(string text) =>
            text.Select((letter, at) => $"{text[..at]}{(char)(letter ^ 1)}{text[(at + 1)..]}");
        Assert.DoesNotContain(Changed(Note), note => Verifies(note, Key));
        Assert.DoesNotContain(Changed(Key), key => Verifies(Note, key));
    }

    [Fact]
    public void A_copy_that_an_editor_saved_still_verifies() =>
        Assert.True(
            SignedNote.ParseCopy($"\uFEFF{Note.TrimEnd().ReplaceLineEndings(" \r\n")}").IsSignedBy(Signer.Verifier)
        );

    [Theory]
    [InlineData($"origin\n01\n{Root}\n")]
    [InlineData($"origin\n-1\n{Root}\n")]
    [InlineData($"\n1\n{Root}\n")]
    [InlineData("origin\n1\nAAAA\n")]
    [InlineData("origin\n1\n")]
    public void A_signed_text_of_another_form_is_no_checkpoint(string text) =>
        Assert.Contains(
            "not a checkpoint",
            Assert.Throws<InvalidInputException>(() => Checkpoint.Parse(SignedNote.Parse(Signer.Sign(text)))).Message
        );

    [Fact]
    public void The_published_notes_are_accepted_or_rejected_as_listed()
    {
        var vectors = JsonNode.Parse(File.ReadAllText(Repository.PublicData("audit/signed-note/notes.json")));
        var valid = vectors["valid"].AsArray();
        var malformed = vectors["malformedBase64"].AsArray();

        Assert.Equal((3, 7), (valid.Count, malformed.Count));
        Assert.All(valid, vector =>
            Assert.True(SignedNote.Parse((string)vector["note"]).IsSignedBy(VerifierKey.Parse((string)vector["vkey"])))
        );
        Assert.All(malformed, vector =>
            Assert.Throws<InvalidInputException>(() => SignedNote.Parse(Convert.FromBase64String((string)vector)))
        );
        Assert.Equal(20852163, Checkpoint.Parse(SignedNote.Parse((string)vectors["checkpointParseOnly"])).Size);
    }
}
