using FluentValidation;
using MediatR;
using OccuHealth.Domain.Audit;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Api;
using OccuHealth.Service.Pipeline;

namespace OccuHealth.Service.Audit;

/// <param name="Ok">Whether the log is as a trusted key signed it.</param>
/// <param name="Checkpoint">Its signed head, to keep elsewhere. Absent when it is not.</param>
/// <param name="Entries">Newest first.</param>
internal sealed record InstallationView(bool Ok, string? Checkpoint, Paged<InstallationEntry> Entries);

internal sealed record GetInstallationLog(Window Window) : UseCase<InstallationView>(Access.Administer), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapGet(
                "/installation-log",
                ([AsParameters] Window window, ISender sender, CancellationToken cancel) =>
                    sender.Send(new GetInstallationLog(window), cancel)
            )
            .WithSummary("The signed log of accounts, roles, keys, lists of limits and restores");

    internal sealed class Validator : AbstractValidator<GetInstallationLog>
    {
        public Validator() => RuleFor(request => request.Window).IsWindow();
    }

    internal sealed class Handler(InstallationLog log, IKeyRing ring)
        : IRequestHandler<GetInstallationLog, InstallationView>
    {
        public async Task<InstallationView> Handle(GetInstallationLog request, CancellationToken cancellationToken)
        {
            await log.RecordAsync([], cancellationToken);
            var history = await log.ReadAsync(cancellationToken, afresh: true);
            var head = history.Fault is null
                ? Checkpoint.Of(InstallationLog.Origin, history.Tree).Sign(ring.Keys.Signer)
                : null;
            return new(history.Fault is null, head, request.Window.Of(history.Entries.Reverse()));
        }
    }
}
