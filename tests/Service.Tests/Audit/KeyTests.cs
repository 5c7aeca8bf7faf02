using OccuHealth.Domain.Audit;
using OccuHealth.Service.Audit;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Tests.Audit;

public class KeyTests(SharedService shared)
{
    [Fact]
    public async Task After_a_rotation_the_new_key_signs_and_old_checkpoints_still_check()
    {
        await using var service = await shared.StartAnotherAsync();
        var project = await AuditedProject.CreateAsync(service, 2);
        var kept = await project.CheckpointAsync();
        var old = (await CommandRun.OfAsync("key", "show", "--data", service.DataDirectory)).Out.Trim();

        var keys = (await CommandRun.OfAsync("key", "rotate", "--data", service.DataDirectory, "--json")).Json;
        var fresh = SignedNote.Parse(await project.CheckpointAsync());
        await service.Admin.PatchAsync(project.Key, "site: {plotWidth: 50 m}");

        Assert.Equal(old, (string)keys["earlier"][0]);
        Assert.True(fresh.IsSignedBy(VerifierKey.Parse((string)keys["current"])));
        Assert.False(fresh.IsSignedBy(VerifierKey.Parse(old)));
        await project.AssertSoundAsync(kept);
        Assert.True(
            OperatingSystem.IsWindows()
                || File.GetUnixFileMode(Path.Combine(service.DataDirectory, "signing-key"))
                    == (UnixFileMode.UserRead | UnixFileMode.UserWrite)
        );
    }

    [Fact]
    public async Task A_node_with_another_key_takes_writes_and_vouches_for_them_once_the_first_key_is_trusted()
    {
        await using var first = await shared.StartAnotherAsync();
        var key = (await AuditedProject.CreateAsync(first, 2)).Key;
        var made = (await CommandRun.OfAsync("key", "new", "--json")).Json;
        var data = Directory.CreateDirectory(shared.NewPath()).FullName;
        File.Copy(Path.Combine(first.DataDirectory, "admin-token"), Path.Combine(data, "admin-token"));
        await using var second = await RunningService.StartAsync(
            first.ConnectionString,
            data,
            settings: new() { ["Audit:SigningKey"] = (string)made["signingKey"] }
        );
        var project = new AuditedProject(second, key);

        await second.Admin.PatchAsync(key, "site: {plotWidth: 50 m}");
        await project.AssertCaughtAsync(1, "signatures");
        (await second.Admin.SendAsync("GET", $"{key}/checkpoint")).Expect(409);
        new KeyRing(data, _ => null).Trust(first.Get<KeyRing>().Keys.Signer.Verifier);

        var kept = await project.CheckpointAsync();
        await project.AssertSoundAsync(kept);
        Assert.True(SignedNote.Parse(kept).IsSignedBy(VerifierKey.Parse((string)made["verifierKey"])));
        Assert.False(File.Exists(Path.Combine(data, "signing-key")));
        Assert.Throws<SetupException>(second.Get<KeyRing>().Rotate);
    }

    [Fact]
    public async Task A_damaged_key_is_named_and_never_replaced()
    {
        var data = Directory.CreateDirectory(shared.NewPath()).FullName;
        var file = Path.Combine(data, "signing-key");
        File.WriteAllText(file, "PRIVATE+KEY+cut");

        Assert.StartsWith(file, Assert.Throws<SetupException>(new KeyRing(data, _ => null).Ensure).Message);
        Assert.Equal(2, (await CommandRun.OfAsync("key", "rotate", "--data", data)).ExitCode);
        Assert.Equal("PRIVATE+KEY+cut", File.ReadAllText(file));
    }
}
