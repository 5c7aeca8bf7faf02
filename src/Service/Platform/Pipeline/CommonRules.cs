using FluentValidation;

namespace OccuHealth.Service.Pipeline;

internal static class CommonRules
{
    public static void IsPlainText<T>(this IRuleBuilder<T, string?> rule, int maxLength = PlainText.MaxLength) =>
        rule.Custom(
            (text, context) =>
            {
                if (text is not null && PlainText.Fault(text, maxLength) is { } fault)
                {
                    context.AddFailure(fault);
                }
            }
        );

    public static void IsStatement<T>(
        this IRuleBuilder<T, string?> rule,
        string whenBlank,
        int maxLength = PlainText.MaxLength
    ) => rule.NotEmpty().WithMessage(whenBlank).IsPlainText(maxLength);

    public static void IsReason<T>(this IRuleBuilder<T, string?> rule) =>
        rule.IsStatement("Give a reason. It stays in the project's history.");

    public static void IsWindow<T>(this IRuleBuilder<T, Window> rule) =>
        rule.Custom(
            (window, context) =>
            {
                if (window.Offset < 0)
                {
                    context.AddFailure("offset", "The offset must not be negative.");
                }

                if (window.Limit is < 1 or > Window.MaxLimit)
                {
                    context.AddFailure("limit", $"The limit must be from 1 to {Window.MaxLimit}.");
                }
            }
        );
}
