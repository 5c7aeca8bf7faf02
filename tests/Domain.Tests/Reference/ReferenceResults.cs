using System.Text.Json.Nodes;

namespace OccuHealth.Domain.Tests;

/// <summary>The examples' results from a separate implementation, good to 0.1 %.</summary>
internal static class ReferenceResults
{
    public static JsonNode Of(string example) =>
        JsonNode.Parse(File.ReadAllText(Repository.File("tests/Domain.Tests/Reference/expected.json")))[example];
}
