using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Presentation;

namespace OccuHealth.Service.Designs.Dwsim;

/// <summary>Maps unit operations to modules, and their streams to the ports that have a published rate.</summary>
internal sealed class Operations(IReadOnlyDictionary<string, MaterialStream> streams)
{
    private const double VacuumBelowPa = 80_000;

    /// <summary>Tag, kind and reason of each operation or connection that is left out.</summary>
    public List<Cell[]> Unmapped { get; } = [];

    public ProcessUnit? Map(FlowsheetObject operation)
    {
        var inlets = Flowing(operation.Inlets);
        var outlets = Flowing(operation.Outlets);
        if (!operation.IsActive || ModuleOf(operation, inlets, outlets) is not { } module)
        {
            Unmapped.Add([
                operation.Tag,
                operation.Type,
                operation.IsActive
                    ? "No standard module is like it. Count its leak points as leak sources."
                    : "It is switched off.",
            ]);
            return null;
        }

        var column = module is ProcessModule.Distillation or ProcessModule.Stripper;
        var vacuum = column && outlets.Min(stream => stream.Pascal) is > 0 and < VacuumBelowPa;
        string? Take(string port, List<MaterialStream> free, IEnumerable<MaterialStream> candidates)
        {
            var taken = ModuleTables.RatesAt(module, vacuum, port) is { } rates
                ? candidates.FirstOrDefault(stream => Fits(stream, rates))
                : null;
            free.RemoveAll(stream => stream == taken);
            return taken?.Tag;
        }

        // A column's overhead is its coldest product and its bottoms the hottest, whatever connectors they are on.
        var byHeat = outlets.OrderBy(stream => Math.Round(stream.Kelvin ?? 0, 1)).ToList();
        var unit = new ProcessUnit
        {
            Module = module,
            Vacuum = vacuum ? true : null,
            Feed = Take("feed", inlets, inlets),
            Feed2 = Take("feed2", inlets, inlets),
            Outlet = Take(
                "outlet",
                outlets,
                column ? byHeat.Take(1)
                    : module == ProcessModule.Flash ? outlets.Where(stream => stream.Phase == Phase.Gas)
                    : outlets
            ),
            Outlet2 = Take("outlet2", outlets, column ? byHeat.Skip(1).TakeLast(1) : outlets),
        };
        Unmapped.AddRange(
            inlets
                .Concat(outlets)
                .Select(stream =>
                    new Cell[]
                    {
                        operation.Tag,
                        operation.Type,
                        $"Its connection to {Wording.Quote(stream.Tag)} has no port with a "
                            + $"published rate for that phase, and is not counted.",
                    }
                )
        );
        return unit;
    }

    private static ProcessModule? ModuleOf(
        FlowsheetObject operation,
        List<MaterialStream> inlets,
        List<MaterialStream> outlets
    ) =>
        operation.Type.Replace("_", "", StringComparison.Ordinal) switch
        {
            "DistillationColumn" or "ShortcutColumn" => ProcessModule.Distillation,
            "AbsorptionColumn"
                when Flowsheet.Says(operation.Data, "OperationMode", "Extractor")
                    || (inlets.Count > 1 && inlets.Concat(outlets).All(stream => stream.Phase == Phase.Liquid)) =>
                ProcessModule.Extractor,
            "AbsorptionColumn" or "RefluxedAbsorber" => ProcessModule.Absorber,
            "ReboiledAbsorber" => ProcessModule.Stripper,
            "Vessel" or "Flash" => ProcessModule.Flash,
            "Compressor" or "AdiabaticExpanderCompressor" => ProcessModule.Compressor,
            "ReactorCSTR" => ProcessModule.StirredReactor,
            "ReactorPFR" => ProcessModule.TubularReactor,

            // These models have no geometry, and a stirred reactor has no rate for a gas product.
            "ReactorConversion" or "ReactorEquilibrium" or "ReactorGibbs" or "ReactorReaktoroGibbs" => outlets.Any(
                stream => stream.Phase == Phase.Liquid
            )
                ? ProcessModule.StirredReactor
                : ProcessModule.TubularReactor,
            _ => null,
        };

    // A liquid has a rate wherever a light liquid has. Two phases at a port for one take the larger phase's column.
    private static bool Fits(MaterialStream stream, IReadOnlyDictionary<FluidService, double> rates)
    {
        if (stream is { Phase: Phase.TwoPhase, Service: null } && !rates.ContainsKey(FluidService.GasLightLiquid))
        {
            stream.Service =
                rates.ContainsKey(FluidService.Gas)
                && (stream.VapourShare >= 0.5 || !rates.ContainsKey(FluidService.LightLiquid))
                    ? FluidService.Gas
                    : FluidService.LightLiquid;
        }

        FluidService? service = stream.Phase switch
        {
            Phase.Gas => FluidService.Gas,
            Phase.Liquid => FluidService.LightLiquid,
            Phase.TwoPhase => stream.Service ?? FluidService.GasLightLiquid,
            _ => null,
        };
        return service is { } known && rates.ContainsKey(known);
    }

    private List<MaterialStream> Flowing(IEnumerable<string> ids) =>
        [.. ids.Select(streams.GetValueOrDefault).OfType<MaterialStream>().Where(stream => stream.Fault is null)];
}
