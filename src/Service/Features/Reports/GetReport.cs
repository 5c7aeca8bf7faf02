using Marten;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Audit;
using OccuHealth.Service.Methods;
using OccuHealth.Service.Methods.Chronic;
using OccuHealth.Service.Monitoring;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Reviews;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Reports;

/// <summary>The report of a revision, as one HTML file.</summary>
internal sealed record GetReport(string Project, RevisionChoice Revision)
    : ProjectUseCase<ReportFile>(Project, Access.Read),
        IEndpoint
{
    /// <summary>
    /// A design is signed after its revision, so signatures are sought up to this one: the latest unless given.
    /// </summary>
    public RevisionChoice SignedBy { get; init; }

    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/revisions/{n}/report",
                async (string key, string n, string? at, ISender sender, HttpContext http) =>
                    await (
                        await sender.Send(new GetReport(key, RevisionChoice.Parse(n, at)), http.RequestAborted)
                    ).SendAsync(http, download: false)
            )
            .Produces<string>(contentType: ReportFile.MediaType)
            .WithSummary("The report of a revision: one HTML file that needs nothing else");

    internal sealed class Handler(
        ISender sender,
        ProjectReader reader,
        HistoryReader history,
        IServiceProvider services
    ) : IRequestHandler<GetReport, ReportFile>
    {
        public async Task<ReportFile> Handle(GetReport request, CancellationToken cancellationToken)
        {
            Task<T> Ask<T>(IRequest<T> question) => sender.Send(question, cancellationToken);

            var item = await Ask(new GetRevision(request.Project, request.Revision));
            var key = request.Project;
            var shown = new RevisionChoice(item.Revision);
            var state = await Ask(new GetState(key, shown));
            var study = state.Study;
            var assessment = state.Assess();
            var reconciliation = await Ask(new GetReconciliation(key, shown));
            var compliance = await Ask(new GetCompliance(key, shown, new()));
            var approval = new ReportApproval(
                item,
                await Ask(new GetGate(key, shown)),
                await DecisionsAsync(state, request.SignedBy, cancellationToken)
            );
            var differences = Figures.Differences(item.Figures, state.Headline());
            var (checkpoint, refusal) = await CheckpointAsync(key, approval.LastRevision, cancellationToken);
            var timeline = await Ask(new GetTimeline(key, shown) { ForChart = true, Reconciliation = reconciliation });

            ReportSection[] sections =
            [
                new(
                    "Stages side by side",
                    [],
                    [
                        HistoryTables.Stages(
                            await Ask(new GetStages(key, shown) { NeedsVerdicts = false }),
                            reconciliation
                        ),
                    ],
                    [TimelineChart.Of(timeline)]
                ),
                .. MethodView
                    .All.SelectMany(view => view.ReportSections(study, assessment, item.Time.Year))
                    .Select(part => new ReportSection(part.Title, [], part.Tables, part.Charts)),
                new(
                    "Monitoring",
                    reconciliation
                        .Substances.Take(ReportSection.MostRows)
                        .Select(s => MonitoringTables.Sentence(s.Key, s.Value)),
                    MonitoringTables.All(reconciliation),
                    reconciliation.Substances.SelectMany(s => MonitoringCharts.All(s.Key, s.Value))
                ),
                new(
                    "Compliance",
                    compliance.Groups.Count > ComplianceCharts.MostGroups
                        ?
                        [
                            $"Charts are drawn for at most {ComplianceCharts.MostGroups} groups: "
                                + $"those highest against their limits.",
                        ]
                        : [],
                    ComplianceTables.All(compliance),
                    ComplianceCharts.All(compliance)
                ),
                Findings(assessment.Findings),
                ReportInputs.Of(study),
                ReportMethods.Of(assessment, reconciliation, compliance),
                approval.Section(await Ask(new ListEvidence(key, shown, new(0, ReportSection.MostRows)))),
                ReportSeal.Of(item, differences, checkpoint, refusal),
            ];
            var report = new Report(
                key,
                item.Revision,
                study.Name,
                $"Project {key} at the {study.Stage.Title()} stage. Revision {item.Revision}, "
                    + $"recorded by {item.Author}, {Wording.Time(item.Time)}: {item.Reason}",
                approval.Gate.Verdict,
                [.. Source(study, timeline), .. Measured(reconciliation, compliance)],
                [.. approval.Standing(), .. ReportSeal.Warnings(differences, checkpoint)],
                [.. sections.Where(section => !section.IsEmpty)]
            );
            return await ReportFile.RenderAsync(report, services);
        }

        private static IEnumerable<string> Source(Study study, Timeline timeline) =>
            timeline.Substance is { } substance && LargestSource.Of(study, substance) is { } sentence ? [sentence] : [];

        private static IEnumerable<string> Measured(Reconciliation reconciliation, Compliance compliance) =>
            [
                .. reconciliation
                    .Substances.Where(s => s.Value.Periods.Any(period => period.Flags.Count > 0))
                    .Take(3)
                    .Select(s => MonitoringTables.Sentence(s.Key, s.Value)),
                .. compliance
                    .Groups.GroupBy(group => group.Verdict)
                    .Select(same =>
                        $"By personal samples, {same.Key.Name()}: {Wording.Some(same.Select(group => group.Title()))}."
                    ),
            ];

        private static ReportSection Findings(IReadOnlyList<Finding> findings) =>
            new(
                "Findings and assumptions",
                [
                    findings.Count == 0
                        ? "There are none."
                        : "A concern is beyond a benchmark or a method's range. "
                            + "A gap leaves a figure absent or too low. An assumption is a default or a stand-in.",
                ],
                findings
                    .GroupBy(finding => finding.Kind)
                    .OrderBy(kind => kind.Key)
                    .Select(kind => new DisplayTable(
                        $"{kind.Key}s",
                        ["Finding"],
                        [.. kind.Select(Cell[] (finding) => [finding.Message])]
                    ))
            );

        private async Task<List<GateDecision>> DecisionsAsync(
            ProjectState state,
            RevisionChoice signedBy,
            CancellationToken cancel
        )
        {
            var last = (await reader.FindAsync(state.Key, signedBy, cancel)).Revision;
            return await history.DecisionsOnAsync(state.Key, state.DesignRevision, last, cancel);
        }

        private async Task<(SignedCheckpoint? Checkpoint, string? Refusal)> CheckpointAsync(
            string key,
            int size,
            CancellationToken cancel
        )
        {
            try
            {
                return (await sender.Send(new GetCheckpoint(key, new(size)), cancel), null);
            }
            catch (ConflictException damaged)
            {
                return (null, damaged.Message);
            }
        }
    }
}
