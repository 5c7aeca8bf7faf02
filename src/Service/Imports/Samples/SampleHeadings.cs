using OccuHealth.Domain.Library;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Tables;
using Unit = OccuHealth.Domain.Quantities.Unit;

namespace OccuHealth.Service.Samples;

internal enum SampleRole
{
    Ignore,
    Name,
    Result,
    Substance,
    Cas,
    Unit,
    DetectionLimit,
    Flag,
    Date,
    Start,
    EndDate,
    End,
    Duration,
    Kind,
    Point,
    Group,
    Worker,
    WindSpeed,
    WindDirection,
}

/// <param name="Column">In the file.</param>
/// <param name="Role">What it holds.</param>
/// <param name="Substance">The study's id, if the column is about one substance.</param>
/// <param name="Unit">The concentration unit in its heading.</param>
internal sealed record SampleColumn(Column Column, SampleRole Role, string? Substance = null, Unit? Unit = null);

/// <summary>Tells what a column holds from its heading, the user's mapping and the study's substances.</summary>
internal sealed class SampleHeadings
{
    private static readonly Dictionary<string, SampleRole> Usual = new (SampleRole Role, string Headings)[]
    {
        (
            SampleRole.Result,
            "result results value concentration conc measured measurement reading twa "
                + "exposure measuredvalue resultvalue airconcentration"
        ),
        (
            SampleRole.Substance,
            "substance analyte compound chemical agent contaminant component parameter pollutant "
                + "substancename analytename compoundname chemicalname parametername"
        ),
        (SampleRole.Cas, "cas casno casnumber casrn casnr"),
        (SampleRole.Unit, "unit units uom resultunit resultunits"),
        (
            SampleRole.DetectionLimit,
            "detectionlimit lod loq dl mdl rl reportinglimit limitofdetection limitofquantification"
        ),
        (SampleRole.Flag, "flag flags qualifier qual labflag labqualifier laboratoryflag resultqualifier"),
        (SampleRole.Date, "date day sampledate samplingdate datesampled startdate collectiondate datecollected"),
        (
            SampleRole.Start,
            "start starttime started from begin time timestamp datetime dateandtime sampletime timeon "
                + "samplestart samplingstart startdatetime sampled timeutc localtime startutc"
        ),
        (SampleRole.EndDate, "enddate stopdate"),
        (SampleRole.End, "end endtime ended to stop stoptime finish timeoff sampleend samplingend enddatetime endutc"),
        (
            SampleRole.Duration,
            "duration minutes hours durationmin durationminutes durationh durationhours "
                + "sampleduration samplingduration samplingtime runtime"
        ),
        (SampleRole.Kind, "kind type sampletype samplekind"),
        (
            SampleRole.Point,
            "point location samplingpoint samplepoint samplelocation samplinglocation station "
                + "position pointid locationid pointname locationname stationname"
        ),
        (SampleRole.Group, "group seg heg exposuregroup similarexposuregroup job jobtitle groupname"),
        (
            SampleRole.Worker,
            "worker workerid workercode workerno employee employeeid employeeno "
                + "employeenumber employeecode person personid badge"
        ),
        (SampleRole.WindSpeed, "windspeed wind ws"),
        (SampleRole.WindDirection, "winddirection winddir wd"),
        (
            SampleRole.Name,
            "names surname initials sampledby collectedby analyst technician hygienist operator "
                + "supervisor email phone ssn dateofbirth dob nimi nom nombre"
        ),
        (SampleRole.Ignore, "id no sample sampleid samplename filename sitename projectname labname methodname"),
    }
        .SelectMany(role => role.Headings.Split(' ').Select(heading => (heading, role.Role)))
        .ToDictionary();

    private readonly Study _study;
    private readonly Dictionary<string, string> _map = [];
    private readonly ILookup<string, string> _names;

    /// <param name="study">Whose substances may be named.</param>
    /// <param name="map">The option's text. A later entry beats an earlier one.</param>
    public SampleHeadings(Study study, string? map)
    {
        _study = study;
        _names = study
            .Substances.SelectMany(pair =>
                new[] { pair.Key, pair.Value.Name, SubstanceLibrary.CasOf(pair.Key, pair.Value) }
                    .OfType<string>()
                    .Select(name => (Name: Key(name), Id: pair.Key))
            )
            .Distinct()
            .ToLookup(pair => pair.Name, pair => pair.Id);
        foreach (var (heading, role) in Entries(map))
        {
            _map[Key(heading)] = role;
        }
    }

    public static IEnumerable<(string Heading, string Role)> Entries(string? map) =>
        (map ?? "")
            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(entry =>
                entry.LastIndexOf('=') is > 0 and var at
                    ? (entry[..at].Trim(), entry[(at + 1)..].Trim())
                    : throw new InvalidInputException(
                        SampleOptions.Map.Name,
                        $"Write {Wording.Quote(entry)} as Heading=role."
                    )
            );

    /// <summary>
    /// The study's id for an id, a name, a CAS number or a library synonym. Null unless exactly one substance fits.
    /// </summary>
    public string? SubstanceNamed(string text)
    {
        if (_study.Substances.ContainsKey(text))
        {
            return text;
        }

        if (_names[Key(text)].ToList() is [var named])
        {
            return named;
        }

        if (SubstanceLibrary.Named(text) is [var entry] && _names[Key(entry.Cas)].ToList() is [var numbered])
        {
            return numbered;
        }

        return null;
    }

    public bool IsHeader(RawRow row, bool stated)
    {
        var columns = row.Cells.Select((cell, index) => Understand(new(index, cell))).ToList();
        bool Has(SampleRole role) => columns.Exists(column => column.Role == role);
        return (Has(SampleRole.Date) || Has(SampleRole.Start))
            && Has(SampleRole.Result)
            && (
                stated
                || Has(SampleRole.Substance)
                || Has(SampleRole.Cas)
                || Has(SampleRole.Worker)
                || columns.Exists(column => column.Substance is not null || column.Unit is not null)
            );
    }

    public SampleColumn Understand(Column column)
    {
        var (name, unit) = WithoutUnit(column);
        if ((_map.GetValueOrDefault(Key(column.Heading)) ?? _map.GetValueOrDefault(Key(name))) is { } stated)
        {
            return Meaning(column, stated, unit)
                ?? throw new InvalidInputException(
                    SampleOptions.Map.Name,
                    $"{Wording.Quote(stated)} is no role or substance. "
                        + $"{Wording.Remedy(stated, Enum.GetValues<SampleRole>().Select(role => role.Name()).Concat(_study.Substances.Keys), 40)}"
                );
        }

        return
            Usual.TryGetValue(Column.KeyOf(column.Heading), out var usual)
            || Usual.TryGetValue(Column.KeyOf(name), out usual)
            || Usual.TryGetValue(Column.KeyOf(column.Name), out usual)
            ? new(column, usual, null, unit)
            : AboutSubstance(column, name, unit)
                ?? AboutSubstance(column, column.Name, unit)
                ?? new(
                    column,
                    Column.KeyOf(column.Name) switch
                    {
                        var key when key.EndsWith("name", StringComparison.Ordinal) => SampleRole.Name,
                        var key when key.StartsWith("windspeed", StringComparison.Ordinal) => SampleRole.WindSpeed,
                        var key when key.StartsWith("winddir", StringComparison.Ordinal) => SampleRole.WindDirection,
                        "" when unit is not null => SampleRole.Result,
                        _ => SampleRole.Ignore,
                    },
                    null,
                    unit
                );
    }

    /// <summary>A column mapped to a role or a substance. Null if the word is neither.</summary>
    public SampleColumn? Meaning(Column column, string stated, Unit? unit) =>
        Enum.GetValues<SampleRole>().Where(role => Key(role.ToString()) == Key(stated)).ToList() is [var known]
            ? new(column, known, null, unit)
            : AboutSubstance(column, stated, unit);

    private static string Key(string text) => Column.KeyOf(text).TrimStart('0');

    // Also "benzene_ppm" and "Benzene µg/m³".
    private static (string Name, Unit? Unit) WithoutUnit(Column column)
    {
        var at = column.Heading.LastIndexOfAny([' ', '_']);
        if (column.Unit is { } written && Concentration.Dimension.Find(written) is { } unit)
        {
            return (column.Name, unit);
        }

        if (column.Heading.Length > 0 && Concentration.Dimension.Find(column.Heading[(at + 1)..]) is { } last)
        {
            return (column.Heading[..Math.Max(at, 0)], last);
        }

        return (column.Heading, null);
    }

    // "Benzene", or "Benzene LOD" beside it.
    private SampleColumn? AboutSubstance(Column column, string name, Unit? unit)
    {
        if (name.Length > 0 && SubstanceNamed(name) is { } id)
        {
            return new(column, SampleRole.Result, id, unit);
        }

        if (
            name.LastIndexOfAny([' ', '_']) is > 0 and var at
            && Usual.GetValueOrDefault(Column.KeyOf(name[at..]))
                is (SampleRole.Result or SampleRole.DetectionLimit or SampleRole.Flag or SampleRole.Unit)
                    and var role
            && SubstanceNamed(name[..at]) is { } owner
        )
        {
            return new(column, role, owner, unit);
        }

        return null;
    }
}
