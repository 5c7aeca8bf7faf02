using OccuHealth.Domain.Documents;

namespace OccuHealth.Domain.Studies;

/// <summary>All of the site but its wind.</summary>
public sealed record SiteChanged(Site Site) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Site = Site with { Wind = study.Site.Wind } };

    public override IEnumerable<InputPath> Subjects() => [new("site")];
}

public sealed record WindChanged(Wind? Wind) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Site = study.Site with { Wind = Wind } };

    public override IEnumerable<InputPath> Subjects() => [new("site", "wind")];
}

public sealed record ExposureSettingsChanged(ExposureSettings? Exposure) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Exposure = Exposure };

    public override IEnumerable<InputPath> Subjects() => [new("exposure")];
}
