using System.Text.Json.Nodes;
using CsCheck;
using OccuHealth.Domain.Audit;

namespace OccuHealth.Domain.Tests.Audit;

public class MerkleTreeTests
{
    // The eight leaves and the roots of github.com/transparency-dev/merkle, testonly/constants.go.
    private static readonly byte[][] Published =
    [
        .. (
            (string[])
                ["", "00", "10", "2021", "3031", "40414243", "5051525354555657", "606162636465666768696a6b6c6d6e6f"]
        ).Select(Convert.FromHexString),
    ];

    [Theory]
    [InlineData(0, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855")]
    [InlineData(1, "6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d")]
    [InlineData(3, "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77")]
    [InlineData(6, "76e67dadbcdf1e10e1b74ddc608abd2f98dfb16fbce75277b5232a127f2087ef")]
    [InlineData(7, "ddb89be403809e325750d3d263cd78929c2942b7942a34b77e122c9594a74c8c")]
    [InlineData(8, "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328")]
    public void Roots_are_the_published_ones(int size, string root) =>
        Assert.Equal(root, Convert.ToHexStringLower(new Log(Published.Take(size)).Tree.Root()));

    [Fact]
    public void Paths_are_those_of_the_example_in_RFC_6962_section_2_1_3()
    {
        LeafRange b = new(1, 2),
            c = new(2, 3),
            d = new(3, 4),
            f = new(5, 6),
            g = new(0, 2),
            h = new(2, 4),
            i = new(4, 6),
            j = new(6, 7),
            k = new(0, 4),
            l = new(4, 7);

        Assert.Equal([b, h, l], MerkleTree.InclusionPath(0, 7));
        Assert.Equal([f, j, k], MerkleTree.InclusionPath(4, 7));
        Assert.Equal([i, k], MerkleTree.InclusionPath(6, 7));
        Assert.Equal([c, d, g, l], MerkleTree.ConsistencyPath(3, 7));
        Assert.Equal([l], MerkleTree.ConsistencyPath(4, 7));
        Assert.Equal([i, j, k], MerkleTree.ConsistencyPath(6, 7));
    }

    [Fact]
    public void Proofs_built_from_stored_subtrees_hold_and_fail_with_any_hash_changed() =>
        Gen.Select(Gen.Int[1, 130], Gen.Int[1, 130])
            .ForAll(sizes =>
            {
                var from = Math.Min(sizes.Item1, sizes.Item2);
                var to = Math.Max(sizes.Item1, sizes.Item2);
                var leaves = Enumerable.Range(0, to).Select(BitConverter.GetBytes).ToList();
                var log = new Log(leaves);
                var older = new Log(leaves.Take(from)).Tree.Root();
                var leaf = MerkleTree.LeafHash(leaves[from - 1]);
                var inclusion = log.Hashes(MerkleTree.InclusionPath(from - 1, to));
                var consistency = log.Hashes(MerkleTree.ConsistencyPath(from, to));

                Assert.Equal(older, log.Hashes([new(0, from)])[0]);
                Assert.True(MerkleTree.ProvesInclusion(from - 1, to, leaf, inclusion, log.Tree.Root()));
                Assert.True(MerkleTree.ProvesConsistency(from, to, older, log.Tree.Root(), consistency));
                Assert.All(Spoiled(inclusion), proof =>
                    Assert.False(MerkleTree.ProvesInclusion(from - 1, to, leaf, proof, log.Tree.Root()))
                );
                Assert.All(Spoiled(consistency), proof =>
                    Assert.False(MerkleTree.ProvesConsistency(from, to, older, log.Tree.Root(), proof))
                );
            });

    [Theory]
    [InlineData("inclusion")]
    [InlineData("consistency")]
    public void The_published_proofs_are_accepted_or_rejected_as_listed(string kind)
    {
        var cases = JsonNode.Parse(File.ReadAllText(Repository.PublicData($"audit/rfc6962/{kind}.json"))).AsArray();

        Assert.Equal(98, cases.Count);
        Assert.All(cases, vector =>
        {
            long Size(string key) => unchecked((long)(ulong)vector[key]);
            byte[] Hash(JsonNode text) => Convert.FromBase64String((string)text ?? "");
            var proof = (vector["proof"]?.AsArray() ?? []).Select(Hash).ToList();
            Assert.Equal(
                !(bool)vector["wantErr"],
                kind == "inclusion"
                    ? MerkleTree.ProvesInclusion(
                        Size("leafIdx"),
                        Size("treeSize"),
                        Hash(vector["leafHash"]),
                        proof,
                        Hash(vector["root"])
                    )
                    : MerkleTree.ProvesConsistency(
                        Size("size1"),
                        Size("size2"),
                        Hash(vector["root1"]),
                        Hash(vector["root2"]),
                        proof
                    )
            );
        });
    }

    private static IEnumerable<List<byte[]>> Spoiled(List<byte[]> proof) =>
        proof
            .Select(
                (_, spoiled) => proof.Select((hash, at) => at == spoiled ? MerkleTree.LeafHash(hash) : hash).ToList()
            )
            .Append([.. proof, new byte[32]]);

    private sealed class Log
    {
        private readonly Dictionary<Subtree, byte[]> _stored = [];

        public Log(IEnumerable<byte[]> leaves)
        {
            foreach (var (index, leaf) in leaves.Index())
            {
                (Tree, var completed) = Tree.Append(MerkleTree.LeafHash(leaf));
                completed
                    .Index()
                    .ToList()
                    .ForEach(node => _stored.Add(new(node.Index, index >> node.Index), node.Item));
            }
        }

        public MerkleFrontier Tree { get; } = MerkleFrontier.Empty;

        public List<byte[]> Hashes(IEnumerable<LeafRange> nodes) =>
            [.. nodes.Select(node => node.Hash(subtree => _stored[subtree]))];
    }
}
