using System.Text;
using System.Text.Json;
using Json.Schema;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Tests.Studies;

public class StudyReaderTests
{
    private static readonly Study Column = TestStudy.Example(TestStudy.Column);

    [Fact]
    public void Every_fault_is_reported_at_once_with_its_path_and_line()
    {
        var faults = TestStudy.Faults(() =>
            TestStudy.Read(
                """
                name: Faulty
                stage: detailed-pfd
                substances:
                  benzene: {limit: 3.25, molarMas: 78 g/mol}
                  toluene: {vapourPressure: 21 mmHg}
                streams:
                  short: {phase: liquid, composition: {toluene: 60}}
                  vapour: {phase: gas, composition: {toluene: 100}}
                  odd: {phase: gas, composition: {toluene: .nan}}
                units:
                  a: {module: distilation, feed: nowhere}
                  b: {module: distillation, outlet2: vapour}
                declaredEmissions:
                  toluene: {rate: -1 kg/h}
                site: {plotWidth: 5 parsec}
                """
            )
        );

        Assert.Equal(
            [
                (4, "substances.benzene.limit"),
                (4, "substances.benzene.molarMas"),
                (7, "streams.short.composition"),
                (9, "streams.odd.composition.toluene"),
                (11, "units.a.module"),
                (11, "units.a.feed"),
                (12, "units.b.outlet2"),
                (14, "declaredEmissions.toluene.rate"),
                (15, "site.plotWidth"),
            ],
            faults.Select(fault => (fault.Line.Value, fault.Path))
        );
        Assert.Contains("Did you mean 'molarMass'?", faults[1].Message);
        Assert.Contains("light-liquid, heavy-liquid", faults[6].Message);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("# only a comment\n", "empty")]
    [InlineData("name: a\nname: b\nstage: pid", "repeated")]
    [InlineData(
        "{\"name\": \"a\", \"stage\": \"pid\", \"units\": {\"u\": {\"module\": \"flash\"}, \"u\": "
            + "{\"module\": \"flash\"}}}",
        "repeated"
    )]
    [InlineData("name: a\nstage: pid\n---\nname: b", "second YAML document")]
    [InlineData("{\"name\": \"a\\u0000\", \"stage\": \"pid\"}", "unprintable")]
    [InlineData("{\"name\": \"a\",", "not valid JSON")]
    [InlineData("name: [a\nstage: pid", "not valid YAML")]
    [InlineData("name: a", "'stage' is required")]
    public void A_broken_document_is_named_as_such(string text, string message) =>
        Assert.Contains(message, Assert.Single(TestStudy.Faults(() => TestStudy.Read(text))).Message);

    [Theory]
    [InlineData("substances: {benzene: {cas: 71-43-3}}", "substances.benzene.cas")]
    [InlineData("streams: {feed: {composition: {benzene: 0.459, toluene: 0.541}}}", "streams.feed.composition")]
    [InlineData("streams: {feed: {composition: {benzine: 0}}}", "streams.feed.composition.benzine")]
    [InlineData("leakSources: {E-101: {size: null}}", "leakSources.E-101.size")]
    [InlineData("leakSources: {P-101: {factor: 1 mg/s}}", "leakSources.P-101.source")]
    [InlineData("leakSources: {P-101: {count: 1.5}}", "leakSources.P-101.count")]
    [InlineData("leakSources: {P-101: {type: compressor}}", "leakSources.P-101.type")]
    [InlineData("leakSources: {P-101: {type: null}}", "leakSources.P-101.type")]
    [InlineData("site: {wind: {speed: 0 m/s}}", "site.wind.speed")]
    [InlineData("site: {wind: {weibull: {shape: 2, scale: 3 m/s}}}", "site.wind")]
    public void A_bad_patch_names_its_field(string patch, string path) =>
        Assert.Equal(path, Assert.Single(TestStudy.Faults(() => Column.Patched(patch))).Path);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    public void A_study_reads_the_same_however_it_was_saved(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] saved =
        [
            .. mark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(TestStudy.Text(TestStudy.Pid).ReplaceLineEndings("\r\n")),
        ];

        Assert.Equal(TestStudy.Example(TestStudy.Pid), StudyReader.Read(DocumentText.Parse(saved)));
    }

    [Theory]
    [InlineData("substances: {toluene: null}", "streams.feed.composition.toluene")]
    [InlineData("streams: {feed: null}", "units.T-101.feed")]
    [InlineData("units: {T-101: null}", "leakSources.P-101.unit")]
    public void Removing_an_id_is_a_fault_of_the_untouched_entries_that_use_it(string patch, string path) =>
        Assert.Contains(path, TestStudy.Faults(() => Column.Patched(patch)).Select(fault => fault.Path));

    [Fact]
    public void Aliases_that_unfold_without_bound_are_refused()
    {
        var levels = Enumerable
            .Range(1, 12)
            .Select(level => $"k{level}: &k{level} [{string.Join(", ", Enumerable.Repeat($"*k{level - 1}", 9))}]");

        Assert.Contains(
            "aliases",
            TestStudy.Faults(() => TestStudy.Read("k0: &k0 x\n" + string.Join('\n', levels)))[0].Message
        );
    }

    [Fact]
    public void A_patch_merges_maps_replaces_lists_and_removes_nulls()
    {
        var patched = TestStudy
            .Example(TestStudy.SimplePfd)
            .Patched("{substances: {benzene: {hazardCodes: [H350], cas: null}}, units: {flash: null}}");

        Assert.Equal(["H350"], patched.Substances["benzene"].HazardCodes);
        Assert.Null(patched.Substances["benzene"].Cas);
        Assert.Equal("3.25 mg/m3", patched.Substances["benzene"].Limit.Text);
        Assert.Equal(8, patched.Units.Count);
    }

    [Fact]
    public void The_schema_accepts_the_examples_and_refuses_a_bare_number()
    {
        var schema = JsonSchema.FromText(ShapeSchema.For<Study>("study").ToJsonString());

        Assert.All([TestStudy.SimplePfd, TestStudy.Pid, TestStudy.Column], example =>
            Assert.True(
                schema
                    .Evaluate(JsonSerializer.SerializeToElement(TestStudy.Example(example), DomainJson.Options))
                    .IsValid
            )
        );
        Assert.False(
            schema.Evaluate(JsonElement.Parse("""{"name": "a", "stage": "pid", "site": {"plotWidth": "84"}}""")).IsValid
        );
    }
}
