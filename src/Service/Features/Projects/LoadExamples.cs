namespace OccuHealth.Service.Projects;

internal sealed record LoadExamples() : UseCase<Unit>(Access.Administer)
{
    internal sealed class Handler(Examples examples) : IRequestHandler<LoadExamples, Unit>
    {
        public async Task<Unit> Handle(LoadExamples request, CancellationToken cancellationToken)
        {
            await examples.LoadAsync(cancellationToken);
            return Unit.Value;
        }
    }
}
