package enumerate

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

// AuditOptions say how [Audit] counts again. The zero value audits every unit.
type AuditOptions struct {
	// Units is how many of the recorded units to draw at random. 0 means all, and so does
	// a number greater than there are.
	Units int

	// Kernel counts them. The default is the second fastest that the CPU can run, since
	// the fastest has most likely counted them before.
	Kernel backtrack.Kernel

	Workers  int          // 0 means one for each CPU
	Memory   int64        // as in [CountOptions]
	Notify   func(string) // as in [CountOptions]
	Progress Progress     // counts the units audited
}

// An AuditError means that a recorded unit came out differently when it was counted
// again. It matches [backtrack.ErrInconsistent].
type AuditError struct {
	Unit int
	File string // the checkpoint that holds the record
	Line int    // from 1

	Recorded, Fresh backtrack.Tally
	Kernel          backtrack.Kernel // that gave Fresh
}

func (e *AuditError) Error() string {
	return fmt.Sprintf("%s:%d: unit %d is recorded with %d solutions and %d eighths of a class, but the %s kernel counts %d and %d; %s",
		e.File, e.Line, e.Unit, e.Recorded.Solutions, e.Recorded.Eighths, e.Kernel, e.Fresh.Solutions, e.Fresh.Eighths, cureForRecord)
}

func (e *AuditError) Unwrap() error { return backtrack.ErrInconsistent }

// Audit is [Merge], but first counts recorded units again. It draws them anew and counts
// them afresh on every call, and changes no file. The first unit that differs from its
// record ends the audit with an [*AuditError].
func Audit(ctx context.Context, checkpoints []string, opts AuditOptions) (CountResult, error) {
	start := time.Now()
	if opts.Units < 0 {
		return CountResult{}, board.InputErrorf("%d units cannot be audited; give a number, or 0 for all", opts.Units)
	}
	m, err := readCheckpoints(ctx, checkpoints)
	if err != nil {
		return CountResult{}, err
	}
	if opts.Kernel, err = auditKernel(m.book.plan, opts.Kernel); err != nil {
		return CountResult{}, err
	}
	units := m.book.draw(opts.Units)
	// This comes before the checks of the whole, which cannot say what unit is wrong.
	if err := m.book.audit(ctx, units, opts); err != nil {
		return CountResult{}, err
	}
	result, err := m.result(ctx, start)
	result.UnitsAudited, result.AuditKernel = len(units), opts.Kernel
	return result, err
}

// auditKernel returns the kernel that runs for the one asked for. If none was, it is the
// next after the fastest, unless the plan's method has no other.
func auditKernel(plan *backtrack.Plan, asked backtrack.Kernel) (backtrack.Kernel, error) {
	usual, err := plan.Kernel(asked)
	if err != nil || asked != "" {
		return usual, err
	}
	for _, kernel := range backtrack.Kernels() {
		if runs, err := plan.Kernel(kernel); err == nil && runs != usual {
			return runs, nil
		}
	}
	return usual, nil
}

// draw returns so many of the units that have a result, or all for 0. They are in order,
// since the join counts neighbours faster.
func (l *ledger) draw(count int) []int {
	units := make([]int, 0, l.units)
	for unit, isKnown := range l.known {
		if isKnown {
			units = append(units, unit)
		}
	}
	if count == 0 || count >= len(units) {
		return units
	}
	rand.Shuffle(len(units), func(i, j int) { units[i], units[j] = units[j], units[i] })
	units = units[:count]
	slices.Sort(units)
	return units
}

func (l *ledger) audit(ctx context.Context, units []int, opts AuditOptions) error {
	if len(units) == 0 {
		return nil
	}
	workers, err := fitWorkers(l.plan, opts.Kernel, opts.Workers, opts.Memory, opts.Notify)
	if err != nil {
		return err
	}
	var done int64
	opts.Progress.report(done, int64(len(units)))
	return l.plan.Run(ctx, opts.Kernel, workers, slices.Values(units), func(unit int, fresh backtrack.Tally) error {
		if recorded := l.tallies[unit]; fresh != recorded {
			at := l.places[unit]
			return &AuditError{Unit: unit, File: *at.file, Line: at.line, Recorded: recorded, Fresh: fresh, Kernel: opts.Kernel}
		}
		done++
		opts.Progress.report(done, int64(len(units)))
		return nil
	})
}
