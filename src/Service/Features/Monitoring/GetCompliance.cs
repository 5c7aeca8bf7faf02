using System.Globalization;
using FluentValidation;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Service.Monitoring;

internal sealed record GetCompliance(string Project, RevisionChoice Revision, ComplianceOptions Options)
    : ProjectUseCase<Compliance>(Project, Access.Read),
        IEndpoint
{
    /// <summary>A page lists this many of each group's shifts, the latest. Its statistics use them all.</summary>
    public const int MostShiftsInAPage = 50;

    /// <summary>Null for every group with every shift. A page has the groups that do not comply first.</summary>
    public Window? Window { get; init; }

    /// <summary>
    /// The ends of the period as they were written. One that is a plain date follows the site's time zone.
    /// </summary>
    public (string? Since, string? Until) Written { get; init; }

    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/compliance",
                (
                    string key,
                    string? revision,
                    string? at,
                    string? since,
                    string? until,
                    string? priorWidth,
                    int? offset,
                    int? limit,
                    ISender sender,
                    CancellationToken cancel
                ) =>
                    sender.Send(
                        new GetCompliance(
                            key,
                            RevisionChoice.Parse(revision, at),
                            ParseOptions(since, until, priorWidth)
                        )
                        {
                            Window = Window.IfAsked(offset, limit),
                            Written = (since, until),
                        },
                        cancel
                    )
            )
            .WithSummary("The personal samples of each exposure group against the limits");

    public static ComplianceOptions ParseOptions(string? since, string? until, string? priorWidth)
    {
        var options = new ComplianceOptions(
            RevisionChoice.ParseDay(since, "since"),
            RevisionChoice.ParseDay(until, "until", end: true),
            ParsePriorWidth(priorWidth, "priorWidth")
        );
        return options.Since >= options.Until
            ? throw new InvalidInputException("until", "The period must end after it starts.")
            : options;
    }

    public static double? ParsePriorWidth(string? text, string field)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var width)
            && width is >= 1.1 and <= 1000
        )
        {
            return width;
        }

        throw new InvalidInputException(
            field,
            $"{Wording.Quote(text)} is not a prior's width. Give a factor from 1.1 to 1000, such as 3."
        );
    }

    internal sealed class Validator : AbstractValidator<GetCompliance>
    {
        public Validator() =>
            When(request => request.Window is not null, () => RuleFor(request => request.Window!).IsWindow());
    }

    internal sealed class Handler(ProjectReader reader, SampleReader samples)
        : IRequestHandler<GetCompliance, Compliance>
    {
        public async Task<Compliance> Handle(GetCompliance request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            var all = Compliance.Of(
                state,
                await samples.LedgerAsync(state, cancellationToken),
                InZone(request, state.Study.Site.TimeZone)
            );
            if (request.Window?.Of(all.Groups.OrderBy(Urgency)) is not { } page)
            {
                return all;
            }

            return all with
            {
                Groups = [.. page.Items.Select(LatestShifts)],
                Total = page.Total,
                NextOffset = page.NextOffset,
            };
        }

        // A first page that is all compliant must mean that the others are.
        private static int Urgency(GroupCompliance group) =>
            group.Verdict switch
            {
                En689Verdict.NonCompliant => 0,
                En689Verdict.Undecided => 1,
                _ => 2,
            };

        private static ComplianceOptions InZone(GetCompliance request, string? zone)
        {
            DateTimeOffset? Local(DateTimeOffset? time, string? written) =>
                zone is not null && time is { } day && written?.Length == "2025-01-01".Length
                    ? Tables.Times.LocalZone.StartOfDay(day.Date, zone)
                    : time;

            return request.Options with
            {
                Since = Local(request.Options.Since, request.Written.Since),
                Until = Local(request.Options.Until, request.Written.Until),
            };
        }

        private static GroupCompliance LatestShifts(GroupCompliance group)
        {
            var earlier = group.Shifts.Count - MostShiftsInAPage;
            return earlier > 0
                ? group with
                {
                    Shifts = [.. group.Shifts.Skip(earlier)],
                    EarlierShifts = earlier,
                }
                : group;
        }
    }
}
