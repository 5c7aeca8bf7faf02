using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Presentation;
using Scalar.AspNetCore;

namespace OccuHealth.Service.Api;

/// <summary>
/// The OpenAPI document, the page that browses it, and the study's JSON Schema. None holds a project's data, so all are
/// open.
/// </summary>
internal static class ApiDocument
{
    public const string BrowserPath = "/api-reference";

    public static JsonObject StudySchema() => ShapeSchema.For<Study>("OccuHealth study");

    public static void AddApiDocument(this IServiceCollection services) =>
        services.AddOpenApi(options =>
        {
            options.CreateSchemaReferenceId = SchemaName;
            options.AddDocumentTransformer(DescribeApi);
            options.AddOperationTransformer(DescribeBody);
            options.AddSchemaTransformer(DescribeOwnTypesAsync);
        });

    public static void MapApiDocument(this WebApplication app)
    {
        app.MapOpenApi().AllowAnonymous();
        app.MapScalarApiReference(BrowserPath, options =>
                options
                    .WithTitle("OccuHealth API")
                    .DisableDefaultFonts()
                    .DisableAgent()
                    .DisableTelemetry()
                    .DisableMcp()
                    .HideDeveloperTools()
            )
            .AllowAnonymous();
        app.MapGet("/schema/events.json", () => Results.Json(Domain.Audit.EventSchema.OfLeaf()))
            .AllowAnonymous()
            .ExcludeFromDescription();
        app.MapGet("/schema/study.json", () => Results.Json(StudySchema())).AllowAnonymous().ExcludeFromDescription();
    }

    // Generated clients name their classes after the schemas, so a released name stays.
    private static string? SchemaName(System.Text.Json.Serialization.Metadata.JsonTypeInfo type) =>
        type.Type == typeof(DisplayTable) ? "Table" : OpenApiOptions.CreateDefaultSchemaReferenceId(type);

    private static Task DescribeApi(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancel
    )
    {
        document.Info = new()
        {
            Title = "OccuHealth",
            Version = "1",
            Description =
                "A plant's design revisions and their health assessments. Errors are RFC 9457 problem details.",
        };
        document.AddComponent(
            "bearer",
            (IOpenApiSecurityScheme)new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
        );
        document.Security = [new() { [new("bearer", document)] = [] }];
        return Task.CompletedTask;
    }

    private static Task DescribeBody(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancel
    )
    {
        if (
            context.Description.ActionDescriptor.EndpointMetadata.OfType<BodyMetadata>().FirstOrDefault() is
            { Type: var type }
        )
        {
            var (media, schema) =
                type == typeof(byte[])
                    ? (
                        "application/octet-stream",
                        new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" }
                    )
                    : ("application/json", FromJsonSchema(ShapeSchema.Describe(Shape.Of(type), null)));
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { [media] = new() { Schema = schema } },
            };
        }

        if (operation.Responses?.ContainsKey("409") == true)
        {
            (operation.Parameters ??= []).Add(
                new OpenApiParameter
                {
                    Name = "Idempotency-Key",
                    In = ParameterLocation.Header,
                    Description = "Any text of your own. The same request with the same key is recorded once.",
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                }
            );
        }

        return Task.CompletedTask;
    }

    // The generator cannot see through a type with a JSON converter of its own.
    private static async Task DescribeOwnTypesAsync(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancel
    )
    {
        var type = Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type;
        if (type == typeof(Figure))
        {
            schema.Type = JsonSchemaType.Number;
        }
        else if (type.IsSubclassOf(typeof(Domain.Quantities.Quantity)))
        {
            schema.Type = JsonSchemaType.String;
        }
        else if (type.IsAssignableTo(typeof(Domain.Values.IMap)))
        {
            schema.Type = JsonSchemaType.Object;
            schema.AdditionalProperties = await context.GetOrCreateSchemaAsync(
                type.GetGenericArguments()[0],
                cancellationToken: cancel
            );
        }
        else if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Domain.Values.ValueList<>))
        {
            schema.Type = JsonSchemaType.Array;
            schema.Items = await context.GetOrCreateSchemaAsync(
                type.GetGenericArguments()[0],
                cancellationToken: cancel
            );
        }
    }

    private static OpenApiSchema FromJsonSchema(JsonObject schema) =>
        OpenApiModelFactory.Parse<OpenApiSchema>(
            schema.ToJsonString(),
            OpenApiSpecVersion.OpenApi3_1,
            new(),
            out _,
            "json"
        )!;
}
