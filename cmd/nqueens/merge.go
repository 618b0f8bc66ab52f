package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/interrupt"
	"github.com/nqueens/nqueens/enumerate"
)

// shardsNamed is how many missing shards a message lists; --json has them all.
const shardsNamed = 50

type mergeJob struct {
	isAudited bool
	audit     enumerate.AuditOptions
}

func mergeCommand(s *session) command {
	var j mergeJob
	kernel := kernelOption(&j.audit.Kernel)
	kernel.help = "audit with this kernel (default: the second fastest that the CPU can run)"
	return command{
		args: "FILE...", arity: someArgs,
		summary: "Add up the checkpoints of a sharded count",
		details: "Counts work that the files share once, refuses results that disagree or cannot be true, and names the shards that are still missing. " +
			"It only reads the files, so it also shows how far running counts have come. " +
			"With --audit it counts recorded units again, and exits 1 at the first that differs; docs/scaling.md says what that proves.",
		examples: []example{
			{"nqueens merge a.ckpt b.ckpt", "the total of a count in two shards"},
			{"nqueens merge a.ckpt b.ckpt --audit 20", "and count 20 of their units again"},
		},
		options: slices.Concat(
			grouped("Checks", option{
				name: "audit", value: "COUNT|all", set: j.setAudit,
				help: "count this many recorded units again, drawn at random, with another kernel where there is one",
			}),
			s.speechOptions(),
			[]option{workersOption(&j.audit.Workers), kernel, countMemoryOption(&j.audit.Memory)},
		),
		run: func(ctx context.Context, files []string) error { return j.run(ctx, s, files) },
	}
}

func (j *mergeJob) setAudit(text string) (err error) {
	j.isAudited, j.audit.Units = true, 0
	if strings.EqualFold(text, "all") {
		return nil
	}
	if j.audit.Units, err = parseNumber(text, 1, unbounded); err != nil {
		return board.InputErrorf("%q is neither a number of units, such as 100, nor all", text)
	}
	return nil
}

func (j *mergeJob) run(ctx context.Context, s *session, files []string) error {
	merge := func() (enumerate.CountResult, error) { return enumerate.Merge(ctx, files) }
	if j.isAudited {
		s.fitRuntime(j.audit.Memory)
		j.audit.Progress, j.audit.Notify = s.track("audit", "units"), s.note
		merge = func() (enumerate.CountResult, error) { return enumerate.Audit(ctx, files, j.audit) }
	} else {
		s.noteIdle("without --audit", "workers", "kernel", "memory")
	}
	result, err := interrupt.Await(ctx, merge)

	cure := cureForCheckpoints(files...)
	if result.UnitsAudited == result.Units {
		cure = cureForAudited
	}
	verdict := judgeCount(result, err, cure)
	if !isWorthPrinting(result, err) {
		return verdict
	}
	if err := j.print(s, result); err != nil {
		return err
	}
	if !result.Complete {
		return checkFailed(describeMissing(result))
	}
	return verdict
}

func (j *mergeJob) print(s *session, result enumerate.CountResult) error {
	isBareNumber := s.quiet && !s.json
	if isBareNumber && !result.Complete { // it could be taken for the total
		return nil
	}
	if err := s.printCount(result); err != nil {
		return err
	}
	if j.isAudited && !s.json {
		s.note(fmt.Sprintf("audited %d of %s with the %s kernel, and none differs", result.UnitsAudited, plural(result.UnitsDone, "unit"), result.AuditKernel))
	}
	return nil
}

func describeMissing(result enumerate.CountResult) string {
	units, shards := plural(result.Units-result.UnitsDone, "unit"), result.MissingShards
	if shards[0].Of == 1 {
		return units + " missing; resume the count with its checkpoint"
	}
	var named []string
	for _, shard := range shards[:min(len(shards), shardsNamed)] {
		named = append(named, shard.String())
	}
	if len(shards) > shardsNamed {
		named = append(named, fmt.Sprintf("and %d more", len(shards)-shardsNamed))
	}
	return fmt.Sprintf("%s missing; run or resume %s: %s", units, plural(len(shards), "shard"), strings.Join(named, ", "))
}
