using System.Security.Cryptography;
using FluentValidation;
using Marten;
using OccuHealth.Domain.Library;
using OccuHealth.Domain.Values;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Limits;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Substances;

internal sealed record ImportedList(string Name, int Version, bool Changed, int Substances, IReadOnlyList<string> Notes)
{
    public string Summary =>
        string.Join(
            ' ',
            [
                Changed
                    ? $"Stored version {Version} of '{Name}', with {Wording.Count(Substances, "substance")}. "
                        + $"No project has changed."
                    : $"Nothing changed. '{Name}' stays at version {Version}.",
                .. Notes,
            ]
        );
}

/// <summary>Stores a whole file as a list's next version, or nothing of it.</summary>
internal sealed record ImportLimitList(string Name, string? Reason, byte[] Content, Func<string, string?> Option)
    : UseCase<ImportedList>(Access.Administer),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapPost(
                "/limit-lists/{name}",
                async (string name, string? reason, HttpRequest http, ISender sender, CancellationToken cancel) =>
                {
                    var imported = await sender.Send(
                        new ImportLimitList(name, reason, await RequestBody.BytesAsync(http), option =>
                            http.Query[option]
                        ),
                        cancel
                    );
                    return imported.Changed
                        ? Results.Created($"/api/v1/limit-lists/{name}?version={imported.Version}", imported)
                        : Results.Ok(imported);
                }
            )
            .Takes<byte[]>()
            .Produces<ImportedList>(StatusCodes.Status201Created)
            .Produces<ImportedList>()
            .WithSummary("Import a company's list of limits from a CSV or Excel file");

    internal sealed class Validator : AbstractValidator<ImportLimitList>
    {
        public Validator()
        {
            RuleFor(request => request.Name)
                .Must(ProjectKey.IsValid)
                .WithMessage("A list's name is up to 64 lower-case letters, digits and hyphens.");
            RuleFor(request => request.Reason).IsStatement("Give a reason. It stays with this version of the list.");
        }
    }

    internal sealed class Handler(InstallationLog log, Caller caller, TimeProvider clock)
        : IRequestHandler<ImportLimitList, ImportedList>
    {
        public async Task<ImportedList> Handle(ImportLimitList request, CancellationToken cancellationToken)
        {
            var options = new TableOptions(
                LimitListFile.Options.Select(option =>
                    KeyValuePair.Create(option.Name, request.Option(option.Name) ?? "")
                )
            );
            var (limits, notes) = LimitListFile.Read(
                InputFile.FromBytes("the file", request.Content),
                request.Name,
                options
            );
            return await log.ChangeAsync(
                (session, entries) => StoreAsync(request, limits, notes, session, entries, cancellationToken),
                cancellationToken
            );
        }

        private async Task<ImportedList> StoreAsync(
            ImportLimitList request,
            Map<ListedLimit> limits,
            IReadOnlyList<string> notes,
            IDocumentSession session,
            List<InstallationEntry> entries,
            CancellationToken cancellationToken
        )
        {
            var latest = await CompanyList.FindAsync(session, request.Name, null, cancellationToken);
            // A company's list that is older than a built-in one of its name stays the company's.
            if (latest is null && LimitLists.IsBuiltIn(request.Name))
            {
                throw new InvalidInputException("name", "That is one of the library's lists. Choose another name.");
            }

            if (latest?.Limits.Equals(limits) == true)
            {
                return new(request.Name, latest.Version, false, limits.Count, notes);
            }

            var version = (latest?.Version ?? 0) + 1;
            var hash = Convert.ToHexStringLower(SHA256.HashData(request.Content));
            var list = new CompanyList(
                CompanyList.IdOf(request.Name, version),
                request.Name,
                version,
                clock.GetUtcNow(),
                caller.Name,
                request.Reason!,
                hash,
                limits
            );
            session.Insert(list);
            entries.Add(list.ToEntry());
            return new(request.Name, version, true, limits.Count, notes);
        }
    }
}
