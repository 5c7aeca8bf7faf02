using System.Text;
using System.Text.Json;
using OccuHealth.Domain;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Bundles;
using OccuHealth.Service.Limits;
using OccuHealth.Service.Tests.Bundles;
using OccuHealth.Service.Tests.Designs;

namespace OccuHealth.Service.Tests.Limits;

/// <summary>
/// Damaged input is read or refused. It never crashes, hangs or gives a 500. The small files are invented.
/// </summary>
public class MutationTests(SharedService shared)
{
    private static readonly SignerKey Signer = new("example.org/log", new byte[SignerKey.SeedSize]);

    [Theory]
    [InlineData(TestStudy.SimplePfd)]
    [InlineData(TestStudy.Pid)]
    [InlineData("acute.yaml")]
    [InlineData("mma/c3.yaml")]
    public async Task Studies_in_YAML_and_JSON(string example)
    {
        static void Assess(byte[] bytes) =>
            JsonSerializer.Serialize(StudyReader.Read(DocumentText.Parse(bytes)).Assessed(), DomainJson.Options);
        await ReadAsync(Bytes(TestStudy.Text(example)), Assess);
        await ReadAsync(JsonSerializer.SerializeToUtf8Bytes(TestStudy.Example(example), DomainJson.Options), Assess);
    }

    [Fact]
    public async Task Patches_and_quantities()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Pid);
        await SendAsync(
            Bytes(
                "{\"name\": \"Plant 2\", \"site\": {\"leakHeight\": \"5.5 m\", \"wind\": {\"speed\": \"14.4 km/h\"}}}"
            ),
            async bytes =>
                await shared.Admin.TryPatchAsync(
                    key,
                    await shared.Admin.LatestAsync(key),
                    Encoding.UTF8.GetString(bytes)
                )
        );
        await Mutation.CheckAsync(
            Bytes("<0.05 mg/m3"),
            bytes => Task.FromResult(Reading.Parse(Encoding.UTF8.GetString(bytes))),
            error => error is FormatException
        );
    }

    [Theory]
    [InlineData(
        "wind",
        "time,wind speed (m/s),direction\n2021-03-01 05:00Z,2,90\n2021-03-01 06:00Z,5,100\n2021-03-01 07:00Z,3.5,120\n"
    )]
    [InlineData(
        "wind",
        "STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor\n 44;2021030105; 10; 2.0; 90;eor\n 44;2021030106; "
            + "10;-999;-999;eor\n 44;2021030107; 10; 5.0; 100;eor\n"
    )]
    [InlineData(
        "samples",
        "start,end,substance,result "
            + "(ppm),kind,group,worker\n2025-01-01T06:00Z,2025-01-01T14:00Z,ben,0.028,personal,operators,OP04\n2025-01-02T06:00+02:00,2025-01-02T14:00+02:00,ben,<0.01,personal,operators,OP05\n"
    )]
    [InlineData("streams", "Stream,Phase,Temperature,Benzene,Toluene\n,,C,kg/h,kg/h\nS1,liquid,20,4,6\nS2,gas,90,7,0")]
    [InlineData("streams", "Component (mol%);S1;S2\nPhase;Liquid;Vapour\nBenzene;40,0;100\nToluene;60,0;-")]
    [InlineData(
        "streams",
        "<html><table><tr><th>Stream<th colspan=1>Benzene wt%<th>Toluene "
            + "wt%<tr><td rowspan=1>S1<td>40<td>60</table></html>"
    )]
    [InlineData(
        "leak-sources",
        "Tag,Type,Qty,Factor (mg/s),Source\nV1,\"Valve, gate\",3,,\nP1,pump-single-seal,1,0.5,vendor"
    )]
    [InlineData("equipment", "Tag,Type\nT1,Vacuum distillation column\nF1,Flash")]
    [InlineData("dwsim", "")]
    [InlineData("dexpi", "")]
    public async Task Imports(string kind, string text)
    {
        var key = await shared.Admin.CreateAsync("tutorial/plant.yaml");
        (await shared.Admin.PostAsync($"{key}/imports?reason=Streams", TestStudy.Text("tutorial/streams.csv"))).Expect(
            201
        );
        var route = $"{key}/imports?reason=Damaged{(kind == "wind" ? "&height=10 m" : "")}";
        var file = kind switch
        {
            "dexpi" => TestStudy.Text("tutorial/pid.xml"),
            "dwsim" => DwsimTests.Small.Replace("<ID>1</ID>", "<ID>2</ID>", StringComparison.Ordinal),
            _ => text,
        };

        // About half of the files are left to be recognised.
        await SendAsync(Bytes(file), bytes =>
            shared.Admin.PostAsync(bytes.Length % 2 == 0 ? $"{route}&kind={kind}" : route, bytes)
        );
    }

    [Fact]
    public async Task Lists_of_limits_and_results()
    {
        await ReadAsync(
            Bytes(
                "Substance;CAS No.;TWA (ppm);TWA "
                    + "(mg/m³);Ceiling;Skin;Year\nBenzene;71-43-2;0,2;0,66;;yes;2020\nChlorine;7782-50-5;;;0,5 "
                    + "ppm;no;2018\n"
            ),
            bytes =>
                JsonSerializer.Serialize(
                    LimitListFile
                        .Read(
                            Service.Tables.InputFile.FromBytes("list", bytes),
                            "site",
                            Service.Tables.TableOptions.None
                        )
                        .Limits,
                    DomainJson.Options
                )
        );
        var path = shared.NewPath(".csv");
        await Mutation.CheckAsync(
            Bytes("worker,result\nA,0.5\nA,2\nB,8\nB,<1\nC,1.5\nC,3\n"),
            async bytes =>
            {
                await File.WriteAllBytesAsync(path, bytes);
                var run = await CommandRun.OfAsync("stats", path, "--limit", "10", "--json");
                Assert.True(run.ExitCode is 0 or 2, run.Error);
            },
            _ => false
        );
    }

    [Fact]
    public async Task Workbooks()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Column);
        await ReadAsync((await shared.Admin.SendAsync("GET", $"{key}/revisions/1/workbook")).Expect(200).Bytes, bytes =>
            StudyReader.Read(
                Service.Workbooks.StudyWorkbook.Read(Service.Tables.InputFile.FromBytes("study.xlsx", bytes))
            )
        );
    }

    [Fact]
    public async Task Keys_checkpoints_and_sample_batches()
    {
        var start = new DateTimeOffset(2025, 1, 1, 6, 0, 0, TimeSpan.FromHours(2));
        await ReadAsync(Bytes(Signer.Export()), bytes => SignerKey.Parse(Encoding.UTF8.GetString(bytes)));
        await ReadAsync(Bytes(Signer.Verifier.ToString()), bytes => VerifierKey.Parse(Encoding.UTF8.GetString(bytes)));
        await ReadAsync(Bytes(Checkpoint.Of("log/plant", MerkleFrontier.Empty).Sign(Signer)), bytes =>
            Checkpoint.Parse(SignedNote.Parse(bytes))
        );
        await ReadAsync(
            SampleBatch.Write([
                new()
                {
                    Substance = "benzene",
                    Kind = SampleKind.Area,
                    Unit = "ppm",
                    Point = "3",
                    Start = start,
                    End = start.AddHours(8),
                    Value = 0.04,
                },
            ]),
            bytes => SampleBatch.Read(bytes)
        );
    }

    [Fact]
    public async Task Bundles_and_their_leaves()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Column);
        var bundle = await TestBundle.ExportAsync(shared.Admin, key);
        await Mutation.CheckAsync(
            bundle.Zip(),
            bytes => Task.FromResult(BundleVerifier.Verify(new MemoryStream(bytes), [], null)),
            error => error is InvalidDataException
        );

        // Signed again, so that the damage reaches the replay.
        await Mutation.CheckAsync(
            Bytes(bundle.Lines[0]),
            async bytes =>
                BundleVerifier.Verify(
                    new MemoryStream((await TestBundle.SignAsync(key, [Encoding.UTF8.GetString(bytes)], Signer)).Zip()),
                    [],
                    null
                ),
            error => error is InvalidDataException
        );
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static Task ReadAsync(byte[] valid, Action<byte[]> read) =>
        Mutation.CheckAsync(valid, bytes => Task.Run(() => read(bytes)), error => error is RefusalException);

    private static Task SendAsync(byte[] valid, Func<byte[], Task<Reply>> send) =>
        Mutation.CheckAsync(
            valid,
            async bytes =>
            {
                var reply = await send(bytes);
                Assert.True(
                    reply.Status < (bytes == valid ? 300 : 500),
                    $"{reply.Text}\n{Encoding.UTF8.GetString(bytes)}"
                );
            },
            _ => false
        );
}
