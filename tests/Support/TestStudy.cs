using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Tests;

/// <summary>Studies for tests, from the examples or from YAML in place.</summary>
public static class TestStudy
{
    public const string SimplePfd = "porvoo/1-simple-pfd.yaml";
    public const string DetailedPfd = "porvoo/2-detailed-pfd.yaml";
    public const string Pid = "porvoo/3-pid.yaml";
    public const string Column = "counted-column.yaml";

    public static string PathOf(string example) => Repository.File($"examples/{example}");

    public static string Text(string example) => File.ReadAllText(PathOf(example));

    public static Study Example(string example) => Read(Text(example));

    public static Study Read(string yaml) => StudyReader.Read(DocumentText.Parse(yaml));

    public static Study Patched(this Study study, string patch) => StudyReader.Patch(study, DocumentText.Parse(patch));

    public static Assessment Assessed(this Study study) => Assessor.Assess(study);

    public static IEnumerable<string> FindingCodes(this Study study) =>
        study.Assessed().Findings.Select(finding => finding.Code);

    public static IReadOnlyList<Problem> Faults(Func<object> read) =>
        Assert.Throws<InvalidInputException>(read).Problems;
}
