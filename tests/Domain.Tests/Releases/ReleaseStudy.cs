using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Tests.Releases;

/// <summary>
/// The worked examples of Dow's guide (1994), and the chlorine tank of Jahangiri and Parsarad (2010).
/// </summary>
internal static class ReleaseStudy
{
    public static Study Examples { get; } =
        TestStudy.Read(
            """
            name: Releases
            stage: detailed-pfd
            substances:
              chlorine: {molarMass: 70.91 g/mol, boilingPoint: -34 C, heatCapacity: 943.8 J/kg/K, heatOfVaporisation: 285457 J/kg, erpg1: 3 mg/m3, erpg2: 9 mg/m3, erpg3: 58 mg/m3}
              ammonia: {boilingPoint: -33.4 C, heatCapacity: 4010 J/kg/K, heatOfVaporisation: 1000 kJ/kg, erpg1: 17 mg/m3, erpg2: 139 mg/m3, erpg3: 696 mg/m3}
              styrene: {molarMass: 104.15 g/mol, boilingPoint: 145.2 C, erpg1: 213 mg/m3, erpg2: 1065 mg/m3, erpg3: 4259 mg/m3}
            releases:
              cylinder: {substance: chlorine, phase: gas, holeDiameter: 19 mm, gaugePressure: 788.1 kPa, temperature: 30 C}
              sphere: {substance: chlorine, phase: liquid, pipeDiameter: 2 in, gaugePressure: 332 kPa, temperature: 5 C, liquidHeight: 6 m, density: 1458 kg/m3, poolDensity: 1562 kg/m3, inventory: 1134000 kg}
              day-tank: {substance: chlorine, phase: liquid, holeDiameter: 50 mm, gaugePressure: 332 kPa, temperature: 7 C, liquidHeight: 2 m, density: 1458 kg/m3, poolDensity: 1562 kg/m3, inventory: 15600 kg, receptors: {control room: 279 m, offices: 290 m}}
              vessel: {substance: ammonia, phase: liquid, pipeDiameter: 2 in, gaugePressure: 1064 kPa, temperature: 30 C, liquidHeight: 3.66 m, density: 594.5 kg/m3}
              tank: {substance: styrene, phase: liquid, pipeDiameter: 6.065 in, gaugePressure: 0 kPa, temperature: 25 C, liquidHeight: 12.2 m, density: 901.6 kg/m3, poolVapourPressure: 0.841 kPa}
            """
        );

    public static Study With(string id, string fields) => Examples.Patched($"releases: {{{id}: {{{fields}}}}}");

    public static IEnumerable<string> CodesOf(this Study study, string id) =>
        study.Assessed().Findings.Where(finding => finding.Path == $"releases.{id}").Select(finding => finding.Code);
}
