using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Tests;

namespace OccuHealth.Domain.Tests.Audit;

/// <summary>
/// Histories that only a holder of the signing key could store, and that the rules would have refused.
/// </summary>
public class GateReplayTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly LeafReplay _replay = new();
    private readonly List<string> _hashes = [];
    private ProjectState _state = new("p");

    // Porvoo's first estimate fails on benzene.
    public GateReplayTests() => Add("author", [.. Design.Revise(_state, TestStudy.Example(TestStudy.SimplePfd))]);

    private GateSubmitted Honest => (GateSubmitted)Gate.Submit(_state, new(_state))[0];

    [Fact]
    public void An_honest_gate_replays()
    {
        Assert.Empty(Add("author", Honest).Faults);
        Assert.Empty(Add("reviewer", Approval("reviewer")).Faults);
        Assert.Equal((3, Outcome.Approved), (_replay.Decisions[0].Revision, _replay.Decisions[0].Outcome));
    }

    [Fact]
    public void Invented_results_are_found()
    {
        var passed = Honest.Criteria.Select(result => result with { Verdict = Verdict.Passed, Shortfalls = null });

        Assert.Contains("cancer-risk", Assert.Single(Add("author", Honest with { Criteria = [.. passed] }).Faults));
    }

    [Fact]
    public void Hidden_authors_are_found() =>
        Assert.Contains("leaves out authors", Assert.Single(Add("other", Honest with { Authors = [] }).Faults));

    [Fact]
    public void A_hidden_loosening_is_found()
    {
        Add(
            "owner",
            [
                .. _state.Gates.Policy.Revise(
                    null,
                    Map<CriterionSetting>.Empty.Set("cancer-risk", new() { Threshold = 1 })
                ),
            ]
        );

        Assert.Contains("rests on", Assert.Single(Add("author", Honest with { RestsOn = [], Interested = [] }).Faults));
    }

    [Theory]
    [InlineData("author", "author", true, "not independent")]
    [InlineData("author", "reviewer", true, "author recorded it")]
    [InlineData("reviewer", "reviewer", false, "did not pass")]
    public void A_decision_against_the_rules_is_found(string recorder, string signer, bool waives, string fault)
    {
        Add("author", Honest);
        var decision = Approval(signer);

        Assert.Contains(
            fault,
            Assert.Single(Add(recorder, waives ? decision : decision with { Waivers = Map<string>.Empty }).Faults)
        );
    }

    [Fact]
    public void A_stage_past_a_required_gate_is_found()
    {
        Add("owner", [.. _state.Gates.Policy.Revise(true, Map<CriterionSetting>.Empty)]);

        Assert.Contains("requires gates", Assert.Single(Add("author", new StageAdvanced(Stage.DetailedPfd)).Faults));
    }

    [Fact]
    public void One_wrong_clock_reading_misdates_no_later_revision_and_is_a_warning()
    {
        var wrong = _state.Record([new CommentAdded(1, "Fast")], "author", Start.AddYears(10), "test");
        var right = wrong.State.Record([new CommentAdded(1, "Right")], "author", Start.AddDays(1), "test");

        _replay.Add(Leaf.Of("p", wrong.Revision));
        var replayed = _replay.Add(Leaf.Of("p", right.Revision));

        Assert.Equal(Start.AddDays(1), right.State.Time);
        Assert.Empty(replayed.Faults);
        Assert.Contains("Revision 2 is dated 2036", Assert.Single(replayed.Warnings));
    }

    private GateDecided Approval(string signer)
    {
        var pending = _state.Gates.Pending;
        var waivers = pending
            .Criteria.Where(result => result.NeedsWaiver())
            .ToMap(result => result.Id, _ => "Accepted");
        var signature = new Signature(signer, null, "password", Gate.Meaning(pending, Outcome.Approved));
        return new(pending.Id, new(1, _hashes[0]), Outcome.Approved, signature, waivers) { RestsOn = pending.RestsOn };
    }

    private ReplayedLeaf Add(string author, params ProjectEvent[] events)
    {
        var closing = new RevisionRecorded(
            _state.Revision + 1,
            author,
            Start.AddHours(_state.Revision),
            "test",
            Assessor.MethodVersion,
            Map<double>.Empty
        );
        _state = _state.Apply(new(events, closing));
        var leaf = Leaf.Of("p", new(events, closing with { Figures = _state.Headline() }));
        _hashes.Add(Convert.ToBase64String(MerkleTree.LeafHash(leaf)));
        return _replay.Add(leaf);
    }
}
