using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs.Tables;

/// <summary>
/// What lists call leak sources and equipment. A word matches whole, in any case, spacing or number;
/// docs/design-tables.md shows the same tables.
/// </summary>
internal static class PlainWords
{
    private static readonly (string Word, string Meaning)[] Leaks =
    [
        .. LeakTypes.Names.Select(name => (name, name)),
        .. Each(
            "valve",
            "gate valve, globe valve, ball valve, butterfly valve, plug valve, needle valve, check valve, "
                + "non-return valve, control valve, diaphragm valve, angle valve, block valve, isolation valve, "
                + "manual valve, shut-off valve, three-way valve, drain valve, vent valve"
        ),
        .. Each(
            "relief-valve",
            "PSV, PRV, PRD, safety valve, safety relief valve, pressure relief valve, pressure safety valve, "
                + "pressure relief device"
        ),
        .. Each("pump", "pump seal, centrifugal pump, reciprocating pump, gear pump, metering pump"),
        .. Each("compressor", "compressor seal, centrifugal compressor, reciprocating compressor, blower"),
        .. Each(
            "connector",
            "flanged joint, flanged connection, flange pair, blind flange, connection, fitting, union, coupling"
        ),
        .. Each("sampling-connection", "sample point, sample connection, sampler"),
        .. Each("open-ended-line", "open end, OEL, open drain, open vent"),
        .. Each("agitator", "agitator seal, mixer, stirrer"),
    ];

    private static readonly (string Word, ProcessModule Meaning)[] Equipment =
    [
        .. Each(ProcessModule.Absorber, "absorber, absorption column, scrubber"),
        .. Each(ProcessModule.Stripper, "stripper, stripping column"),
        .. Each(ProcessModule.Flash, "flash, flash drum, flash vessel, flash2, separator, knock-out drum"),
        .. Each(ProcessModule.Extractor, "extractor, extraction column, liquid-liquid extractor"),
        .. Each(ProcessModule.IonExchanger, "ion-exchanger, ion exchange column"),
        .. Each(ProcessModule.StirredReactor, "stirred-reactor, stirred tank reactor, CSTR, RCSTR"),
        .. Each(ProcessModule.TubularReactor, "tubular-reactor, plug flow reactor, PFR, RPlug"),
        .. Each(
            ProcessModule.Distillation,
            "distillation, distillation column, distillation tower, fractionator, RadFrac"
        ),
        .. Each(
            ProcessModule.Compressor,
            "compressor, centrifugal compressor, reciprocating compressor, Compr, MCompr"
        ),
        .. Each(
            ProcessModule.Other,
            "other, pump, centrifugal pump, tank, storage tank, vessel, drum, heat exchanger, exchanger, "
                + "heater, cooler, condenser, reboiler, furnace, mixer, splitter, filter, dryer"
        ),
    ];

    private static readonly Dictionary<string, string> LeakByKey = Leaks.ToDictionary(
        each => Column.KeyOf(each.Word),
        each => each.Meaning
    );
    private static readonly Dictionary<string, ProcessModule> ModuleByKey = Equipment.ToDictionary(
        each => Column.KeyOf(each.Word),
        each => each.Meaning
    );

    public static IEnumerable<string> LeakWords => Leaks.Select(each => each.Word);

    public static IEnumerable<string> EquipmentWords => Equipment.Select(each => each.Word);

    public static string? LeakType(string word) =>
        Keys(word).Select(LeakByKey.GetValueOrDefault).FirstOrDefault(type => type is not null);

    public static ProcessModule? Module(string word) =>
        Keys(word).Where(ModuleByKey.ContainsKey).Select(key => (ProcessModule?)ModuleByKey[key]).FirstOrDefault();

    // "Valve, gate" is a gate valve.
    private static string[] Keys(string word) =>
        [
            Column.KeyOf(word),
            Column.KeyOf(word).TrimEnd('s'),
            Column.KeyOf(string.Concat(Enumerable.Reverse(word.Split(',')))),
        ];

    private static IEnumerable<(string, T)> Each<T>(T meaning, string words) =>
        words.Split(", ").Select(word => (word, meaning));
}
