namespace OccuHealth.Service.Pipeline;

internal sealed class AccessBehavior<TRequest, TResult>(Caller caller) : IPipelineBehavior<TRequest, TResult>
    where TRequest : notnull
{
    public async Task<TResult> Handle(
        TRequest request,
        RequestHandlerDelegate<TResult> next,
        CancellationToken cancellationToken
    )
    {
        var needs = ((IUseCase)request).Needs;
        if (needs != Access.Anyone && caller.Account is null)
        {
            throw new ForbiddenException("Sign in first.");
        }

        if (needs == Access.Administer && !caller.IsAdministrator)
        {
            throw new ForbiddenException("Only an administrator may do this.");
        }

        if (needs is not (Access.Anyone or Access.SignedIn or Access.Administer))
        {
            // To someone outside it, a project looks the same as one that does not exist.
            var project = ((IProjectUseCase)request).Project;
            var role = (ProjectKey.IsValid(project) ? await caller.RoleInAsync(project, cancellationToken) : null)
                ?? throw ProjectReader.NoSuchProject(project);
            if (!role.Allows(needs))
            {
                var roles = Enum.GetValues<Role>().Where(other => other.Allows(needs)).Select(other => other.Name());
                throw new ForbiddenException(
                    $"Your role in this project is {role.Name()}, and this needs {string.Join(" or ", roles)}."
                );
            }
        }

        return await next(cancellationToken);
    }
}
