using OccuHealth.Domain.Enclosures;

namespace OccuHealth.Domain.Studies;

public sealed record EnclosureAdded(string Id, Enclosure Value) : EntrySet<Enclosure>(Id, Value);

public sealed record EnclosureChanged(string Id, Enclosure Value) : EntrySet<Enclosure>(Id, Value);

public sealed record EnclosureRemoved(string Id) : EntryRemoved<Enclosure>(Id);
