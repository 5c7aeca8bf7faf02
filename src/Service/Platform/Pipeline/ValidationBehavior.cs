using System.Text.Json;
using FluentValidation;

namespace OccuHealth.Service.Pipeline;

internal sealed class ValidationBehavior<TRequest, TResult>(IEnumerable<IValidator<TRequest>> validators)
    : IPipelineBehavior<TRequest, TResult>
    where TRequest : notnull
{
    public Task<TResult> Handle(
        TRequest request,
        RequestHandlerDelegate<TResult> next,
        CancellationToken cancellationToken
    )
    {
        var problems = validators
            .SelectMany(validator => validator.Validate(request).Errors)
            .Select(failure => new Problem(
                JsonNamingPolicy.CamelCase.ConvertName(failure.PropertyName.Split('.')[^1]),
                failure.ErrorMessage
            ))
            .ToList();
        return problems.Count == 0 ? next(cancellationToken) : throw new InvalidInputException(problems);
    }
}
