namespace OccuHealth.Service.Pipeline;

/// <summary>A person's part in one project.</summary>
internal enum Role
{
    Viewer,
    Engineer,
    Reviewer,
    Owner,
}

/// <summary>Who may send a request. An administrator counts as an owner of every project.</summary>
internal enum Access
{
    Anyone,
    SignedIn,
    Read,
    Contribute,
    Design,
    Review,
    Manage,
    Administer,
}

internal static class AccessRules
{
    public static bool Allows(this Role role, Access access) =>
        access switch
        {
            Access.Read => true,
            Access.Contribute => role != Role.Viewer,
            Access.Design => role is Role.Engineer or Role.Owner,
            Access.Review => role is Role.Reviewer or Role.Owner,
            Access.Manage => role == Role.Owner,
            _ => false,
        };
}

internal interface IUseCase
{
    Access Needs { get; }
}

internal interface IProjectUseCase : IUseCase
{
    string Project { get; }
}

/// <summary>Every request says who may send it, and the pipeline holds it to that.</summary>
internal abstract record UseCase<TResult>(Access Needs) : IRequest<TResult>, IUseCase;

internal abstract record ProjectUseCase<TResult>(string Project, Access Needs)
    : UseCase<TResult>(Needs),
        IProjectUseCase;
