using System.Text.Json;
using CsCheck;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Tests.Studies;

public class StudyChangeTests
{
    private static readonly Study Porvoo = TestStudy.Example(TestStudy.DetailedPfd);

    [Fact]
    public void The_stored_events_of_any_change_give_the_proposed_study_and_a_retry_gives_none() =>
        Gen.Select(Gen.Frequency<Study>((1, Gen.Const(Study.Blank)), (5, StudyGenerator.Any)), StudyGenerator.Any)
            .ForAll(pair =>
            {
                var (current, proposed) = pair;
                var stored = StudyChanges
                    .Between(current, proposed)
                    .Select(change =>
                        (DesignEvent)
                            JsonSerializer.Deserialize(
                                JsonSerializer.Serialize(change, change.GetType(), DomainJson.Options),
                                change.GetType(),
                                DomainJson.Options
                            )
                    );

                var result = stored.Aggregate(current, (study, change) => change.ApplyTo(study));

                Assert.Equal(proposed, result);
                Assert.Empty(StudyChanges.Between(result, proposed));
            });

    [Fact]
    public void A_study_written_out_and_read_again_is_the_same() =>
        StudyGenerator.Any.ForAll(
            study =>
            {
                Assert.Equal(study, TestStudy.Read(JsonSerializer.Serialize(study, DomainJson.Options)));
                Assert.Equal(study, TestStudy.Read(YamlText.Write(study)));
            },
            cases: 50
        );

    [Fact]
    public void Events_touch_every_input_that_changed() =>
        Gen.Select(StudyGenerator.Any, StudyGenerator.Any)
            .ForAll(pair =>
                Assert.Equal(
                    InputChange.Between(pair.Item1, pair.Item2).Select(change => change.Path.Key).Order(),
                    InputChange
                        .Between(pair.Item1, pair.Item2, StudyChanges.Between(pair.Item1, pair.Item2))
                        .Select(change => change.Path.Key)
                        .Order()
                )
            );

    [Theory]
    [InlineData("stage: pid", nameof(StageAdvanced), "stage: Detailed PFD → P&ID")]
    [InlineData("stage: simple-pfd", nameof(StageReverted), "stage: Detailed PFD → Simple PFD")]
    [InlineData(
        "streams: {pygas: {composition: {benzene: 34}}}",
        nameof(StreamCompositionChanged),
        "benzene in pygas: 30.58 → 34 wt%"
    )]
    [InlineData(
        "substances: {benzene: {limit: 0.2 ppm}}",
        nameof(ExposureLimitRevised),
        "limit of substance benzene: 3.25 mg/m3 → 0.2 ppm"
    )]
    [InlineData("units: {drum: {module: flash}}", nameof(UnitAdded), "unit drum added (module flash)")]
    [InlineData("site: {wind: {speed: 3 m/s}}", nameof(WindChanged), "site wind speed: 4 m/s → 3 m/s")]
    public void One_edit_is_one_event_that_names_it(string patch, string name, string sentence)
    {
        var proposed = Porvoo.Patched(patch);

        Assert.Equal(name, Assert.Single(StudyChanges.Between(Porvoo, proposed)).GetType().Name);
        Assert.Equal(sentence, Assert.Single(InputChange.Between(Porvoo, proposed)).Sentence(proposed));
    }
}
