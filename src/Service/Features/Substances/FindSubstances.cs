using FluentValidation;
using OccuHealth.Domain.Library;

namespace OccuHealth.Service.Substances;

/// <param name="Items">The best matches, at most <see cref="FindSubstances.Most"/>.</param>
/// <param name="Exact">The first item, and no other, goes by exactly the text.</param>
/// <param name="NearMisses">Given when nothing goes by exactly the text.</param>
internal sealed record FoundSubstances(
    IReadOnlyList<LibraryEntry> Items,
    int Total,
    bool Exact,
    IReadOnlyList<LibraryEntry> NearMisses
);

internal sealed record FindSubstances(string? Text) : UseCase<FoundSubstances>(Access.SignedIn), IEndpoint
{
    public const int Most = 25;

    public static void Map(Endpoints api) =>
        api
            .Root.MapGet("/substances", (string? q, ISender sender, CancellationToken cancel) =>
                sender.Send(new FindSubstances(q), cancel)
            )
            .WithSummary("Search the library by name, synonym or CAS number");

    public static FoundSubstances In(string text)
    {
        var all = SubstanceLibrary.Search(text).ToList();
        var named = SubstanceLibrary.Named(text).Count;
        return new(
            [.. all.Take(Most)],
            all.Count,
            named == 1,
            named > 0 ? [] : [.. SubstanceLibrary.NearMisses(text).Except(all)]
        );
    }

    internal sealed class Validator : AbstractValidator<FindSubstances>
    {
        public Validator() =>
            RuleFor(request => request.Text)
                .NotEmpty()
                .WithMessage("Give a name, a synonym or a CAS number.")
                .OverridePropertyName("q")
                .IsPlainText(PlainText.MaxIdLength);
    }

    internal sealed class Handler : IRequestHandler<FindSubstances, FoundSubstances>
    {
        public Task<FoundSubstances> Handle(FindSubstances request, CancellationToken cancellationToken) =>
            Task.FromResult(In(request.Text!));
    }
}
