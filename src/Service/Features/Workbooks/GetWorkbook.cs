namespace OccuHealth.Service.Workbooks;

internal sealed record WorkbookFile(string Name, byte[] Content);

/// <summary>The study at a revision as a workbook.</summary>
internal sealed record GetWorkbook(string Project, RevisionChoice Revision)
    : ProjectUseCase<WorkbookFile>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api)
    {
        api.Project.MapGet(
                "/revisions/{n}/workbook",
                async (string key, string n, string? at, ISender sender, CancellationToken cancel) =>
                    Download(await sender.Send(new GetWorkbook(key, RevisionChoice.Parse(n, at)), cancel))
            )
            .Produces<Stream>(contentType: StudyWorkbook.MediaType)
            .WithSummary("The study at a revision, as a workbook that can be edited and imported");
        api.Root.MapGet("/workbook", () => Download(Template()))
            .Produces<Stream>(contentType: StudyWorkbook.MediaType)
            .WithSummary("An empty study workbook");
    }

    public const string TemplateName = "study.xlsx";

    public static WorkbookFile Template() => new(TemplateName, WorkbookWriter.Write(null));

    private static IResult Download(WorkbookFile file) =>
        Results.File(file.Content, StudyWorkbook.MediaType, file.Name);

    internal sealed class Handler(ProjectReader reader) : IRequestHandler<GetWorkbook, WorkbookFile>
    {
        public async Task<WorkbookFile> Handle(GetWorkbook request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            return new(
                $"{state.Key}-r{state.Revision}.xlsx",
                WorkbookWriter.Write(state.Study, new(state.Key, state.Revision))
            );
        }
    }
}
