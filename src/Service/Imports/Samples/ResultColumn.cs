using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Tables;
using Unit = OccuHealth.Domain.Quantities.Unit;

namespace OccuHealth.Service.Samples;

/// <summary>A column of results, with the columns that qualify them.</summary>
internal sealed class ResultColumn
{
    private readonly TableReader _table;
    private readonly NumberColumn _values;
    private readonly NumberColumn? _limits;
    private readonly NumberColumn? _volumes;
    private readonly LabelColumn<LabFlag>[] _flags;
    private readonly LabelColumn<bool?>[] _nonDetects;
    private readonly LabelColumn<Unit> _units;
    private readonly LabelColumn<Unit> _limitUnits;
    private readonly Unit? _usualUnit;
    private readonly Unit? _limitHeadingUnit;
    private readonly ResultCell? _usualLimit;
    private readonly bool _skipsZeros;
    private readonly SkippedRows _remarks;

    /// <param name="table">The table.</param>
    /// <param name="layout">Its columns.</param>
    /// <param name="source">The one with the results.</param>
    /// <param name="options">What the user stated.</param>
    /// <param name="remarks">Counts what was inferred.</param>
    public ResultColumn(
        TableReader table,
        SampleLayout layout,
        SampleColumn source,
        TableOptions options,
        SkippedRows remarks
    )
    {
        NumberColumn? Numbers(SampleRole role) =>
            layout.Find(role, source.Substance) is { } column ? table.Numbers(column) : null;

        Source = source;
        _table = table;
        _remarks = remarks;
        _values = table.Numbers(source.Column);
        _limits = Numbers(SampleRole.DetectionLimit);
        _volumes = Numbers(SampleRole.Volume);
        _flags =
        [
            .. layout
                .All(SampleRole.Flag, source.Substance)
                .Select(column => new LabelColumn<LabFlag>(table, column, LabFlag.Of)),
        ];
        _nonDetects =
        [
            .. from role in new[] { SampleRole.Censored, SampleRole.Detected }
            from column in layout.All(role, source.Substance)
            select new LabelColumn<bool?>(table, column, text => SaysNonDetect(text, role)),
        ];
        var units = layout.Find(SampleRole.Unit, source.Substance);
        _units = new(table, units, text =>
            Agreeing((units!.Is("unit of measurement") ? SampleUnits.OfOsha(text) : null) ?? UnitOf(text))
        );
        _limitUnits = new(table, layout.Find(SampleRole.LimitUnit), UnitOf);
        _limitHeadingUnit = _limits?.Column.Unit is { } ofLimits ? UnitOf(ofLimits) : null;

        // A heading in µg or mg/kg is not overruled by an option.
        _usualUnit = source.Unit
            ?? (
                source.Column.Unit is { } written && (written.Contains('/') || written == "%")
                    ? UnitOf(written)
                    : SampleOptions.StatedUnit(options)
            );
        _usualLimit = SampleOptions.UsualLimit(options);
        _skipsZeros = options[SampleOptions.Zeros] == "skip";
    }

    public SampleColumn Source { get; }

    /// <summary>Whether the current row has nothing here, not even the mark of a non-detect.</summary>
    public bool IsEmpty => NumberText.IsMissing(_table[Source.Column]) && Flags(null)?.Censoring is null && !IsMarked();

    /// <summary>The current row's result, with its unit.</summary>
    /// <param name="leftOut">Why there is none, unless the cell is simply empty.</param>
    public ResultCell? Read(out string? leftOut)
    {
        var written = ResultCell.Read(_table, _values);
        var flag = Flags(written?.Flag);
        var isNonDetect = flag?.Censoring == Censoring.Below || IsMarked();
        leftOut = flag?.LeftOut
            ?? (written?.IsMissingCode == true && !isNonDetect ? "a code for a missing value" : null);
        if (leftOut is not null || (written is null && !isNonDetect))
        {
            return null;
        }

        var cell = written ?? new(double.NaN);
        cell = cell with
        {
            Censoring = cell.Censoring ?? (isNonDetect ? Censoring.Below : flag?.Censoring),
            Flag = flag,
        };
        if (cell.Value > 0)
        {
            return InAir(cell with { Unit = cell.Unit ?? UnitOfRow() });
        }

        if (cell.Censoring != Censoring.Above && DetectionLimit() is { } limit)
        {
            if (cell.Censoring is null)
            {
                _remarks.Add("of zero or less taken as below the detection limit", _table.Row.Number);
            }

            return limit with
            {
                Censoring = Censoring.Below,
                Flag = flag,
            };
        }

        if (cell.Censoring is null && _skipsZeros)
        {
            leftOut = "a zero or negative result, whose loss raises the mean";
            return null;
        }

        throw _table.Error(
            Source.Column,
            cell.Censoring is null
                ? "A result of zero or less is a non-detect and needs a detection limit. Give it in a column "
                    + "or with --detection-limit, or set --zeros to skip."
                : "A non-detect needs its detection limit. Write it as in '<0.01', or give it in a column "
                    + "'Detection limit' or with --detection-limit."
        );
    }

    private static Unit UnitOf(string text) => SampleUnits.Find(text) ?? new(text, text, 1);

    private static bool SaysNonDetect(string text, SampleRole role) =>
        text.ToUpperInvariant() switch
        {
            "=" or "DETECTED" or "DETECT" or "D" => false,
            _ when ColumnCells.YesOrNo(text) is null && LabFlag.Of(text).Censoring == Censoring.Below => true,
            _ => RowSorter.YesOrNo(text) == (role == SampleRole.Censored),
        };

    private bool IsMarked() => Array.Exists(_nonDetects, marks => marks.Read() == true);

    private Unit UnitOfRow() => _units.Read() ?? _usualUnit ?? SampleUnits.None;

    private Unit Agreeing(Unit unit) =>
        Source.Unit is null || (Source.Unit.Base, Source.Unit.Factor) == (unit.Base, unit.Factor)
            ? unit
            : throw new FormatException(
                $"{Wording.Quote(unit.Symbol)} is not the unit in the heading of column {Source.Column}."
            );

    private LabFlag? Flags(LabFlag? known)
    {
        foreach (var column in _flags)
        {
            if (column.Read() is { } flag)
            {
                known =
                    known is null || known == flag
                        ? flag
                        : new(
                            $"{known.Text}; {flag.Text}",
                            known.Censoring ?? flag.Censoring,
                            known.LeftOut ?? flag.LeftOut
                        );
            }
        }

        return known;
    }

    private ResultCell? DetectionLimit()
    {
        var results = UnitOfRow();
        ResultCell? usual = _usualLimit is { } stated ? stated with { Unit = stated.Unit ?? results } : null;
        if (_limits is null || ResultCell.Read(_table, _limits) is not { Value: > 0 } written)
        {
            return usual;
        }

        var limit = InAir(written with { Unit = written.Unit ?? _limitUnits.Read() ?? _limitHeadingUnit ?? results });
        if (SampleUnits.IsConcentration(limit.Unit!) || limit.Unit!.Base == results.Base)
        {
            return limit;
        }

        return usual
            ?? throw _table.Error(
                _limits.Column,
                $"The detection limit is in {Wording.Quote(limit.Unit.Symbol)}, which is not a concentration. "
                    + "Give it as one with --detection-limit. For a mass, a column 'Air volume (L)' will do."
            );
    }

    /// <summary>C = m/V. One µg in a litre is 1 mg/m³.</summary>
    private ResultCell InAir(ResultCell cell)
    {
        if (cell.Unit is not { Base: SampleUnits.Mass } mass || _volumes?.Read() is not > 0)
        {
            return cell;
        }

        var litres =
            _volumes.Read()!.Value
            * (
                _volumes.Column.Unit?.ToUpperInvariant() switch
                {
                    "L" or "LITRES" or "LITERS" => 1,
                    "M3" or "M³" => 1000,
                    null when _volumes.Column.Is("air volume sampled") => 1,
                    _ => throw _table.Error(
                        _volumes.Column,
                        "The air volume needs its unit. Head the column 'Air volume (L)' or 'Air volume (m3)'."
                    ),
                }
            );
        _remarks.Add("given as a mass, and divided by the air volume", _table.Row.Number);
        var factor = mass.Factor / litres;
        return cell with
        {
            Value = cell.Value * factor,
            AtLeast = cell.AtLeast * factor,
            Unit = SampleUnits.Find("mg/m3"),
        };
    }
}
