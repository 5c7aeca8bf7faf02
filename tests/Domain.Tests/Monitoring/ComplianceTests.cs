using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Domain.Tests.Monitoring;

public class ComplianceTests
{
    private static readonly DateTimeOffset Midnight = new(2025, 3, 3, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Invented samples of one worker, each as "from to result" in hours and mg/m³.</summary>
    private static GroupCompliance Assess(
        string samples,
        string substance = "limit: 10 mg/m3",
        ComplianceOptions options = null
    )
    {
        static DateTimeOffset At(string hours) =>
            Midnight.AddHours(double.Parse(hours, System.Globalization.CultureInfo.InvariantCulture));
        var ledger = SampleLedger.Empty.Add(
            2,
            [
                .. from text in samples.Split(", ")
                let parts = text.Split(' ')
                let reading = Reading.Parse($"{parts[2]} mg/m3")
                select new Sample
                {
                    Substance = "a",
                    Kind = SampleKind.Personal,
                    Value = reading.Value,
                    Unit = reading.Unit,
                    Censoring = reading.Censoring,
                    Start = At(parts[0]),
                    End = At(parts[1]),
                    Group = "g",
                    Worker = "W1",
                },
            ]
        );
        var state = new ProjectState("p")
        {
            Study = TestStudy.Read($"name: Test\nstage: pid\nsubstances: {{a: {{{substance}}}}}"),
        };
        return Compliance.Of(state, ledger, options ?? new()).Groups.Single();
    }

    [Theory]
    [InlineData("8 10 6, 10 16 2", 3, null)]
    [InlineData("8 12 4", 4, null)]
    [InlineData("22 24 6, 24 30 2", 3, null)]
    [InlineData("6 18 4", 6, null)]
    [InlineData("8 16 2, 9 9.25 40", 2, null)]
    [InlineData("8 16 2, 8 16 4", 3, null)]
    [InlineData("8 12 <1, 12 16 <3", 2, Censoring.Below)]
    [InlineData("8 12 <1, 12 16 5", 3, null)]
    [InlineData("8 12 <4, 12 16 18", 11, Censoring.Below)]
    [InlineData("8 12 >6, 12 16 2", 4, Censoring.Above)]
    public void Parts_give_one_8_hour_average(string samples, double value, Censoring? censoring)
    {
        var shift = Assert.Single(Assess(samples).Shifts);

        Near.Equal(value, shift.Value, 1e-9);
        Assert.Equal(censoring, shift.Censoring);
    }

    [Theory]
    [InlineData("8 16 0.5, 32 40 0.6, 56 64 0.7", "limit: 10 mg/m3", En689Verdict.Compliant)]
    [InlineData("8 9 5", "limit: 10 mg/m3", En689Verdict.Undecided)]
    [InlineData("8 9 81", "limit: 10 mg/m3", En689Verdict.NonCompliant)]
    [InlineData("8 16 5", "skin: true", En689Verdict.Undecided)]
    [InlineData("8 16 50", "limit: 1 ppm", En689Verdict.Undecided)]
    [InlineData("8 8.25 21", "shortTermLimit: 20 mg/m3", En689Verdict.NonCompliant)]
    [InlineData("8 8.25 20", "shortTermLimit: 20 mg/m3", En689Verdict.Compliant)]
    [InlineData("8 8.25 <30", "shortTermLimit: 20 mg/m3", En689Verdict.Undecided)]
    [InlineData("8 8.05 30", "shortTermLimit: 20 mg/m3", En689Verdict.Undecided)]
    [InlineData("8 8 30", "ceilingLimit: 20 mg/m3", En689Verdict.NonCompliant)]
    [InlineData("8 16 5", "ceilingLimit: 20 mg/m3", En689Verdict.Undecided)]
    public void The_verdict_claims_no_more_than_the_samples_show(
        string samples,
        string substance,
        En689Verdict verdict
    ) => Assert.Equal(verdict, Assess(samples, substance).Verdict);

    [Fact]
    public void A_period_keeps_a_night_shift_whole_and_a_brief_shift_is_counted_as_left_out()
    {
        var group = Assess(
            "-16 -15 1, 22 24 6, 24 30 2, 46 54 9",
            "limit: 1 ppm, molarMass: 78.11 g/mol, skin: true",
            new(Until: Midnight.AddDays(1))
        );

        Near.Equal(3 * 24.465 / 78.11, Assert.Single(group.Shifts).Value);
        Assert.Equal(["2.1"], Assert.Single(group.LeftOut).Ids);
        Assert.Contains(group.Notes, note => note.Contains("skin"));
    }
}
