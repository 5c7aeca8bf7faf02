using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Service.Presentation;

namespace OccuHealth.Service.Reports;

/// <summary>The methods that a revision uses. The manual's pages, which this abridges, have the equations.</summary>
internal static class ReportMethods
{
    private static readonly Cell[] Emission =
    [
        "Fugitive emission and concentration\nHassim, Pérez and Hurme (2010), "
            + "Process Safety and Environmental Protection, doi:10.1016/j.psep.2010.01.006",
        "Standard modules' leak rates at the PFD stages, and counted sources times factors from the P&ID on. "
            + "The emission mixes into the wind that crosses the plot.",
        "It gives the mean at the downwind edge of an outdoor plot. "
            + "Near a leak, indoors or in still air the concentration is higher. The factors are averages over "
            + "many plants. Storage, loading, maintenance and skin contact are not covered.",
    ];

    private static readonly Cell[] Risk =
    [
        "Chronic risk\nHassim and Hurme (2010), Process Safety and Environmental Protection 88(4), 225–235",
        "The hazard quotient is the concentration over the 8-hour limit, and the mixture's is their sum. "
            + "Its benchmark is 1, or 0.1 for a carcinogen. Cancer risk is the daily intake times a slope factor.",
        "Hazard quotients are at the mean wind. A substance without a limit has none, "
            + "and adds nothing to the mixture's. A limit may have been revised since the year of its list.",
    ];

    private static readonly Cell[] Releases =
    [
        "Chemical Exposure Index\nDow's guide (1994), as Jahangiri and Parsarad (2010) report it",
        "The airborne rate of a sudden release, an index, and the distance to each emergency planning level.",
        "A screening index for a wind of 5 m/s and neutral weather. "
            + "It knows nothing of terrain, dense gas, mixtures or how likely a release is.",
    ];

    private static readonly Cell[] Enclosures =
    [
        "A pool in an enclosure\nK.-W. Lee (1998)",
        "Evaporation into a ventilated room, the concentration against the limits, "
            + "and the probability of death from a probit.",
        "The pool never runs dry or cools. The air is one zone: next to the pool it can be worse. "
            + "Flammability is not assessed. Probit constants come mainly from animal data.",
    ];

    private static readonly Cell[] Route =
    [
        "Process Route Healthiness Index\nHassim and Edwards (2006), "
            + "Process Safety and Environmental Protection 84(B5), 378–390",
        "Ranks chemical routes before there is a flow sheet. Higher is worse.",
        "It assumes a leak in every step, all of it inhaled, so it is no estimate of exposure. "
            + "A mild substance can mask a potent one.",
    ];

    private static readonly Cell[] Monitoring =
    [
        "Prediction against area samples\nChang and Hanna (2004)",
        "Geometric bias and variance, the share within a factor of two, and the emission that the samples imply.",
        "The implied emission's interval covers the samples' scatter only, "
            + "not the error of the model or a background from elsewhere.",
    ];

    private static readonly Cell[] Personal =
    [
        "Compliance of personal samples\nEN 689 tests and AIHA exposure bands",
        "8-hour averages by exposure group, a lognormal fit that keeps non-detects, and short-term and ceiling limits.",
        "A group is taken to be similarly exposed, and its results lognormal. "
            + "Short-term results are compared one by one, not tested statistically.",
    ];

    public static ReportSection Of(Assessment assessment, Reconciliation reconciliation, Compliance compliance)
    {
        (bool Used, Cell[] Row)[] methods =
        [
            (assessment.Substances.Count > 0, Emission),
            (assessment.Substances.Count > 0, Risk),
            (assessment.Releases.Count > 0, Releases),
            (assessment.Enclosures.Count > 0, Enclosures),
            (assessment.Route is not null, Route),
            (reconciliation.Substances.Count > 0, Monitoring),
            (compliance.Groups.Count > 0, Personal),
        ];
        return new(
            "Methods and their limits",
            [
                "Figures are shown to three significant digits, which is more than the methods' accuracy. "
                    + "One that cannot be computed is absent (–), never zero. "
                    + "The audit bundle holds the manual, with the equations and each departure from the sources.",
            ],
            [
                new(
                    $"Methods used, in version {assessment.MethodVersion}",
                    ["Method and source", "What it does", "Limits"],
                    [.. methods.Where(method => method.Used).Select(method => method.Row)]
                ),
            ]
        );
    }
}
