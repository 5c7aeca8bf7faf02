using System.Text.Json;
using System.Text.Json.Nodes;

namespace OccuHealth.Domain.Tests.Assessments;

/// <summary>Reference/expected.json holds the examples' results from a separate implementation, good to 0.1 %.</summary>
public class ReferenceResultTests
{
    private static readonly JsonNode Expected = JsonNode.Parse(File.ReadAllText(Repository.File("tests/Domain.Tests/Reference/expected.json")));

    [Theory]
    [InlineData(TestStudy.SimplePfd)]
    [InlineData(TestStudy.DetailedPfd)]
    [InlineData(TestStudy.Pid)]
    [InlineData(TestStudy.Column)]
    [InlineData("acute.yaml")]
    [InlineData("mma/ach.yaml")]
    [InlineData("mma/c2-mp.yaml")]
    [InlineData("mma/c2-pa.yaml")]
    [InlineData("mma/c3.yaml")]
    [InlineData("mma/i-c4.yaml")]
    [InlineData("mma/tba.yaml")]
    public void An_example_agrees_with_the_separate_implementation(string example)
    {
        var actual = JsonSerializer.SerializeToNode(TestStudy.Example(example).Assessed(), DomainJson.Options);

        Compare(Expected[example], actual, example);
        Assert.Equal(Expected[example]["substances"]?.AsObject().Count ?? 0, actual["substances"].AsObject().Count);
    }

    private static void Compare(JsonNode expected, JsonNode actual, string path)
    {
        if (expected is not JsonObject members)
        {
            Near.Equal(expected.GetValue<double>(), actual?.GetValue<double>(), what: path);
            return;
        }

        foreach (var (key, value) in members)
        {
            Compare(value, actual?[key], $"{path}.{key}");
        }
    }
}
