using System.Globalization;
using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Service.Monitoring;

internal sealed record GetCompliance(string Project, RevisionChoice Revision, ComplianceOptions Options)
    : ProjectUseCase<Compliance>(Project, Access.Read),
        IRouted
{
    public static void Map(ApiRoutes api) =>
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
                    ISender sender,
                    CancellationToken cancel
                ) =>
                    sender.Send(
                        new GetCompliance(
                            key,
                            RevisionChoice.Parse(revision, at),
                            ParseOptions(since, until, priorWidth)
                        ),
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

    internal sealed class Handler(ProjectReader reader, SampleReader samples)
        : IRequestHandler<GetCompliance, Compliance>
    {
        public async Task<Compliance> Handle(GetCompliance request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            return Compliance.Of(state, await samples.LedgerAsync(state, cancellationToken), request.Options);
        }
    }
}
