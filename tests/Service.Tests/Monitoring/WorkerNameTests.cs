using System.IO.Compression;
using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Service.Tests.Monitoring;

/// <summary>"Given Family" stands for a name.</summary>
public class WorkerNameTests(SharedService shared)
{
    [Fact]
    public async Task On_every_way_in_the_log_gets_a_code_and_the_name_can_be_erased()
    {
        var admin = shared.Admin;
        var key = await admin.CreateAsync(TestStudy.Pid);
        var sender = await shared.Service.AddPersonAsync(key, "engineer");
        var other = await shared.Service.AddPersonAsync(key, "engineer");

        object Sample(string worker, int day) =>
            new
            {
                substance = "benzene",
                value = "0.1 ppm",
                kind = "personal",
                start = $"2025-03-0{day}T06:00:00Z",
                end = $"2025-03-0{day}T14:00:00Z",
                worker,
            };
        (
            await sender.Api.PostAsync(
                $"{key}/samples",
                new
                {
                    reason = "Survey",
                    samples = new[] { Sample("Given Family", 1), Sample("W2", 2), Sample("W3", 3) },
                }
            )
        ).Expect(201);
        (
            await sender.Api.PostAsync(
                $"{key}/imports?reason=Survey",
                "Date,Worker name,Benzene TWA (ppm)\n2025-03-04,\"Family, Given\",0.2\n"
            )
        ).Expect(201);
        (
            await sender.Api.PostAsync(
                $"{key}/samples/2.2/correct",
                new { reason = "Slip", sample = new { worker = "given family" } }
            )
        ).Expect(201);

        var code = (string)Assert.Single((await sender.Api.GetAsync($"{key}/workers")).AsArray())["code"];
        var record = await admin.GetAsync($"{key}/workers/{code}/record");
        Assert.Equal(
            ("Given Family", 3, 3),
            ((string)record["name"], record["samples"].AsArray().Count, record["shifts"].AsArray().Count)
        );
        Assert.Empty((await other.Api.GetAsync($"{key}/workers")).AsArray());
        Assert.DoesNotContain("Family", (await other.Api.GetAsync($"{key}/samples")).ToJsonString());
        Assert.Contains("Given Family", (await admin.GetAsync($"{key}/samples")).ToJsonString());
        await AssertBundleHasNoNameAsync(key);

        (await admin.PostAsync($"{key}/archive", new { reason = "Closed" })).Expect(201);
        (await admin.PostAsync($"{key}/workers/{code}/erase", new { reason = "Given Family asked" })).Expect(422);
        (await admin.PostAsync($"{key}/workers/{code}/erase", new { reason = "On request" })).Expect(201);
        Assert.DoesNotContain("Family", (await admin.GetAsync($"{key}/workers/{code}/record")).ToJsonString());
        Assert.Contains(
            $"The name of worker {code} was erased",
            (await admin.GetAsync($"{key}/revisions")).ToJsonString()
        );
        Assert.True((bool)(await admin.GetAsync($"{key}/verification"))["ok"]);
    }

    private async Task AssertBundleHasNoNameAsync(string key)
    {
        var path = shared.NewPath();
        Assert.Equal(0, (await CommandRun.OfAsync(shared.Admin, ["export", key, "--out", path])).ExitCode);
        using var bundle = ZipFile.OpenRead(path);
        Assert.All(
            bundle.Entries.Where(entry => !entry.FullName.StartsWith("docs/", StringComparison.Ordinal)),
            entry =>
            {
                using var text = new StreamReader(entry.Open());
                Assert.DoesNotMatch("(?i)given family|family, given", text.ReadToEnd());
            }
        );
    }
}
