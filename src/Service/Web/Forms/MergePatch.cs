using OccuHealth.Domain.Documents;

namespace OccuHealth.Service.Forms;

/// <summary>Makes RFC 7396 merge patches.</summary>
internal static class MergePatch
{
    /// <returns>Null when the two are the same.</returns>
    public static Node? Between(Node? before, Node? after) =>
        (before, after) switch
        {
            (null, _) => after,
            (_, null) => new NullNode(),
            (MapNode a, MapNode b) => Changed(a, b) is { Count: > 0 } members ? new MapNode(members) : null,
            (ListNode a, ListNode b)
                when a.Items.Count == b.Items.Count && a.Items.Zip(b.Items, Between).All(change => change is null) =>
                null,
            _ => before == after ? null : after,
        };

    /// <summary>The patch to a whole document that makes a change at a path.</summary>
    public static Node At(InputPath path, Node? change) =>
        change is null
            ? new MapNode([])
            : path.Segments.Reverse().Aggregate(change, (inner, key) => new MapNode([new(key, inner)]));

    private static List<Member> Changed(MapNode before, MapNode after) =>
        [
            .. after
                .Members.Concat(before.Members)
                .Select(member => member.Key)
                .Distinct()
                .Select(key => new Member(key, Between(before[key], after[key])!))
                .Where(member => member.Value is not null),
        ];
}
