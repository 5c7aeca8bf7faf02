using CsCheck;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Tests.Studies;

namespace OccuHealth.Domain.Tests.Imports;

public class DesignMergeTests
{
    private static readonly Dictionary<string, string> NoPlaces = [];

    private static readonly Study First = TestStudy.Read(
        """
        name: A
        stage: pid
        substances: {a: {}, b: {}}
        streams: {s: {service: gas, composition: {a: 40, b: 60}}, t: {service: gas, composition: {a: 100}}}
        leakSources: {v1: {type: valve, line: L1}, v2: {type: valve, line: L1}, v3: {type: valve, line: L2}, v4: {type: valve, line: L2}}
        """
    );

    [Fact]
    public void The_next_issue_brings_its_differences_and_what_was_set_by_hand_stays()
    {
        var byHand = First.Patched(
            "leakSources: {v1: {stream: s, type: valve-non-rising-stem}, v3: {stream: t}, v4: null, own: "
                + "{type: flange, stream: t}}"
        );
        var next = First.Patched(
            "{streams: {s: {composition: {a: 100, b: null}}, t: null}, leakSources: {v1: {type: connector, "
                + "count: 2}, v2: null, v5: {type: valve, line: L1}}}"
        );
        var merge = new DesignMerge(byHand, Sections(First), Sections(next));

        var merged = merge.Apply(NoPlaces);

        Assert.Equal(
            byHand.Patched(
                "{streams: {s: {composition: {a: 100, b: null}}}, leakSources: {v1: {count: 2}, v2: null, "
                    + "v5: {type: valve, line: L1, stream: s}}}"
            ),
            merged
        );
        Assert.Contains(merge.Notes, note =>
            note.EndsWith("by hand stays: leakSources.v1.type.", StringComparison.Ordinal)
        );
        Assert.Contains(merge.Notes, note => note.EndsWith("still uses them: streams.t.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_fault_names_its_place_in_the_file()
    {
        var next = Sections(First) with
        {
            LeakSources = First.LeakSources.Set("v9", new() { Type = "valve", Stream = "nowhere" }),
        };

        var fault = Assert.Single(
            TestStudy.Faults(() =>
                new DesignMerge(First, Sections(First), next).Apply(
                    new Dictionary<string, string> { [new InputPath("leakSources", "v9").Key] = "List!A9" }
                )
            )
        );

        Assert.Equal(("leakSources.v9.stream", "List!A9"), (fault.Path, fault.Cell));
    }

    [Fact]
    public void An_untouched_study_follows_the_file_and_an_unchanged_file_leaves_any_study_alone() =>
        Gen.Select(StudyGenerator.Any, StudyGenerator.Any)
            .ForAll(
                pair =>
                {
                    var (before, after) = pair;
                    var merged = new DesignMerge(before, Sections(before), Sections(after)).Apply(NoPlaces);

                    Assert.Equal(
                        (after.Streams, after.Units, after.LeakSources),
                        (merged.Streams, merged.Units, merged.LeakSources)
                    );
                    Assert.Equal(before, new DesignMerge(before, Sections(after), Sections(after)).Apply(NoPlaces));
                },
                cases: 60
            );

    private static Conversion Sections(Study study) =>
        new()
        {
            Substances = study.Substances,
            Streams = study.Streams,
            Units = study.Units,
            LeakSources = study.LeakSources,
        };
}
