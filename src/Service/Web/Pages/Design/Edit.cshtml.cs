using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;
using OccuHealth.Service.Forms;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Design;

[RequestFormLimits(ValueCountLimit = 20_000)]
internal sealed class EditPage : ProjectPage
{
    /// <summary>Past this many ids a select becomes a text field, which suggests <see cref="MostSuggested"/>.</summary>
    public const int MostInSelect = 60;
    public const int MostSuggested = 500;

    public FormSection Part => FormSection.Named(Request.Query["section"]);

    public bool Removing => Request.Query.ContainsKey("remove") && Part.HasEntries && Form.NewId is null;

    public StudyForm Form { get; private set; } = null!;

    /// <summary>The revision that filled the form. The patch is what differs from it.</summary>
    public int StartRevision { get; private set; }

    /// <summary>The latest revision that the user has been shown the changes of.</summary>
    public int BaseRevision { get; private set; }

    public Trial? Trial { get; private set; }

    public IReadOnlyList<Finding> NewFindings { get; private set; } = [];

    /// <summary>What others have changed since the form was filled, once that has stopped a save.</summary>
    public Comparison? Meanwhile { get; private set; }

    public List<(Problem Problem, FormPart? Field)> Faults { get; } = [];

    public IEnumerable<string> IdsIn(string section) => FormSection.Named(section).Entries(State.Study)!.Keys;

    public async Task<IActionResult> OnPostAsync([FromForm] int? startRevision, [FromForm] int? baseRevision)
    {
        StartRevision = startRevision ?? State.Revision;
        BaseRevision = baseRevision ?? State.Revision;
        Form = new(Part, Id, (await StateAt(StartRevision)).Study, Request.Form);
        return Typed("addRow") is not null || Typed("removeRow") is not null
            ? Page()
            : await Submit(async () =>
            {
                var target = await StateAt(BaseRevision);
                var patch = Removing ? Form.Removal() : Form.Patch(target.Study);
                return Typed("preview") is null ? await SaveAsync(patch) : await PreviewAsync(patch, target);
            });
    }

    protected override Task LoadAsync()
    {
        if (Form is null)
        {
            StartRevision = State.Revision;
            BaseRevision = State.Revision;
            Form = new(Part, Id, State.Study, null);
        }

        Faults.AddRange(Problems.Select(problem => (problem, Removing ? null : Form.Place(problem))));
        return Task.CompletedTask;
    }

    private string? Id => Part.HasEntries && Request.Query["id"].ToString() is { Length: > 0 } id ? id : null;

    private async Task<ProjectState> StateAt(int revision) =>
        revision == State.Revision ? State : await Send(new GetState(Key, new(revision)));

    private async Task<IActionResult> PreviewAsync(Node patch, ProjectState target)
    {
        Trial = await Send(new WhatIf(Key, new(BaseRevision), new() { Patch = patch }));
        NewFindings = [.. Trial.Assessment.Findings.Except(target.Assess().Findings)];
        return Page();
    }

    private async Task<IActionResult> SaveAsync(Node patch)
    {
        try
        {
            var recorded = await Send(
                new RecordRevision(
                    Key,
                    new()
                    {
                        Reason = Typed("reason"),
                        BaseRevision = BaseRevision,
                        Patch = patch,
                    }
                )
            );
            return GoTo("design", ("section", Part.Name), ("saved", recorded.Changed ? recorded.Revision : 0));
        }
        catch (ConflictException)
        {
            var latest = await Send(new GetState(Key));
            if (latest.DesignRevision <= BaseRevision)
            {
                throw;
            }

            Meanwhile = await Send(new CompareRevisions(Key, $"{StartRevision}", new(latest.Revision), new()));
            BaseRevision = latest.Revision;
            return Page();
        }
    }
}
