using System.Globalization;

namespace OccuHealth.Domain.Calculations;

/// <summary>
/// Every difference between the method versions. A revision is checked by the version that sealed it, so each stays
/// runnable. Nothing else may ask which version runs.
/// </summary>
internal sealed class MethodRules
{
    private readonly int _number;

    private MethodRules(int number) => _number = number;

    public static IReadOnlyList<MethodRules> All { get; } = [new(1), new(2)];

    public static MethodRules Current => All[^1];

    public string Version => _number.ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// A concentration is held to the lowest of the 8-hour, short-term and ceiling limits. Version 1: the 8-hour one.
    /// </summary>
    public bool LowestLimitGoverns => _number >= 2;

    /// <summary>Substances are held against today's library, which also knows the simple asphyxiants.</summary>
    public bool ConsultsLibrary => _number >= 2;

    /// <summary>A figure that is known to be too low cannot pass. Version 1 had this for missing limits only.</summary>
    public bool DoubtsBarAPass => _number >= 2;

    /// <summary>A calm is a speed spread evenly up to the least wind speed. Version 1: no wind at all.</summary>
    public bool SpreadsCalms => _number >= 2;

    /// <summary>
    /// A port keeps its module rate until its stream has a source on the unit, and a unit's sources are multiplied by
    /// its count. Version 1: any source replaced all the unit's rates, and counted once.
    /// </summary>
    public bool CountsByStream => _number >= 2;

    /// <summary>
    /// Where a stream's service cannot be told, the larger rate is taken. Version 1 refused the study.
    /// </summary>
    public bool TakesLargerRate => _number >= 2;

    /// <summary>Vacuum units, rates that rest on reading order and unlikely sites earn findings.</summary>
    public bool NotesWeakEstimates => _number >= 2;

    /// <summary>
    /// The library's reference concentration is no criterion for a substance with an occupational limit.
    /// </summary>
    public bool SetsPublicLevelsAside => _number >= 2;

    /// <summary>
    /// A liquid above its boiling point is driven by at least its vapour pressure, and a warm pool evaporates as warm.
    /// Version 1: the stated pressure, and the vapour pressure at 20 °C.
    /// </summary>
    public bool FollowsVapourPressure => _number >= 2;

    /// <summary>A stand-in for ERPG-2 is at most the IDLH.</summary>
    public bool CapsStandInAtIdlh => _number >= 2;

    /// <summary>A zero-padded CAS number finds its probit.</summary>
    public bool IgnoresCasPadding => _number >= 2;

    /// <summary>An enclosure's oxygen and flammability are assessed.</summary>
    public bool AssessesAtmosphere => _number >= 2;

    /// <summary>
    /// A submission lists what it rests on, independence covers whoever leaned it, and a required gate holds while
    /// anything fails unwaived. Version 1 asked only for an approval by someone who had not changed the design.
    /// </summary>
    public bool GateSeesLeanings => _number >= 2;

    /// <summary>
    /// A revision may be dated before the last, whose clock was wrong. Version 1 dated it just after.
    /// </summary>
    public bool TimeMayStepBack => _number >= 2;

    /// <summary>
    /// Personal samples are also judged as mixtures, worker by worker and as running 15-minute means, and one of
    /// unknown
    /// length is no short one. Version 1 judged each substance alone, and left six non-detects undecided.
    /// </summary>
    public bool WeighsMixturesAndWorkers => _number >= 2;

    /// <summary>FIOH's class "significant" (4) calls for action. Version 1 let it pass.</summary>
    public double FiohThreshold => _number >= 2 ? 3 : 4;

    /// <returns>Null for a version that this release does not know.</returns>
    public static MethodRules? Find(string version) => All.FirstOrDefault(rules => rules.Version == version);
}
