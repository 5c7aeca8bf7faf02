using OccuHealth.Domain.Enclosures;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Tests.Enclosures;

internal static class PumpRoom
{
    public static Study Study { get; } =
        TestStudy.Read(
            """
            name: Pump room
            stage: detailed-pfd
            substances:
              benzene: {cas: 71-43-2, molarMass: 78.11 g/mol, vapourPressure: 75 mmHg, probit: {a: -109.78, b: 5.3, n: 2}}
            enclosures:
              pump-room: {substance: benzene, poolArea: 2 m2, temperature: 20 C, ventilation: 1 m3/s, mixingFactor: 0.2, exposure: 60 min}
            """
        );

    public static Study With(string enclosure, string substance = "") =>
        Study.Patched("{substances: {benzene: {" + substance + "}}, enclosures: {pump-room: {" + enclosure + "}}}");

    public static EnclosureResult Result(string enclosure, string substance = "") =>
        With(enclosure, substance).Assessed().Enclosures["pump-room"];
}
