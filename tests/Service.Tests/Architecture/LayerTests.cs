using System.Text.RegularExpressions;
using OccuHealth.Domain.Assessments;
using OccuHealth.Service.Methods;

namespace OccuHealth.Service.Tests.Architecture;

public class LayerTests
{
    [Theory]
    [InlineData("Domain", "Kernel Model Methods Assessments Analysis Record")]
    [InlineData("Projections", "ReadModels Log Store Verification")]
    [InlineData("Service", "GlobalUsings.cs Platform Methods Imports Features Web Hosting Cli Program.cs")]
    public void A_layer_uses_only_those_before_it_and_a_method_uses_no_other(string project, string order)
    {
        var layers = order.Split(' ').ToList();
        int LayerOf(string file) => layers.IndexOf(file.Split('/')[0]);

        var uses = SourceUses.In(project);

        Assert.DoesNotContain(SourceUses.Files(project), file => LayerOf(file) < 0);
        Assert.Contains(uses, use => LayerOf(use.From) > LayerOf(use.To));
        AssertNone(uses.Where(use => LayerOf(use.From) < LayerOf(use.To)));
        AssertNone(uses.Where(use => MethodOf(use.From) is { } user && (MethodOf(use.To) ?? user) != user));
    }

    [Fact]
    public void Only_the_store_names_Martens_tables()
    {
        string[] projects = ["Domain", "Projections", "Service"];

        var naming = projects.SelectMany(project =>
            SourceUses
                .Files(project)
                .Where(file => Regex.IsMatch(SourceUses.Text(project, file), @"\bmt_[a-z]"))
                .Select(file => $"{project}/{file}")
        );

        Assert.All(naming, file => Assert.Matches("^Projections/(Store|Log|Verification)/", file));
    }

    [Fact]
    public void Every_result_of_an_assessment_has_a_view()
    {
        string[] common = ["Name", "Stage", "MethodVersion", "Verdict", "Findings"];
        var results = typeof(Assessment).GetProperties().Select(property => property.Name).Except(common);

        Assert.Equal(results.Order(), MethodView.All.SelectMany(view => view.Results).Order());
    }

    private static string MethodOf(string file) =>
        file.Split('/') is ["Methods", not "Shared" and var method, _, ..] ? method : null;

    private static void AssertNone(IEnumerable<Use> uses) => Assert.True(!uses.Any(), string.Join('\n', uses));
}
