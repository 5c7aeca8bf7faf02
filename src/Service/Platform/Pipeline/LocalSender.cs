namespace OccuHealth.Service.Pipeline;

internal static class LocalSender
{
    /// <summary>Sends a request on behalf of whoever runs the server, who can reach the database anyway.</summary>
    public static async Task<object?> SendAsAsync(
        this IServiceScopeFactory scopes,
        string name,
        object request,
        CancellationToken cancel
    )
    {
        await using var scope = scopes.CreateAsyncScope();
        scope.ServiceProvider.GetRequiredService<Caller>().Account = new Account { Id = name, IsAdministrator = true };
        return await scope.ServiceProvider.GetRequiredService<ISender>().Send(request, cancel);
    }

    public static async Task<T> SendAsAsync<T>(
        this IServiceScopeFactory scopes,
        string name,
        IRequest<T> request,
        CancellationToken cancel
    ) => (T)(await scopes.SendAsAsync(name, (object)request, cancel))!;
}
