using FluentValidation;

namespace OccuHealth.Service.People;

internal static class PasswordRules
{
    public const int LeastLength = 12;
    private const int MostLength = 1000;

    public static void IsNewPassword<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(password => Essence(password).Length is >= LeastLength and <= MostLength)
            .WithMessage($"Choose a password of {LeastLength} to {MostLength} characters.");

    /// <summary>
    /// What is hashed. A request's body is read without the spaces around a text, so a form's password must lose them
    /// too.
    /// </summary>
    public static string Essence(string? password) => password?.Trim() ?? "";
}
