using OccuHealth.Service.People;

namespace OccuHealth.Service.Tests.People;

public class FailedSignInTests(SharedService shared)
{
    [Theory]
    [InlineData(4, 0)]
    [InlineData(5, 30)]
    [InlineData(6, 60)]
    [InlineData(10, 900)]
    [InlineData(5000, 900)]
    public void The_wait_doubles_up_to_a_quarter_of_an_hour(int failures, double seconds) =>
        Assert.Equal(
            seconds,
            new FailedSignIns("", failures, DateTimeOffset.UnixEpoch.UtcTicks)
                .WaitAt(DateTimeOffset.UnixEpoch)
                .TotalSeconds
        );

    [Fact]
    public async Task A_name_without_an_account_is_answered_like_one_with()
    {
        using var browser = new FormBrowser(shared.Service.Url);
        foreach (var name in new[] { (await shared.Service.AddPersonAsync()).Name, ApiClient.NewKey() })
        {
            for (var attempt = 1; attempt <= 6; attempt++)
            {
                Assert.Contains(
                    attempt <= 5 ? "The name or the password is wrong." : "Too many wrong passwords",
                    (await browser.SignInAsync(name, "wrong")).Expect(200).Text
                );
            }
        }
    }

    [Fact]
    public async Task Tries_sent_at_once_all_count_and_even_the_right_password_waits()
    {
        var person = await shared.Service.AddPersonAsync();
        using var browser = new FormBrowser(shared.Service.Url);

        var replies = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(_ =>
                    person.Api.PostAsync(
                        "/api/v1/account/password",
                        new { password = "wrong", newPassword = "a-new-long-password" }
                    )
                )
        );

        Assert.Equal([403, 403, 403, 403, 403, 429, 429, 429], replies.Select(reply => reply.Status).Order());
        Assert.Contains("Too many", (await browser.SignInAsync(person.Name.ToUpperInvariant(), person.Password)).Text);

        var row = $"where id = '{FailedSignIns.IdOf(person.Name)}'";
        await shared.Service.SqlAsync(
            $"update mt_doc_failedsignins set data = data || '{{\"lastTicks\": "
                + $"{DateTimeOffset.UtcNow.AddSeconds(-31).UtcTicks}}}' {row}"
        );
        (await browser.SignInAsync(person.Name, person.Password)).Expect(302);
        Assert.Equal(0L, await shared.Service.SqlAsync($"select count(*) from mt_doc_failedsignins {row}"));
    }
}
