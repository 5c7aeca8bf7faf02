using System.Text;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Tables;
using OccuHealth.Service.Winds;

namespace OccuHealth.Service.Tests.Winds;

/// <summary>The small files are invented, in their publishers' layouts.</summary>
public class WindFileTests
{
    private const string Dwd =
        "STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor\n 44;2021030105; 10; 2.0; 90;eor\n 44;2021030106; "
        + "10;-999;-999;eor\n 44;2021030107; 10; 5.0; 100;eor\n";
    private const string Plain = "time,wind speed (m/s)\n2021-03-01 05:00,2\n2021-03-01 06:00,5\n";

    // By SciPy, on one value a clock hour.
    [Theory]
    [InlineData("fmi_HKI_2017_2018.csv", 12401, 3.4977, 0.0008, 2.4250, 3.9539, true)]
    [InlineData("dwd_produkt_ff_stunde_20191127_20210529_02667.txt", 13196, 3.5640, 0, 2.0408, 4.0365, true)]
    [InlineData("iowa_asos_JFK_2019-11_2020-12.csv", 10197, 5.1727, 0.0384, 2.1532, 6.0938, true)]
    [InlineData("tmy3_723170_greensboro.csv", 8760, 3.0544, 0.1199, 2.3566, 3.9259, false)]
    [InlineData("open-meteo_2020_subset.csv", 8760, 3.6617, 0, 1.6758, 4.1047, false)]
    [InlineData("pvgis_45N_8E.epw", 8760, 1.2101, 0.0029, 1.7112, 1.3642, false)]
    [InlineData("knmi_uurgeg_343_2021-2030.zip", 38568, 5.0025, 0.0016, 2.1499, 5.6673, true)]
    [InlineData("noaa_lcd_v1_atlanta_2020_jan-feb.csv", 1265, 3.8880, 0.0545, 2.4213, 4.6435, true)]
    public async Task Published_records_give_the_reference_fit(
        string name,
        int hours,
        double mean,
        double calm,
        double shape,
        double scale,
        bool pairable
    )
    {
        var isNoaa = name.StartsWith("noaa", StringComparison.Ordinal);
        var run = await CommandRun.OfAsync([
            "wind",
            Repository.PublicData($"wind/{name}"),
            "--json",
            .. isNoaa ? ["--unit", "mph"] : Array.Empty<string>(),
        ]);

        Assert.Equal("", run.Error);
        Assert.Equal((hours, pairable), ((int)run.Json["hours"], (bool)run.Json["pairable"]));
        Near.Equal(mean, (double)run.Json["meanSpeedMPerS"], 1e-4);
        Assert.Equal(calm, (double)run.Json["calmFraction"], 0.00005);
        Near.Equal(shape, (double)run.Json["weibull"]["shape"], 1e-4);
        Near.Equal(scale, (double)run.Json["weibull"]["scaleMPerS"], 1e-4);
        Assert.Equal(isNoaa, run.Out.Contains("wind-record-short", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("DWD hourly", 4, 2, Dwd)]
    [InlineData(
        "DWD ten-minute",
        5,
        2,
        "STATIONS_ID;MESS_DATUM;  "
            + "QN;FF_10;DD_10;eor\n44;202103010500;3;1.0;80;eor\n44;202103010510;3;2.0;90;eor\n44;202103010520;3;3.0;-999;eor\n44;202103010600;3;5.0;90;eor\n"
    )]
    [InlineData(
        "KNMI",
        4,
        2,
        "# FH : in 0.1 m/s\n# STN,YYYYMMDD,   HH,   DD,   FH,   FF,   FX\n#\n  260,20210301,    5,   "
            + "90,   20,   30,   80\n  260,20210301,   24,  990,   50,   60,   90\n"
    )]
    [InlineData(
        "FMI",
        5,
        2,
        "Year,m,d,Time,Time zone,Gust speed (m/s),Wind direction (deg),Wind speed "
            + "(m/s)\n2021,3,1,05:00,UTC,9,90,2\n2021,3,1,06:00,UTC,9,90,5\n"
    )]
    [InlineData(
        "FMI",
        2,
        2,
        "Havaintoasema,Vuosi,Kuukausi,Päivä,Aika [Paikallinen aika],Kovin tuulen nopeus "
            + "[m/s],Keskituulen nopeus [m/s],Tuulen suunnan keskiarvo "
            + "[°]\nPorvoo,2021,3,1,05:00,9,2,90\nPorvoo,2021,3,1,06:00,-,-,-\nPorvoo,2021,3,1,07:00,9,5,90\n"
    )]
    [InlineData(
        "FMI",
        4,
        2,
        "Observation station,Year,Month,Day,Time [UTC],Maximum wind speed [m/s],Wind speed [m/s],Average "
            + "wind direction [°]\nPorvoo,2021,3,1,05:00,9,2,90\nPorvoo,2021,3,1,06:00,9,5,90\n"
    )]
    [InlineData(
        "Iowa ASOS",
        11,
        4.4704,
        "#DEBUG: Format Typ    -> comma\n#DEBUG: Time Zone     -> "
            + "America/Chicago\nstation,valid,drct,sped,gust_mph\nAMW,2021-03-01 05:53,90,10,30\nAMW,2021-03-01 "
            + "06:53,M,M,M\nAMW,2021-03-01 07:53,90,20,M\n"
    )]
    [InlineData(
        "NOAA LCD",
        10,
        2,
        "STATION,DATE,REPORT_TYPE,HourlyWindDirection,HourlyWindGustSpeed,HourlyWindSpeed,REM\nUSW1,2021-03-01T05:52:00,FM-15,090,9,2,METAR "
            + "KAAA 011052Z\nUSW1,2021-03-01T06:52:00,FM-15,VRB,,5,\nUSW1,2021-03-01T07:52:00,FM-15,090,,40s,\n",
        "unit=m/s"
    )]
    [InlineData(
        "Open-Meteo",
        3,
        2,
        "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n60.3,25.5,9.0,7200,Europe/Helsinki,EET\n\ntime,wind_speed_100m "
            + "(km/h),wind_gusts_10m (km/h),wind_speed_10m (km/h),wind_direction_100m (°),wind_direction_10m "
            + "(°)\n2021-03-01T05:00,30,40,7.2,120,90\n2021-03-01T06:00,30,40,18,120,90\n\ntime,wind_speed_10m_max "
            + "(km/h)\n2021-03-01,18\n"
    )]
    [InlineData(
        "plain table",
        3,
        2,
        "Wind speed;;;\nDate;Time;Max wind speed (km/h);Wind speed "
            + "(km/h);Direction\n1.3.2021;5:00;50;7,2;E\n1.3.2021;6:00;50;99,9;E\n1.3.2021;7:00;50;18;E\n",
        "time-zone=Europe/Helsinki"
    )]
    public void Each_format_gives_its_mean_wind_in_its_UTC_hour(
        string format,
        int hour,
        double speed,
        string text,
        string option = "="
    )
    {
        var wind = Read(text, option);

        Assert.Equal((format, 2, true), (wind.Format, wind.Hours.Length, wind.Pairable));
        Assert.Equal(new DateTime(2021, 3, 1, hour, 0, 0), wind.Hours[0].Start);
        Assert.Equal(speed, wind.Hours[0].SpeedMPerS, 9);
        Assert.InRange(wind.Hours[0].DirectionDeg.Value, 85, 90);
    }

    [Fact]
    public void The_hour_that_comes_twice_stays_two_hours() =>
        Assert.Equal(
            [0, 1],
            Read("time,wind speed (m/s)\n2021-10-31 03:00,2\n2021-10-31 03:00,5\n", "time-zone=Europe/Helsinki")
                .Hours.Select(hour => hour.Start.Hour)
        );

    [Fact]
    public void A_DWD_archive_is_read_without_naming_its_entry()
    {
        var zip = TestZip.Of(
            ("Metadaten_Geographie_00044.txt", "Stations_id;Stationshoehe\n44;44\n"u8.ToArray()),
            ("produkt_ff_stunde_00044.txt", Encoding.UTF8.GetBytes(Dwd))
        );

        Assert.Equal(
            3.5,
            WindFile.Read(InputFile.FromBytes("stundenwerte.zip", zip), TableOptions.None).Statistics.MeanSpeedMPerS
        );
    }

    [Theory]
    [InlineData("gusts", "time,wind gust speed (m/s)\n2021-03-01 05:00,2\n")]
    [InlineData("gusts", "time,wind_speed_10m_max (km/h)\n2021-03-01,2\n")]
    [InlineData("gusts", "# STN,YYYYMMDD,HH,FH,FX\n260,20210301,5,20,80\n", "column=FX")]
    [InlineData("--unit", "time,wind speed\n2021-03-01 05:00,2\n")]
    [InlineData("not in kn", Plain, "unit=knots")]
    [InlineData("--station", Dwd + " 45;2021030107; 10; 5.0; 100;eor\n")]
    [InlineData("--column", "time,wind speed 2 m (m/s),wind speed 10 m (m/s)\n2021-03-01 05:00,2,3\n")]
    [InlineData("No column holds", "time,u10 (m/s),v10 (m/s)\n2021-03-01 05:00,4,2\n2021-03-01 06:00,4,5\n")]
    [InlineData("one value a day", "date,wind speed (m/s)\n2021-03-01,2\n2021-03-02,5\n")]
    [InlineData("row 4", Plain + "2021-03-01 07:00,brisk\n")]
    public void What_would_give_a_wrong_wind_is_refused(string says, string text, string option = "=") =>
        Assert.Contains(says, Assert.Throws<InvalidInputException>(() => Read(text, option)).Message);

    [Fact]
    public void A_vessel_tag_in_a_list_is_no_wind_speed() =>
        Assert.Null(
            WindFormats.Recognise(
                new(InputFile.FromBytes("list.csv", "Tag,Equipment\nFV-1,V-101\n"u8.ToArray()), TableOptions.None)
            )
        );

    [Fact]
    public void A_fit_replaces_the_speed_and_keeps_the_direction_and_needs_a_height()
    {
        var file = FileReference.Of([1], "mast.csv");
        var before = new Wind { Speed = Quantity<Speed>.Parse("4 m/s"), Direction = Quantity<Angle>.Parse("200 deg") };

        var wind = Read(Plain, "height=3 m").Replacing(before, file);

        Assert.Equal((null, before.Direction, 3.0), (wind.Speed, wind.Direction, wind.Height.InBase));
        Assert.True(wind.Record.IsSourceOf(wind));
        Assert.Contains(
            "--height",
            Assert.Throws<InvalidInputException>(() => Read(Plain).Replacing(before, file)).Message
        );
    }

    private static WindFile Read(string text, string option = "=") =>
        WindFile.Read(
            InputFile.FromBytes("wind.csv", Encoding.UTF8.GetBytes(text)),
            new([new(option.Split('=')[0], option.Split('=')[1])])
        );
}
