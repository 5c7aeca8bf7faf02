namespace OccuHealth.Service.Tables;

internal static class Refusal
{
    /// <summary>Runs a library's decoder, which reports a damaged file by almost any kind of exception.</summary>
    public static T IfDamaged<T>(string name, string kind, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new InvalidInputException(name, "The workbook is protected by a password. Save a copy without one.");
        }
        catch (Exception error) when (error is not (InvalidInputException or OperationCanceledException))
        {
            throw Damaged(name, kind);
        }
    }

    public static InvalidInputException Damaged(string name, string kind) =>
        new InvalidInputException(name, $"The {kind} is damaged or cut off. Download or save it again.");
}
