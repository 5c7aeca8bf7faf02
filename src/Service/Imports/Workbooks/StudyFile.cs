using OccuHealth.Domain.Documents;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Workbooks;

/// <summary>A study as YAML, JSON or a workbook, told apart by content.</summary>
internal static class StudyFile
{
    public static Node Parse(string name, byte[] content) =>
        StudyWorkbook.IsSpreadsheet(content)
            ? StudyWorkbook.Read(InputFile.FromBytes(name, content))
            : DocumentText.Parse(content);
}
