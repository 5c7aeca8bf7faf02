using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;

namespace OccuHealth.Service.Reviews;

/// <summary>The one place that gathers what criteria are judged on.</summary>
internal sealed class GateContexts(ProjectReader reader)
{
    public async Task<GateContext> AtAsync(ProjectState state, int revision, CancellationToken cancel) =>
        new(revision == state.Revision ? state : await reader.StateAsync(state.Key, new(revision), cancel));
}
