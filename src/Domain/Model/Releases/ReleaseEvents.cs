using OccuHealth.Domain.Releases;

namespace OccuHealth.Domain.Studies;

public sealed record ReleaseAdded(string Id, Release Value) : EntrySet<Release>(Id, Value);

public sealed record ReleaseChanged(string Id, Release Value) : EntrySet<Release>(Id, Value);

public sealed record ReleaseRemoved(string Id) : EntryRemoved<Release>(Id);
