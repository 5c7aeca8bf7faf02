namespace OccuHealth.Service.Tests.People;

public class AuthenticationTests(SharedService shared)
{
    [Theory]
    [InlineData("/health/live", 200)]
    [InlineData("/health/ready", 200)]
    [InlineData("/openapi/v1.json", 200)]
    [InlineData("/api-reference/", 200)]
    [InlineData("/schema/study.json", 200)]
    [InlineData("/api/v1/projects", 401)]
    [InlineData("/projects/porvoo", 302)]
    public async Task Only_what_holds_no_project_data_is_open(string route, int status)
    {
        (await (shared.Admin with { Token = null }).SendAsync("GET", route)).Expect(status);
        (await (shared.Admin with { Token = "oh_wrong" }).SendAsync("GET", route)).Expect(status);
    }

    [Fact]
    public async Task A_token_is_stored_only_as_its_hash() =>
        Assert.Equal(
            0L,
            await shared.Service.SqlAsync(
                $"select count(*) from mt_doc_credential where position('{shared.Admin.Token}' in data::text) > 0"
            )
        );
}
