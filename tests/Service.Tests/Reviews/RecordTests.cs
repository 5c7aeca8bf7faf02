using Npgsql;

namespace OccuHealth.Service.Tests.Reviews;

public class RecordTests(SharedService shared)
{
    // SHA-256 of "abc", from FIPS 180.
    private const string Abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private ApiClient Admin => shared.Admin;

    [Fact]
    public async Task Evidence_is_kept_by_its_hash_in_its_own_project_and_is_only_downloaded()
    {
        var key = await Admin.CreateAsync(TestStudy.Column);
        var other = await Admin.CreateAsync(TestStudy.Column);

        (await Admin.PostAsync($"{key}/evidence?reason=Guarantee&name=a.pdf&revision=9", "abc")).Expect(422);
        (await Admin.SendAsync("GET", $"{key}/files/{Abc}")).Expect(404);
        (await Admin.PostAsync($"{key}/evidence?reason=Nothing")).Expect(422);
        (await Admin.PostAsync($"{key}/evidence?reason=Nameless", "abc")).Expect(422);
        (
            await Admin.PostAsync(
                $"{key}/evidence?reason=Guarantee&name={Uri.EscapeDataString("C:\\docs\\seal \"A\".html")}",
                "abc"
            )
        ).Expect(201);
        Assert.Equal(
            0,
            (
                await shared.Service.CommandAsync("gate", "attach", key, shared.NewFile("abc"), "-m", "The same again")
            ).ExitCode
        );
        Assert.Equal(
            0,
            (
                await shared.Service.CommandAsync(
                    "gate",
                    "attach",
                    key,
                    "--reference",
                    "CR 12/7",
                    "-r",
                    "1",
                    "-m",
                    "Change request"
                )
            ).ExitCode
        );
        Assert.Equal(0, (await shared.Service.CommandAsync("gate", "comment", key, "Seen", "-r", "2")).ExitCode);

        var evidence = (await Admin.GetAsync($"{key}/evidence"))["items"].AsArray();
        Assert.Equal(
            (3, "CR 12/7", 1, Abc),
            (
                evidence.Count,
                (string)evidence[0]["reference"],
                (int)evidence[0]["revision"],
                (string)evidence[2]["file"]["sha256"]
            )
        );
        Assert.Equal(
            "Seen",
            (string)Assert.Single((await Admin.GetAsync($"{key}/comments"))["items"].AsArray())["text"]
        );

        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", Admin.Token) } };
        var file = (await http.GetAsync($"{Admin.Url}/api/v1/projects/{key}/files/{Abc}")).Content;
        Assert.Equal(
            ("abc", "application/octet-stream"),
            (await file.ReadAsStringAsync(), file.Headers.ContentType.MediaType)
        );
        Assert.Equal(
            ("attachment", "seal _A_.html"),
            (file.Headers.ContentDisposition.DispositionType, file.Headers.ContentDisposition.FileNameStar)
        );
        (await Admin.SendAsync("GET", $"{other}/files/{Abc}")).Expect(404);
        await Assert.ThrowsAsync<PostgresException>(() =>
            shared.Service.SqlAsync($"delete from stored_files where project = '{key}'")
        );
        Assert.True((bool)(await Admin.GetAsync($"{key}/verification"))["ok"]);
    }

    [Fact]
    public async Task An_archived_project_is_read_only_until_it_is_restored()
    {
        var key = await Admin.CreateAsync(TestStudy.Column);
        await shared.Service.CommandAsync("archive", key, "-m", "Route dropped");

        Assert.True((bool)(await Admin.GetAsync(key))["archived"]);
        Assert.Contains("archived", (await Admin.TryPatchAsync(key, 2, "name: Other")).Expect(409).Text);
        (await Admin.PostAsync($"{key}/evidence?reason=Late&name=a.txt", "abc")).Expect(409);
        (await Admin.SendAsync("GET", $"{key}/files/{Abc}")).Expect(404);
        (await Admin.PostAsync($"{key}/archive", new { reason = "Again" })).Expect(200);

        await shared.Service.CommandAsync("archive", key, "--restore", "-m", "Route taken up again");
        (await Admin.TryPatchAsync(key, 3, "name: Other")).Expect(201);
    }
}
