using CsCheck;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Samples;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Tests.Monitoring;

public class SampleLayoutTests
{
    // Each writes a result of 8 hours, given its number and whether it is a non-detect. The last ones cannot be
    // understood.
    private static readonly (string Header, Func<string, bool, string> Row, string Footer, bool MayAsk)[] Layouts =
    [
        ("Benzene (ppm)", (x, below) => below ? $"<{x}" : x, "", false),
        (
            "Sample,Result (ppm),LOD",
            (x, below) => below ? $"S1,ND,{x}" : $"S1,{x},0.001",
            "Field blank,0.002,0.001\nMean,0.5,\nOEL,1,",
            false
        ),
        ("Result,Unit,Qualifier", (x, below) => $"{x},ppm,{(below ? "<LOQ" : ">LOQ")}", "77,ppm,R", false),
        (
            "Result,Unit,Qualifier",
            (x, below) => $"{x},Parts per million,{(below ? "U" : "J - between MDL and RL")}",
            "-999,ppm,",
            false
        ),
        (
            "Result (ppm),Flag",
            (x, below) => $"{x},{(below ? "below the LOD" : "back section ND; drift < 5 %")}",
            "",
            false
        ),
        (
            "Start,End,Task,Result (ppm)",
            (x, below) => $"22:00,06:00,Filling,{(below ? "<" : "")}{x}",
            ",,Average,0.4",
            false
        ),
        ("Sign,Benzene_ppm", (x, below) => $"{(below ? "<" : "=")},{x}", "", false),
        ("Benzene,BenzeneCen,Unit", (x, below) => $"{x},{below},ppm", "", false),
        (
            "Date,Benzene TWA (ppm),Detected,Sample type",
            (x, below) => $"2025-03-03,{x},{(below ? "no" : "yes")},Personal",
            "2025-03-03,40,yes,Bulk",
            false
        ),
        (
            "chemical_name,result_value,result_unit,detect_flag,method_detection_limit,reporting_detection_limit",
            (x, below) => below ? $"Benzene,,ppm,N,0.0001,{x}" : $"Benzene,{x},ppm,Y,0.0001,0.001",
            "",
            false
        ),
        (
            "Parameter Name,Date Local,Time Local,Date GMT,Time GMT,Sample Measurement,Units of Measure,MDL,Qualifier",
            (x, below) =>
                below
                    ? $"Benzene,2025-03-03,00:00,2025-03-03,06:00,0,Parts per million,{x},ND"
                    : $"Benzene,2025-03-03,00:00,2025-03-03,06:00,{x},Parts per million,0.001,",
            "",
            false
        ),
        (
            "Sampler Name,Sampling Period Start Date,Sampling Period End Date,Sampler Type,Benzene "
                + "Concentration (ppm),Below Method Detection Limit?",
            (x, below) => $"F1,2025-03-03,2025-03-17,Regular Monitor,{x},{(below ? "Yes" : "No")}",
            "F1,2025-03-03,2025-03-17,Field Blank,0.001,Yes",
            false
        ),
        ("Result (ppm),Flag", (x, below) => $"{x},{(below ? 1 : 0)}", "", true),
        ("Result (ppm),Nachweis", (x, below) => $"{x},{(below ? "nein" : "ja")}", "", true),
        ("Result (ppm),Remark", (x, below) => $"{x},{(below ? "not detected" : "fine")}", "", true),
        ("Result (ppm),Tube", (x, below) => $"{(below ? "<" : "")}{x},A1", "0.001,Trip blank", true),
    ];

    [Fact]
    public void One_set_of_results_reads_alike_in_every_layout_and_on_both_ways_in_or_earns_a_question() =>
        Gen.Select(Gen.Int[11, 999], Gen.Bool)
            .Array[1, 12]
            .ForAll(
                drawn =>
                {
                    (double Value, bool Below)[] results =
                    [
                        (0.55, false),
                        (0.25, true),
                        .. drawn.Select(each => (each.Item1 / 100.0, each.Item2)),
                    ];
                    foreach (var (header, row, footer, mayAsk) in Layouts)
                    {
                        var text = string.Join(
                            '\n',
                            [
                                header,
                                .. results.Select(each =>
                                    row(FormattableString.Invariant($"{each.Value:0.00}"), each.Below)
                                ),
                                footer,
                            ]
                        );
                        foreach (var study in new[] { null, TestStudy.Example(TestStudy.Pid) })
                        {
                            if (mayAsk)
                            {
                                var question = Assert.Single(
                                    Assert.Throws<InvalidInputException>(() => Read(text, study)).Problems
                                );
                                Assert.NotEmpty(question.Choices);
                                continue;
                            }

                            Assert.Equal(
                                results,
                                Read(text, study).Select(sample => (sample.Value, sample.Censoring == Censoring.Below))
                            );
                        }
                    }
                },
                cases: 10
            );

    private static List<Sample> Read(string text, Study study)
    {
        var options = new TableOptions([
            new("substance", "benzene"),
            new("sample-kind", "personal"),
            new("duration", "8 h"),
        ]);
        var file = new TableFile(InputFile.FromBytes("results.csv", System.Text.Encoding.UTF8.GetBytes(text)), options);
        using var table = SampleTable.Open(file, new(study, null));
        var rows = new SampleRows(table, options, study);
        rows.ReadAll(CancellationToken.None);
        return rows.Samples;
    }
}
