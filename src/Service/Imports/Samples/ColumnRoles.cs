using OccuHealth.Domain.Library;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>Settles each column's role from its heading and its cells, and asks where they leave it open.</summary>
internal sealed class ColumnRoles
{
    private const int MostUnits = 10;

    private static readonly string[] WordsForSubstance =
    [
        "substance",
        "analyte",
        "agent",
        "param",
        "compound",
        "chemical",
        "stoff",
    ];
    private static readonly string[] WordsForLength = ["time", "duration", "length", "period"];

    private readonly TableReader _table;
    private readonly ColumnCells _cells;
    private readonly Questions _questions;
    private readonly SampleColumn[] _columns;

    public ColumnRoles(TableReader table, SampleHeadings headings, bool needsOneResult, Questions questions)
    {
        _table = table;
        _cells = new(table);
        _questions = questions;
        _columns = [.. table.Columns.Select(headings.Understand)];
        if (table.Chosen(SampleOptions.GroupColumn) is { } group)
        {
            Change(column => column.Role == SampleRole.Group, SampleRole.Ignore);
            _columns[group.Index] = new(group, SampleRole.Group);
        }

        TellTimesApart();
        ChooseResults(needsOneResult);
        ReadUnknown(headings);
        FindWorkers();
        KeepOneOfEach();
    }

    public IReadOnlyList<SampleColumn> Columns => _columns;

    private List<SampleColumn> Having(params SampleRole[] roles) =>
        [.. _columns.Where(column => roles.Contains(column.Role))];

    private void Set(SampleColumn column, SampleRole role) => _columns[column.Column.Index] = column.As(role);

    private void Change(Func<SampleColumn, bool> which, SampleRole role) =>
        _columns.Where(which).ToList().ForEach(column => Set(column, role));

    private void Ask(SampleColumn column, string doubt, params SampleRole[] roles)
    {
        var heading = column.Column.Heading;
        var message =
            $"Column {column.Column} {doubt} Say what it is with --map \"{heading}=ROLE\", where ROLE is one "
            + $"of: {string.Join(", ", roles.Select(role => role.Name()))}.";
        _questions.Add(
            Questions.With(
                new(_table.Row.Sheet.Place, message),
                SampleOptions.Map,
                roles.Select(role => $"{heading}={role.Name()}")
            )
        );
        Set(column, SampleRole.Ignore);
    }

    private void TellTimesApart()
    {
        // GMT and local time are the same instant, and the first needs no zone.
        if (_columns.Any(column => column.Column.Is("Date GMT")))
        {
            Change(
                column => column.Rank is not null && column.Column.Is("Date Local", "Time Local"),
                SampleRole.Ignore
            );
        }

        Change(
            column =>
                column is { Role: SampleRole.Date, Rank: not null }
                && _cells.All(column.Column, ColumnCells.IsSmallNumber),
            SampleRole.Shift
        );
        foreach (
            var column in _columns
                .Where(column => column.Rank is not null && (column.Role == SampleRole.Start || column.IsUnknown))
                .ToList()
        )
        {
            var key = Column.KeyOf(column.Column.Name);
            var mayBeLength =
                key is not ("starttime" or "timeon")
                && WordsForLength.Any(word => key.Contains(word, StringComparison.Ordinal));
            if (
                !mayBeLength
                || Having(SampleRole.Duration, SampleRole.End).Count > 0
                || !_cells.HoldsResults(column.Column)
            )
            {
                continue;
            }

            if (SamplePeriods.SecondsPerUnit(column.Column) is not null)
            {
                Set(column, SampleRole.Duration);
            }
            else if (
                column.Role == SampleRole.Start
                && _cells.All(column.Column, cell => ColumnCells.IsSmallNumber(cell) && cell.Length > 1)
                && key.Contains("sample", StringComparison.Ordinal)
            )
            {
                Ask(column, "could hold times of day or numbers of minutes.", SampleRole.Duration, SampleRole.Start);
            }
        }
    }

    private void ChooseResults(bool needsOne)
    {
        var numeric = _columns
            .Where(column =>
                (column.Role == SampleRole.Result || (column.IsUnknown && MayBeResults(column)))
                && _cells.HoldsResults(column.Column)
            )
            .ToList();
        var mark = Having(SampleRole.Detected, SampleRole.Censored).Find(column => column.Substance is null);
        bool IsMarked(RawRow row) =>
            mark is not null && ColumnCells.YesOrNo(row[mark.Column.Index]) == (mark.Role == SampleRole.Censored);

        // A table may give its results twice, censored and as measured. The marks are then about the column before
        // them.
        var owner = numeric.Find(column => column.Column.Index == mark?.Column.Index - 1);
        var hasTwins =
            owner is not null
            && numeric.Count > 1
            && numeric.TrueForAll(column => _cells.AreTwins(owner.Column, column.Column, IsMarked));
        var named = Having(SampleRole.Result);
        var chosen =
            _table.Chosen(SampleOptions.ResultColumn) is { } stated ? _columns[stated.Index]
            : hasTwins ? owner
            : named.Count == 0 && numeric is [var only] ? only
            : null;
        if (chosen is not null)
        {
            Change(
                column => column.Role == SampleRole.Result || (hasTwins && numeric.Contains(column)),
                SampleRole.Ignore
            );
            Set(chosen.Role == SampleRole.Result ? chosen : chosen with { Substance = null }, SampleRole.Result);
            if (hasTwins && !_cells.AreTwins(owner!.Column, chosen.Column, _ => false))
            {
                _table.File.Note($"Column {mark!.Column} is about column {owner.Column}, and was not used.");
                Set(mark, SampleRole.Ignore);
            }

            return;
        }

        // Beside "Toluene (ppm)", an unknown heading in ppm may be the substance that the limit is for.
        var rivals =
            needsOne
            && named.TrueForAll(column => column.Substance is not null)
            && _table.File.Options[SampleOptions.Substance] is null
                ? numeric.FindAll(column => column is { IsUnknown: true, Unit: not null })
                : [];
        if (named.Count == 0 || rivals.Count > 0 || named.DistinctBy(column => column.Substance).Count() < named.Count)
        {
            var candidates = (named.Count == 0 ? numeric : [.. named, .. rivals]).ConvertAll(column => column.Column);
            var message =
                candidates.Count == 0
                    ? $"No column looks like results. {SampleOptions.ResultColumn.Advice}"
                    : $"Columns {Wording.Some(candidates.Select(column => column.ToString()))} could each be "
                        + $"the results. {SampleOptions.ResultColumn.Advice} If it is one column with decimal "
                        + "commas, set --separator to none.";
            _questions.Add(
                Questions.With(
                    new(_table.Row.Sheet.Place, message),
                    SampleOptions.ResultColumn,
                    candidates.Select(column => column.Heading)
                )
            );
            Change(column => column.Role == SampleRole.Result || candidates.Contains(column.Column), SampleRole.Ignore);
        }
    }

    /// <summary>Litres, degrees and the like are something else, and so are R's row numbers.</summary>
    private bool MayBeResults(SampleColumn column) =>
        (column.Column.Heading.Length > 0 || _columns.Length == 1)
        && (
            column.Unit is not null
            || column.Column.Unit?.ToUpperInvariant()
                is not ("L" or "L/MIN" or "°C" or "C" or "K" or "%" or "KPA" or "HPA" or "MIN" or "H")
        );

    private void ReadUnknown(SampleHeadings headings)
    {
        // "Flag" over a column of ones and zeros does not say what a one means.
        bool IsYesAndNo(SampleColumn column) =>
            column is { Role: SampleRole.Flag, Rank: not null }
            && _cells.Top(column.Column).Select(ColumnCells.YesOrNo).ToHashSet().SetEquals([true, false]);

        var unknown = _columns.Where(column => column.IsUnknown || IsYesAndNo(column)).ToList();
        var all = _cells.Texts(unknown.ConvertAll(column => column.Column));
        foreach (var column in unknown.Where(column => all[column.Column].Count > 0))
        {
            var texts = all[column.Column];
            var words = texts.Where(text => !ResultCell.LooksLike(text) || !text.Any(char.IsDigit)).ToList();
            var answers = texts.Select(ColumnCells.YesOrNo).ToHashSet();
            if (texts.All(text => text is "<" or ">" or "="))
            {
                Set(column, SampleRole.Flag);
            }
            else if (
                Having(SampleRole.Unit).Count == 0
                && texts.Count <= MostUnits
                && words.Exists(text => SampleUnits.Find(text) is not null)
            )
            {
                Set(column, SampleRole.Unit);
            }
            else if (
                !answers.Contains(null) && (answers.Count > 1 || (words.Count > 0 && _cells.HasGaps(column.Column)))
            )
            {
                Ask(
                    column,
                    "says yes or no. It may tell which results are non-detects, or which rows are no results.",
                    SampleRole.Detected,
                    SampleRole.Censored,
                    SampleRole.Blank,
                    SampleRole.Valid,
                    SampleRole.Ignore
                );
            }
            else if (
                Having(SampleRole.Kind).Count == 0
                && words.Exists(text =>
                    text.Length > 2 && SampleKinds.Find(text) is { Kind: not null } or { LeftOut: SampleKinds.NotAir }
                )
            )
            {
                Ask(column, "seems to tell the kind of each sample.", SampleRole.Kind, SampleRole.Ignore);
            }
            else if (
                column.Unit is null
                && words.Find(text => LabFlag.Of(text).ChangesMeaning && (text.Length > 1 || words.Count < 6))
                    is { } flag
            )
            {
                Ask(
                    column,
                    $"holds {Wording.Quote(flag)}, which may change what a result means.",
                    SampleRole.Flag,
                    SampleRole.Ignore
                );
            }
            else if (
                Having(SampleRole.Substance, SampleRole.Cas).Count == 0
                && Having(SampleRole.Result) is [{ Substance: null }]
                && NamesSubstances(column.Column, texts, headings)
            )
            {
                Set(column, SampleRole.Substance);
            }
        }
    }

    /// <summary>By its names, or for a laboratory's own codes by its heading.</summary>
    private static bool NamesSubstances(Column column, HashSet<string> texts, SampleHeadings headings)
    {
        var key = Column.KeyOf(column.Heading);
        var named = texts.Count(text =>
            text.Length > 3
            && char.IsLetter(text[^1])
            && (headings.SubstanceNamed(text) is not null || SubstanceLibrary.Named(text).Count > 0)
        );
        return named * 2 > texts.Count
            || (texts.Count > 1 && WordsForSubstance.Any(word => key.Contains(word, StringComparison.Ordinal)));
    }

    private void FindWorkers()
    {
        if (
            Having(SampleRole.Worker, SampleRole.Point).Count == 0
            && _columns.FirstOrDefault(column =>
                column is { Role: SampleRole.Ignore, Rank: not null } && column.Column.Is("id")
            )
                is { } id
            && _cells.Top(id.Column) is var cells
            && cells.Distinct().Count() < cells.Count
        )
        {
            _table.File.Note(
                $"Column {id.Column} repeats its values, and was taken to name the workers. If it does not, "
                    + $"set --map \"{id.Column.Heading}=ignore\"."
            );
            Set(id, SampleRole.Worker);
        }
    }

    private void KeepOneOfEach()
    {
        var rivals = _columns
            .Where(column => column.Role > SampleRole.Result)
            .GroupBy(column => (column.Role, column.Substance))
            .Where(same => same.Count() > 1)
            .ToList();
        foreach (var same in rivals)
        {
            var ranked = same.OrderBy(column => _cells.Top(column.Column).Count == 0)
                .ThenBy(column => column.Rank ?? -1)
                .ToList();
            var isSettled = ranked[0].Rank is null
                ? ranked[1].Rank is not null
                : ranked[0].Rank != ranked[1].Rank
                    && (UsualHeadings.Ranked.Contains(same.Key.Role) || ranked[1].Column.Is("Site Num"));
            foreach (var other in ranked.Skip(1))
            {
                if (isSettled)
                {
                    // Beside "Employee ID", "Employee" is the name.
                    Set(other, same.Key.Role == SampleRole.Worker ? SampleRole.Name : SampleRole.Ignore);
                    continue;
                }

                var message =
                    $"Columns {ranked[0].Column} and {other.Column} could each be the {same.Key.Role.Name()}. "
                    + $"Leave one out, as in --map \"{other.Column.Heading}=ignore\".";
                _questions.Add(
                    Questions.With(
                        new(_table.Row.Sheet.Place, message),
                        SampleOptions.Map,
                        $"{other.Column.Heading}=ignore",
                        $"{ranked[0].Column.Heading}=ignore"
                    )
                );
                Set(other, SampleRole.Ignore);
            }
        }
    }
}
