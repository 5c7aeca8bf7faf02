using System.Text;
using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Forms;
using OccuHealth.Service.Revisions;
using OccuHealth.Service.Substances;

namespace OccuHealth.Service.Pages.Design;

internal sealed class SectionsPage : ProjectPage
{
    private const int PerPage = 50;

    [FromQuery]
    public int Offset { get; set; }

    /// <summary>The revision that a form has just made; 0 if it changed nothing.</summary>
    [FromQuery]
    public int? Saved { get; set; }

    public FormSection Part => FormSection.Named(Request.Query["section"]);

    public string Filter => Request.Query["q"].ToString().Trim();

    public bool CanEdit => Role.Allows(Access.Design) && !Project.Archived;

    public Trial? Trial { get; private set; }

    public IReadOnlyList<Finding> NewFindings { get; private set; } = [];

    public Paged<(string Id, object Value)> Entries()
    {
        var fields = Part.Fields.Where(field => field.Shape.Kind is ShapeKind.Text or ShapeKind.Choice).ToList();
        bool Matches(string text) => text.Contains(Filter, StringComparison.OrdinalIgnoreCase);
        return new Window(Math.Max(0, Offset), PerPage).Of(
            Part.Entries(State.Study)!
                .Entries.Where(entry =>
                    Matches(entry.Key)
                    || fields.Exists(field => field.Get(entry.Value) is { } value && Matches(InputChange.Show(value)))
                )
                .Select(entry => (entry.Key, entry.Value))
        );
    }

    public IActionResult OnGetYaml() =>
        File(Encoding.UTF8.GetBytes(YamlText.Write(State.Study)), "application/yaml", $"{Key}-r{State.Revision}.yaml");

    public async Task<IActionResult> OnGetSubstancesAsync(string? q) =>
        new JsonResult(
            string.IsNullOrWhiteSpace(q)
                ? []
                : (await Send(new FindSubstances(q))).Items.Select(entry => new { entry.Name, entry.Cas })
        );

    public Task<IActionResult> OnPostRevertAsync([FromForm] int? baseRevision) =>
        Submit(() =>
            RecordAsync(
                new()
                {
                    Reason = Typed("reason"),
                    BaseRevision = baseRevision ?? State.Revision,
                    RevertTo = State.Revision,
                }
            )
        );

    public Task<IActionResult> OnPostPatchAsync([FromForm] int? baseRevision) =>
        Submit(async () =>
        {
            var patch = new ScalarNode(Typed("patch") ?? "{}");
            if (Typed("preview") is null)
            {
                return await RecordAsync(
                    new()
                    {
                        Reason = Typed("reason"),
                        BaseRevision = baseRevision ?? State.Revision,
                        Patch = patch,
                    }
                );
            }

            Trial = await Send(new WhatIf(Key, Shown, new() { Patch = patch }));
            NewFindings = [.. Trial.Assessment.Findings.Except(State.Assess().Findings)];
            return Page();
        });

    private async Task<IActionResult> RecordAsync(RecordRevision.Body change)
    {
        var recorded = await Send(new RecordRevision(Key, change));
        return GoTo("design", ("section", Part.Name), ("saved", recorded.Changed ? recorded.Revision : 0));
    }
}
