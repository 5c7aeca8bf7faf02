using System.Collections.Concurrent;

namespace OccuHealth.Service.Tests.Faults;

/// <summary>
/// Four clients, two to a project, that send each write to any node until it is answered, and remember what was
/// acknowledged.
/// </summary>
internal sealed class Writers(Func<IReadOnlyList<ApiClient>> nodes, string[] projects, Random random)
{
    private readonly ConcurrentBag<(string Project, int Revision, string Name)> _acknowledged = [];
    private readonly ConcurrentDictionary<string, int> _answersByNode = [];
    private int _writes;
    private int _retried;
    private volatile bool _stopping;

    public string Tally => $"{_acknowledged.Count} revisions acknowledged, {_retried} writes retried";

    public static async Task<Writers> CreateAsync(Func<IReadOnlyList<ApiClient>> nodes) =>
        new(
            nodes,
            await Task.WhenAll(nodes()[0].CreateAsync(TestStudy.Column), nodes()[^1].CreateAsync(TestStudy.Column)),
            new(Fault.Seed)
        );

    /// <summary>
    /// Brings the fault about while every node is taking writes, and returns once each interrupted write has its
    /// answer.
    /// </summary>
    public async Task DuringAsync(Func<Task> fault)
    {
        _stopping = false;
        _answersByNode.Clear();
        var writing = Enumerable
            .Range(0, 4)
            .Select(writer => WriteAsync(projects[writer % 2], new(random.Next())))
            .ToList();
        try
        {
            await Fault.UntilAsync("every node took writes", () =>
                Task.FromResult(
                    writing.Any(writer => writer.IsFaulted)
                        || nodes().All(node => _answersByNode.GetValueOrDefault(node.Url) >= 2)
                )
            );
            await Task.Delay(random.Next(100));
            await fault();
        }
        finally
        {
            _stopping = true;
        }

        await Task.WhenAll(writing);
    }

    /// <summary>On every node the history is exactly what was acknowledged, with no gap, and it verifies.</summary>
    public async Task VerifyAsync()
    {
        foreach (var (node, project) in nodes().SelectMany(node => projects.Select(project => (node, project))))
        {
            await node.UntilReadyAsync();
            var expected = _acknowledged
                .Where(write => write.Project == project)
                .Select(write => (write.Revision, write.Name))
                .Order()
                .ToList();
            var stored = new List<(int Revision, string Name)>();
            for (int? offset = 0; offset is not null; )
            {
                var page = await node.GetAsync($"{project}/revisions?limit=1000&offset={offset}");
                stored.AddRange(
                    page["items"].AsArray().Select(item => ((int)item["revision"], (string)item["reason"]))
                );
                offset = (int?)page["nextOffset"];
            }

            Assert.Equal(Enumerable.Range(1, expected.Count + 1), stored.Select(write => write.Revision).Order());
            Assert.Equal(expected, stored.Order().Skip(1));
            Assert.All(
                await Task.WhenAll(
                    expected
                        .TakeLast(3)
                        .Select(async write =>
                            (write.Name, Study: await node.GetAsync($"{project}/revisions/{write.Revision}/study"))
                        )
                ),
                read => Assert.Equal(read.Name, (string)read.Study["name"])
            );
            var verification = await node.GetAsync($"{project}/verification");
            Assert.True(
                (bool)verification["ok"] && (int)verification["signedUpTo"] == stored.Count,
                verification.ToJsonString()
            );
        }
    }

    private async Task WriteAsync(string project, Random choice)
    {
        var seen = 1;
        while (!_stopping)
        {
            var latest = (int)
                (await AnswerAsync(node => node.SendAsync("GET", project), choice)).Reply.Expect(200).Json["revision"];
            Assert.True(latest >= seen, $"A node gave revision {latest} after revision {seen} was acknowledged.");

            // Two changes, so that half a revision would show.
            var number = Interlocked.Increment(ref _writes);
            var name = $"write-{number}";
            var body = new
            {
                reason = name,
                baseRevision = latest,
                patch = $"{{name: {name}, site: {{plotWidth: {20 + (number % 50)} m}}}}",
            };
            var (reply, url, attempts) = await AnswerAsync(
                node => node.PostAsync($"{project}/revisions", body, name),
                choice
            );
            Interlocked.Add(ref _retried, attempts > 1 ? 1 : 0);
            if (reply.Status != 409)
            {
                seen = (int)reply.Expect(201).Json["revision"];
                _acknowledged.Add((project, seen, name));
                _answersByNode.AddOrUpdate(url, 1, (_, count) => count + 1);
            }
        }
    }

    private async Task<(Reply Reply, string Url, int Attempts)> AnswerAsync(
        Func<ApiClient, Task<Reply>> send,
        Random choice
    )
    {
        var deadline = DateTime.UtcNow + Fault.Patience;
        for (var attempt = 1; ; attempt++)
        {
            var node = nodes()[choice.Next(nodes().Count)];
            try
            {
                if (await send(node) is { Status: not 503 } reply)
                {
                    return (reply, node.Url, attempt);
                }
            }
            catch (Exception error) when (error is HttpRequestException or System.Net.Sockets.SocketException)
            {
                // The node was killed.
            }

            Assert.True(DateTime.UtcNow < deadline, "No node answered.");
            await Task.Delay(Math.Min(attempt * 50, 400));
        }
    }
}
