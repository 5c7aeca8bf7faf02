using System.Text.Json;
using System.Text.Json.Nodes;

namespace OccuHealth.Domain.Tests.Assessments;

public class ReferenceResultTests
{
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

        Compare(ReferenceResults.Of(example), actual, example);
        Assert.Equal(
            ReferenceResults.Of(example)["substances"]?.AsObject().Count ?? 0,
            actual["substances"].AsObject().Count
        );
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
