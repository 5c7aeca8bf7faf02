using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Charts;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Methods;

/// <summary>
/// How one method's result is shown. Views are found by their base class, and the commands, the pages and the report
/// ask each in turn.
/// </summary>
internal abstract class MethodView
{
    public static IReadOnlyList<MethodView> All { get; } =
    [.. Discovery.Instances<MethodView>().OrderBy(view => view.Order)];

    /// <summary>The lowest is shown first.</summary>
    public abstract int Order { get; }

    /// <summary>The properties of an assessment that this view shows. A test fails if one has no view.</summary>
    public abstract IEnumerable<string> Results { get; }

    /// <summary>The method's rows in the report's list of methods.</summary>
    public abstract IEnumerable<Citation> Citations { get; }

    /// <summary>For each long record of the method's section, the fields that a form shows first.</summary>
    public virtual IEnumerable<(Type Record, string[] Fields)> CommonFields => [];

    public abstract bool HasResult(Assessment assessment);

    /// <param name="assessment">What is shown.</param>
    /// <param name="year">The limits' ages are counted up to it.</param>
    public abstract IEnumerable<DisplayTable> Tables(Assessment assessment, int year);

    /// <summary>The method's part of the Hazards page.</summary>
    public abstract ViewSection Section(Study study, Assessment assessment);

    public virtual IEnumerable<ViewSection> ReportSections(Study study, Assessment assessment, int year) =>
        [Section(study, assessment)];
}

/// <param name="Id">The anchor that links lead to.</param>
internal sealed record ViewSection(
    string Id,
    string Title,
    IReadOnlyList<Chart> Charts,
    IReadOnlyList<DisplayTable> Tables
);

/// <param name="Source">The method's name, and on a second line its paper.</param>
/// <param name="Purpose">What it does.</param>
/// <param name="Limits">What it does not.</param>
internal sealed record Citation(string Source, string Purpose, string Limits);
