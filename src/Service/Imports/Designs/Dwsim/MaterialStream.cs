using System.Xml.Linq;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Service.Designs.Dwsim;

/// <summary>The solved state of a material stream.</summary>
internal sealed class MaterialStream
{
    private const string Mixture = "0";
    private const string Vapour = "2";
    private const string Solid = "7";

    // A stream at its bubble or dew point carries a numerical trace of the other phase.
    private const double Trace = 1e-4;

    private readonly FlowsheetObject _source;

    public MaterialStream(FlowsheetObject source, IReadOnlyDictionary<string, double?> molarMasses)
    {
        _source = source;
        var parts = PhaseElement(Mixture)
            ?.Elements("Compounds")
            .Elements()
            .Select(part => (Name: Flowsheet.Text(part, "Name", "ComponentName", "Nome") ?? "unnamed", Part: part))
            .ToList()
            ?? [];
        var masses = parts
            .Select(part => (part.Name, Mass: Flowsheet.Number(part.Part, "MassFraction", "FracaoMassica")))
            .ToList();
        if (masses.Any(part => part.Mass is null) || masses.Sum(part => part.Mass) <= 0)
        {
            // w = x·M / Σ x·M
            masses =
            [
                .. parts.Select(part =>
                    (
                        part.Name,
                        Flowsheet.Number(part.Part, "MoleFraction", "FracaoMolar")
                            * molarMasses.GetValueOrDefault(part.Name)
                    )
                ),
            ];
        }

        var total = masses.Sum(part => part.Mass) ?? 0;
        Fault =
            !source.IsActive ? "It is switched off."
            : !source.IsSolved ? "It is not solved."
            : Property(Mixture, "massflow") <= 0 ? "Nothing flows in it."
            : !(total > 0 && double.IsFinite(total)) || masses.Any(part => part.Mass is null or < -Trace)
                ? "It has no complete composition."
            : null;
        Percent = Fault is null
            ? [.. masses.Where(part => part.Mass > 0).Select(part => (part.Name, 100 * part.Mass!.Value / total))]
            : [];
    }

    public string Tag => _source.Tag;

    /// <summary>Why the stream cannot be used, if it cannot.</summary>
    public string? Fault { get; }

    public List<(string Compound, double Weight)> Percent { get; }

    public double? Kelvin => Property(Mixture, "temperature");

    public double? Pascal => Property(Mixture, "pressure");

    public double VapourShare => Share(Vapour);

    /// <summary>Null when the file holds no phase split.</summary>
    public Phase? Phase =>
        (
            Gas: Share(Vapour) > Trace,
            Liquid: Share("1") + Share("3") + Share("4") + Share("5") + Share("6") > Trace
        ) switch
        {
            (true, true) => Domain.Studies.Phase.TwoPhase,
            (true, false) => Domain.Studies.Phase.Gas,
            (false, true) => Domain.Studies.Phase.Liquid,
            _ => Share(Solid) > Trace ? Domain.Studies.Phase.Solid : null,
        };

    /// <summary>Set where a module has no rate for two phases, and one of them must stand for the stream.</summary>
    public FluidService? Service { get; set; }

    private double Share(string phase) =>
        Property(phase, "massfraction") is > 0 and var share ? share : Property(phase, "molarfraction") ?? 0;

    private XElement? PhaseElement(string id) =>
        _source.Data.Elements("Phases").Elements().FirstOrDefault(phase => Flowsheet.Text(phase, "ID") == id);

    // A phase has two elements called Properties, of which one only names a type.
    private double? Property(string phase, string name) =>
        PhaseElement(phase)
            ?.Elements()
            .Where(part => part.Name.LocalName is "Properties" or "SPMProperties")
            .Select(part => Flowsheet.Number(part, name))
            .FirstOrDefault(value => value is not null);
}
