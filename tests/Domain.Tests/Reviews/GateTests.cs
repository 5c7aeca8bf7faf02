using System.Text.Json;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Tests.Reviews;

public class GateTests
{
    private readonly List<ProjectState> _states = [new("p")];

    public GateTests() => Record("first", [.. Design.Revise(Now, TestStudy.Read(CriteriaTests.Plant))]);

    private ProjectState Now => _states[^1];

    [Fact]
    public void Authors_are_those_since_the_last_approval_up_to_the_submitted_revision()
    {
        Edit("second", "name: Two");
        Edit("later", "name: Three");
        Submit("submitter", 2);

        Assert.All(["first", "second", "submitter"], person => Assert.Throws<ForbiddenException>(() => Decide(person)));
        Decide("later");
        Assert.Equal(GateStatus.ChangedSinceApproval, GateSummary.Of(Now).Status);

        Submit("submitter");
        Assert.Equal(["later"], Now.Gates.Pending.Authors);
        Decide("first");
        Submit("submitter");
        Assert.Throws<ForbiddenException>(() => Decide("later"));
        Assert.Throws<ConflictException>(() => Submit("submitter", 2));
    }

    [Fact]
    public void A_submission_whose_criteria_changed_can_be_rejected_but_not_approved()
    {
        Submit("first");
        Record(
            "owner",
            [
                .. Now.Gates.Policy.Revise(
                    null,
                    Map<CriterionSetting>.Empty.Set("hazard-quotient", new() { Threshold = 0.1 })
                ),
            ]
        );

        Assert.Throws<ConflictException>(() => Decide("reviewer"));
        Decide("reviewer", Outcome.Rejected);
        Assert.Equal(GateStatus.Rejected, GateSummary.Of(Now).Status);
    }

    [Fact]
    public void A_waiver_covers_only_the_result_that_the_reviewer_saw()
    {
        bool Passes() => Gate.Passes(Now, Criteria.Evaluate(new(Now), Now.Gates.Policy));
        Edit("first", "substances: {b: {limit: 9 mg/m3}}");
        Submit("first");
        Assert.False(Passes());
        Decide("reviewer");
        Assert.True(Passes());

        Record(
            "owner",
            [
                .. Now.Gates.Policy.Revise(
                    null,
                    Map<CriterionSetting>.Empty.Set("carcinogen-benchmark", new() { Threshold = 0.01 })
                ),
            ]
        );
        Assert.False(Passes());
    }

    [Fact]
    public void In_any_order_of_steps_a_stage_advances_only_from_a_design_whose_last_decision_approves_it()
    {
        var random = new Random(7);
        var approved = false;
        var submittedIsCurrent = false;
        var advances = 0;
        var refusals = 0;
        Record("owner", [.. Now.Gates.Policy.Revise(true, Map<CriterionSetting>.Empty)]);
        for (var step = 0; step < 600; step++)
        {
            var choice = random.Next(4);
            var stage = (Stage)random.Next(4);
            if (choice == 0 && stage > Now.Study.Stage && !approved)
            {
                Assert.Throws<ConflictException>(() => Edit("first", $"stage: {stage.Name()}"));
                refusals++;
            }
            else if (choice == 0)
            {
                advances += stage > Now.Study.Stage ? 1 : 0;
                Edit("first", $"{{stage: {stage.Name()}, name: Step {step}}}");
                approved = false;
                submittedIsCurrent = false;
            }
            else if (choice == 1)
            {
                Submit("first");
                submittedIsCurrent = true;
            }
            else if (Now.Gates.Pending is not null)
            {
                var outcome = random.Next(4) == 0 ? Outcome.Rejected : Outcome.Approved;
                Decide("reviewer", outcome);
                approved = submittedIsCurrent && outcome == Outcome.Approved;
            }
        }

        Assert.True(advances > 5 && refusals > 5);
        Assert.Equal(
            Now.Gates,
            JsonSerializer.Deserialize<GateState>(
                JsonSerializer.Serialize(Now.Gates, DomainJson.Options),
                DomainJson.Options
            )
        );
    }

    [Fact]
    public void Comments_and_closed_actions_leave_nothing_in_the_state()
    {
        var before = Now.Gates;
        Record("reviewer", new CommentAdded(1, "Noted"));
        Record("reviewer", Actions.Raise(Now, "Check the pump", "first", new(2027, 3, 1), null));
        Record("first", Actions.Close(Now, 3));

        Assert.Equal(before, Now.Gates);
    }

    private void Record(string author, params ProjectEvent[] events) =>
        _states.Add(Now.Record(events, author, DateTimeOffset.UnixEpoch, "test").State);

    private void Edit(string author, string patch) => Record(author, [.. Design.Revise(Now, Now.Study.Patched(patch))]);

    private void Submit(string author, int? revision = null) =>
        Record(author, [.. Gate.Submit(Now, new(_states[revision ?? Now.Revision]))]);

    private void Decide(string reviewer, Outcome outcome = Outcome.Approved)
    {
        var pending = Now.Gates.Pending;
        var waivers = pending
            .Criteria.Where(result => outcome == Outcome.Approved && result.NeedsWaiver())
            .ToMap(result => result.Id, _ => "Accepted");
        Record(
            reviewer,
            Gate.Decide(Now, new(pending.Id, outcome, reviewer, null, waivers), new(_states[pending.Revision]), "hash")
        );
    }
}
