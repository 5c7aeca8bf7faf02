using OccuHealth.Domain.Documents;
using OccuHealth.Service.Projects;

namespace OccuHealth.Service.People;

/// <summary>Gives someone a role in a project, or with none takes them off it.</summary>
internal sealed record SetRole(string Project, string Name, Role? Role)
    : ProjectUseCase<Member>(Project, Access.Manage),
        IEndpoint
{
    public static void Map(Endpoints api)
    {
        api.Project.MapPut(
                "/people/{name}",
                (string key, string name, RequestBody<RoleChoice> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new SetRole(key, name, body.Value.Role), cancel)
            )
            .Takes<RoleChoice>()
            .WithSummary("Give someone a role in the project");
        api.Project.MapDelete("/people/{name}", (string key, string name, ISender sender, CancellationToken cancel) =>
                sender.Send(new SetRole(key, name, null), cancel)
            )
            .WithSummary("Take someone off the project");
    }

    internal sealed record RoleChoice
    {
        [Field("Their part in the project.")]
        public required Role Role { get; init; }
    }

    internal sealed class Handler(AccessWriter writer, ISender sender) : IRequestHandler<SetRole, Member>
    {
        public async Task<Member> Handle(SetRole request, CancellationToken cancellationToken)
        {
            await sender.Send(new GetProject(request.Project), cancellationToken);
            return await writer.ChangeAsync(
                access => ChangeAsync(access, request, cancellationToken),
                cancellationToken
            );
        }

        private static async Task<Member> ChangeAsync(
            AccessTransaction access,
            SetRole request,
            CancellationToken cancel
        )
        {
            var account = await access.AccountAsync(request.Name);
            var members = (await access.Session.MembersAsync(request.Project, cancel)).Items;
            var before = members.FirstOrDefault(member => member.Name == account.Id)?.Role;
            if (before == request.Role)
            {
                return Member.Of(account, before);
            }

            if (
                before == Pipeline.Role.Owner
                && !members.Any(other =>
                    other is { Role: Pipeline.Role.Owner, Disabled: false } && other.Name != account.Id
                )
            )
            {
                throw new ConflictException(
                    $"'{account.Id}' is the project's last owner. Make someone else an owner first."
                );
            }

            if (request.Role is { } role)
            {
                access.Session.Store(Membership.Of(request.Project, account.Id, role));
            }
            else
            {
                access.Session.Delete<Membership>(Membership.IdOf(request.Project, account.Id));
            }

            access.Record(
                new(request.Role is null ? AccessChange.RoleRemoved : AccessChange.RoleGiven, account.Id)
                {
                    Project = request.Project,
                    Role = request.Role ?? before,
                }
            );
            return Member.Of(account, request.Role);
        }
    }
}
