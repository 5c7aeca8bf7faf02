using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;

namespace OccuHealth.Service.Reviews;

/// <summary>The one place that gathers what criteria are judged on.</summary>
internal sealed class GateContexts(ProjectReader reader, SampleReader samples)
{
    /// <summary>
    /// The design of that revision, with the samples of the given state: submitting an earlier revision hides no
    /// measurement.
    /// </summary>
    public async Task<GateContext> AtAsync(ProjectState state, int revision, CancellationToken cancel) =>
        new(revision == state.Revision ? state : await reader.StateAsync(state.Key, new(revision), cancel))
        {
            Samples = await samples.LedgerAsync(state, cancel),
        };
}
