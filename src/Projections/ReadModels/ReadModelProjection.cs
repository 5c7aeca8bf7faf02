using Marten;

namespace OccuHealth.Projections.ReadModels;

/// <summary>
/// An inline Marten projection whose documents are a pure function of one revision. A write, a rebuild and
/// verification all call <see cref="Project"/>.
/// </summary>
public abstract class ReadModelProjection : Marten.Events.Projections.IProjection
{
    public abstract Type Document { get; }

    /// <summary>What verification calls one document, such as "history line".</summary>
    public abstract string Noun { get; }

    /// <summary>True when a project has one document, which each revision replaces.</summary>
    public virtual bool IsReplaced => false;

    /// <summary>Tells Marten of the document and its indexes.</summary>
    public abstract void Configure(StoreOptions options);

    public abstract IEnumerable<IReadModel> Project(RevisionStep step);

    public async Task ApplyAsync(
        IDocumentOperations operations,
        IReadOnlyList<JasperFx.Events.IEvent> events,
        CancellationToken cancellation
    )
    {
        foreach (var step in await RevisionStep.AllAsync(operations, events, cancellation))
        {
            Write(operations, step);
        }
    }

    internal abstract void Write(IDocumentOperations operations, RevisionStep step);
}

public abstract class ReadModelProjection<TDocument> : ReadModelProjection
    where TDocument : class, IReadModel
{
    public override Type Document => typeof(TDocument);

    public override void Configure(StoreOptions options) => options.Schema.For<TDocument>();

    public abstract override IEnumerable<TDocument> Project(RevisionStep step);

    internal override void Write(IDocumentOperations operations, RevisionStep step)
    {
        foreach (var document in Project(step))
        {
            if (IsReplaced)
            {
                operations.Store(document);
            }
            else
            {
                operations.Insert(document);
            }
        }
    }
}

/// <summary>
/// A document that can be made again from the events. Its id is its project's key, or starts with "key/".
/// </summary>
public interface IReadModel
{
    string Id { get; }
}
