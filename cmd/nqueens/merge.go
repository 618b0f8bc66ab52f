package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/nqueens/nqueens/cmd/nqueens/internal/interrupt"
	"github.com/nqueens/nqueens/enumerate"
)

// shardsNamed is how many missing shards a message lists; --json has them all.
const shardsNamed = 50

func mergeCommand(s *session) command {
	return command{
		args: "FILE...", arity: someArgs,
		summary: "Add up the checkpoints of a sharded count",
		details: "Counts work that the files share once, refuses results that disagree, and names the shards that are still missing. " +
			"It only reads the files, so it also shows how far running counts have come.",
		examples: []example{{"nqueens merge a.ckpt b.ckpt", "the total of a count in two shards"}},
		options:  s.speechOptions(),
		run: func(ctx context.Context, files []string) error {
			result, err := interrupt.Await(ctx, func() (enumerate.CountResult, error) { return enumerate.Merge(ctx, files) })
			if err != nil {
				return err
			}
			// A bare number must never be part of a total.
			if result.Complete || s.json || !s.quiet {
				if err := s.printCount(result); err != nil {
					return err
				}
			}
			if !result.Complete {
				return checkFailed(describeMissing(result))
			}
			return checkExact(result.N, result.OEIS)
		},
	}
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
