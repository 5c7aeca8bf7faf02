using CsCheck;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Methods;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Tests.Studies;

namespace OccuHealth.Domain.Tests.Assessments;

public class MethodListTests
{
    [Fact]
    public void Every_method_is_listed_once()
    {
        var methods = typeof(Study)
            .Assembly.GetTypes()
            .Where(type =>
                type.BaseType is { IsGenericType: true } parent && parent.GetGenericTypeDefinition() == typeof(Method<>)
            );

        Assert.Equal(
            methods.Select(type => type.Name).Order(),
            MethodList.All.Select(method => method.Type.Name).Order()
        );
    }

    [Fact]
    public void No_two_criteria_share_an_id() => Assert.Distinct(Criteria.All.Select(criterion => criterion.Id));

    [Fact]
    public void The_generator_of_the_property_tests_changes_every_section()
    {
        var changed = new HashSet<string>();

        Gen.Select(StudyGenerator.Any, StudyGenerator.Any)
            .ForAll(
                pair =>
                    changed.UnionWith(
                        StudySection
                            .All.Where(section => section.Changes(pair.Item1, pair.Item2).Any())
                            .Select(section => section.Key)
                    ),
                cases: 30
            );

        Assert.Equal(StudySection.All.Select(section => section.Key).Order(), changed.Order());
    }
}
