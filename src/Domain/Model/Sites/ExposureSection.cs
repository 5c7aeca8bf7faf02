namespace OccuHealth.Domain.Studies;

internal sealed class ExposureSection : StudySection
{
    public override string Key => "exposure";

    public override IEnumerable<DesignEvent> Changes(Study current, Study proposed) =>
        current.Exposure == proposed.Exposure ? [] : [new ExposureSettingsChanged(proposed.Exposure)];
}
