using OccuHealth.Domain.Library;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Imports;

/// <param name="Name">As the file has it.</param>
/// <param name="Id">The substance's id in the study.</param>
/// <param name="Entry">
/// What to put under that id: the study's own entry, a request to the library, or nothing yet.
/// </param>
/// <param name="MolarMass">From the study or the library.</param>
/// <param name="How">How it was matched, for the preview.</param>
public sealed record Component(string Name, string Id, Substance Entry, Quantity<MolarMass>? MolarMass, string How);

/// <summary>
/// Says which substance a file's component is: by the user's mapping, then by the study, then by the library. It never
/// takes a near miss.
/// </summary>
public sealed class ComponentNames(Map<Substance> known, Map<string> mapping)
{
    private readonly OrderedDictionary<string, Component> _resolved = [];

    public IEnumerable<Component> Resolved => _resolved.Values;

    public Component Resolve(string name, string? cas = null) =>
        _resolved.TryGetValue(name, out var component)
            ? component
            : _resolved[name] = Match(name, cas is not null && CasNumber.IsValid(cas) ? cas.TrimStart('0') : null);

    private Component Match(string name, string? cas)
    {
        var mapped = mapping
            .FirstOrDefault(pair => pair.Key.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            .Value;
        var meant = (mapped ?? name).Trim();
        var isStated = mapped is null && cas is not null;
        var listed =
            isStated ? SubstanceLibrary.ByCas(cas!)
            : SubstanceLibrary.Named(meant) is [var only] ? only
            : null;
        cas = listed?.Cas ?? (mapped is null ? cas : null);
        var own = known
            .FirstOrDefault(entry =>
                entry.Key.Equals(meant, StringComparison.OrdinalIgnoreCase)
                || meant.Equals(entry.Value.Name, StringComparison.OrdinalIgnoreCase)
            )
            .Key
            ?? known
                .FirstOrDefault(entry => cas is not null && SubstanceLibrary.CasOf(entry.Key, entry.Value) == cas)
                .Key;
        var prefix = mapped is null ? "" : "mapped; ";
        if (own is not null)
        {
            return new(
                name,
                own,
                known[own],
                known[own].MolarMass ?? listed?.Properties.MolarMass,
                prefix + "in the study"
            );
        }

        if (listed is not null)
        {
            // A number that the file did not state would hide that the name is ambiguous.
            var isGuess = !isStated && SubstanceNames.Match(meant) is { IsCertain: false };
            return new(
                name,
                meant.ToLowerInvariant(),
                new() { From = SubstanceOrigin.Library, Cas = isGuess ? null : cas },
                listed.Properties.MolarMass,
                $"{prefix}the library's {listed.Name} ({cas})"
            );
        }

        return new(
            name,
            meant.ToLowerInvariant(),
            new() { Cas = cas },
            null,
            prefix + "not known, so it has no limit yet"
        );
    }
}
