using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

internal enum SampleRole
{
    Ignore,
    Name,
    Flag,
    Shift,
    Detected,
    Censored,
    Blank,
    Valid,
    Result,
    Substance,
    Cas,
    Unit,
    DetectionLimit,
    LimitUnit,
    Volume,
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

/// <summary>
/// The headings of laboratories' reports, OSHA's exposure data, EPA's AQS and fenceline files and EQuIS deliverables,
/// as
/// letters and digits alone. Where a table has several for one of the <see cref="Ranked"/> roles, the first listed is
/// used.
/// </summary>
internal static class UsualHeadings
{
    private static readonly Dictionary<string, (SampleRole Role, int Rank)> All = new (
        SampleRole Role,
        string Headings
    )[]
    {
        (
            SampleRole.Result,
            "result results value concentration conc measured measurement reading twa exposure measuredvalue "
                + "resultvalue airconcentration sampleresult samplemeasurement arithmeticmean 8htwa 8hrtwa "
                + "8hourtwa twa8h twaresult x"
        ),
        (
            SampleRole.Substance,
            "substance analyte compound chemical agent contaminant component parameter pollutant "
                + "substancename analytename compoundname chemicalname parametername param chem hazard"
        ),
        (SampleRole.Cas, "cas casno casnumber casrn casnr"),
        (SampleRole.Unit, "unit units uom resultunit resultunits unitofmeasurement unitofmeasure unitsofmeasure"),
        (
            SampleRole.DetectionLimit,
            "reportinglimit reportingdetectionlimit rl loq limitofquantification quantitationlimit pql "
                + "detectionlimit limitofdetection lod dl methoddetectionlimit mdl"
        ),
        (SampleRole.LimitUnit, "lodunit lodunits loqunit rlunit mdlunit dlunit detectionlimitunit reportinglimitunit"),
        (SampleRole.Volume, "volume airvolume samplevolume airvolumesampled sampledvolume"),
        (
            SampleRole.Flag,
            "flag flags qualifier qualifiers qual labflag labqualifier labqualifiers laboratoryflag "
                + "resultqualifier validatorqualifiers interpretedqualifiers dataqualifier"
        ),
        (SampleRole.Detected, "detected det detect detection isdetected detectflag"),
        (
            SampleRole.Censored,
            "censored cens cen censoring iscensored nd nondetect nondetected bdl belowlod belowloq belowmdl "
                + "belowdetectionlimit belowmethoddetectionlimit"
        ),
        (SampleRole.Blank, "blank blanksample blankused isblank fieldblank void voided rejected invalid"),
        (SampleRole.Valid, "valid isvalid reportableresult reportable"),
        (SampleRole.Shift, "samplingnumber shiftid shiftno"),
        (
            SampleRole.Date,
            "dategmt date day sampledate samplingdate datesampled startdate collectiondate datecollected "
                + "samplingperiodstartdate datelocal"
        ),
        (
            SampleRole.Start,
            "timegmt start starttime started from begin time timestamp datetime dateandtime sampletime "
                + "timeon samplestart samplingstart startdatetime sampled timeutc localtime startutc timelocal"
        ),
        (SampleRole.EndDate, "enddate stopdate samplingperiodenddate"),
        (SampleRole.End, "end endtime ended to stop stoptime finish timeoff sampleend samplingend enddatetime endutc"),
        (
            SampleRole.Duration,
            "duration minutes hours durationmin durationminutes durationh durationhours sampleduration "
                + "samplingduration samplingtime runtime timesampled timeh timemin"
        ),
        (SampleRole.Kind, "kind type sampletype samplekind sampletypecode samplertype"),
        (
            SampleRole.Point,
            "point location samplingpoint samplepoint samplelocation samplinglocation station position "
                + "pointid locationid pointname locationname stationname sysloccode samplername localsitename "
                + "sitenum"
        ),
        (SampleRole.Group, "seg heg exposuregroup similarexposuregroup group groupname job jobtitle establishmentname"),
        (
            SampleRole.Worker,
            "workerid workercode workerno employeeid employeeno employeenumber employeecode personid badge "
                + "worker employee person subject workername employeename"
        ),
        (SampleRole.WindSpeed, "windspeed wind ws wsspeed"),
        (SampleRole.WindDirection, "winddirection winddir wd"),
        (
            SampleRole.Name,
            "names surname initials sampledby collectedby analyst technician hygienist operator supervisor "
                + "email phone ssn dateofbirth dob nimi nom nombre"
        ),
        (
            SampleRole.Ignore,
            "id no sample sampleid sampleno samplename number index row year repeat filename sitename "
                + "projectname labname methodname statename countyname cityname cbsaname facilityname oel limit "
                + "pel tlv wel stel vla rpe ppe respirator lev eighthourtwacalc organicyn poc"
        ),
    }
        .SelectMany(role => role.Headings.Split(' ').Select((heading, rank) => (heading, (role.Role, rank))))
        .ToDictionary();

    /// <summary>Of several detection limits the reporting limit is taken, which is the highest.</summary>
    public static IReadOnlyList<SampleRole> Ranked { get; } =
    [SampleRole.DetectionLimit, SampleRole.Group, SampleRole.Worker];

    public static (SampleRole Role, int Rank)? Find(string heading) =>
        All.TryGetValue(Column.KeyOf(heading), out var usual) ? usual : null;
}
