using OccuHealth.Domain.Monitoring;
using OccuHealth.Projections;

namespace OccuHealth.Service.Tests.Imports;

/// <summary>All results here are invented.</summary>
public class SampleImportTests(SharedService shared)
{
    private const string Long = "Start,End,Point,Substance,Result,Unit\n";
    private const string Row = "2025-03-01T08:00Z,2025-03-01T16:00Z,P1,benzene,";

    private readonly ApiClient _api = shared.Admin;

    [Fact]
    public async Task A_laboratory_sheet_is_read_with_its_limits_flags_and_local_times_and_without_its_names()
    {
        var key = await _api.CreateAsync(TestStudy.Pid);
        var reply = await ImportAsync(
            key,
            """
            Date;Start;End;Worker name;Worker;Group;Analyte;Result;Unit;LOD;Flag
            29.3.2025;22:00;06:00;first person;W1;Operators;71-43-2;40;ppb;;J
            30.3.2025;08:00;16:00;second person;W2;Operators;Toluene;ND;µg/m³;2,5;
            30.3.2025;08:00;16:00;second person;W2;Operators;benzene;>50;ppm;;
            31.3.2025;08:00;16:00;second person;W2;Operators;benzene;0,02;ppm;;U
            31.3.2025;08:00;16:00;second person;W2;Operators;toluene;7;ppm;;R
            """,
            "time-zone=Europe/Helsinki"
        );

        var samples = await SamplesAsync(key);
        Assert.Equal(["0.04 ppm", "<0.0025 mg/m3", ">50 ppm", "<0.02 ppm"], samples.Select(sample => sample.Reading()));
        Assert.Equal(
            (SampleKind.Personal, 20, 7.0),
            (samples[0].Kind, samples[0].Start.UtcDateTime.Hour, (samples[0].End - samples[0].Start).TotalHours)
        );
        Assert.Contains("rejected by the laboratory", reply.Text);
        Assert.Equal(0L, await shared.Service.SqlAsync($"select count(*) from stored_files where project = '{key}'"));
        Assert.True((bool)(await _api.GetAsync($"{key}/verification"))["ok"]);
    }

    [Fact]
    public async Task A_mapping_is_remembered_and_overlapping_rows_of_a_batch_count_once()
    {
        var key = await _api.CreateAsync(TestStudy.Pid);
        static string Log(int hours) =>
            "Taken,Location,Bz,Toluene (mg/m3),Duration (min),Wind speed (km/h)\n"
            + string.Concat(
                Enumerable
                    .Range(0, hours)
                    .Select(hour =>
                        FormattableString.Invariant(
                            $"{new DateTime(2025, 1, 1).AddHours(hour):s},P1,{hour + 1},<0.5,60,18\n"
                        )
                    )
            );

        await ImportAsync(key, Log(200), "map=Taken%3Dstart;Bz%3Dbenzene&unit=ppb&time-zone=%2B02:00&height=48+m");
        await ImportAsync(key, Log(200), status: 200);
        await ImportAsync(key, Log(210));

        var samples = await SamplesAsync(key);
        var start = new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.FromHours(2));
        Assert.Equal((420, "0.21 ppm"), (samples.Count, samples[^2].Reading()));
        Assert.Equal(
            ("toluene", "<0.5 mg/m3", "P1", start, start.AddHours(1)),
            (samples[1].Substance, samples[1].Reading(), samples[1].Point, samples[1].Start, samples[1].End)
        );
        Assert.Equal(2.5, samples[1].WindSpeedMPerS.Value, 9);
        Assert.Equal(samples, SampleBatch.Read(SampleBatch.Write(samples)));
        Assert.True((bool)(await _api.GetAsync($"{key}/verification"))["ok"]);
    }

    [Fact]
    public async Task What_cannot_be_trusted_is_refused_and_nothing_is_recorded()
    {
        var key = await _api.CreateAsync(TestStudy.Pid);
        await ImportAsync(key, Long + Row + "0.04,ppm");
        await ImportAsync(key, Long + Row + "40,ppb", status: 200);
        foreach (
            var (file, message) in new[]
            {
                (Long + Row + "0.05,ppm", "This is sample 2.1"),
                (Long + Row + "0,ppm", "--detection-limit"),
                (Long + Row + "ND,ppm", "needs its detection limit"),
                (Long + Row + "1,", "--unit"),
                (Long + Row + "1,mg/kg", "not a unit of concentration"),
                (Long + Row.Replace("benzene", "benzine x") + "1,ppm", "not a substance of the study"),
                (Long + Row.Replace("Z", "") + "1,ppm", "--time-zone"),
            }
        )
        {
            Assert.Contains(message, (await ImportAsync(key, file, status: 422)).Text);
        }

        Assert.Single(await SamplesAsync(key));
    }

    private async Task<Reply> ImportAsync(string key, string file, string options = "", int status = 201) =>
        (await _api.PostAsync($"{key}/imports?reason=Results&{options}", file)).Expect(status);

    private async Task<List<Sample>> SamplesAsync(string key)
    {
        var cancel = TestContext.Current.CancellationToken;
        var ledger = await shared
            .Service.Get<SampleReader>()
            .LedgerAsync(
                await shared.Service.Get<ProjectReader>().StateAsync(key, RevisionChoice.Latest, cancel),
                cancel
            );
        return [.. ledger.Entries.Select(entry => entry.Sample)];
    }
}
