package backtrack

import (
	"errors"
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/internal/memory"
)

const (
	// backtrackerBytes bounds the stacks and tables of one worker that backtracks.
	backtrackerBytes = 2 << 20

	// trifle is so little that any machine has it. A count that needs no more starts
	// without reading the machine's limits.
	trifle = 32 << 20
)

// A Fit says how many workers of a count its memory holds.
type Fit struct {
	Workers int   // that fit; at least 1, and at most Wanted
	Wanted  int   // those asked for, or fewer if the plan has no use for so many
	Each    int64 // the most bytes that one worker takes
	Limit   int64 // the bytes that all may take; math.MaxInt64 if so few are needed that no limit was looked up

	source string // of the limit
}

// String describes the fit for a user, as in "running 3 of 64 workers, since each
// takes up to 340 MiB and the cgroup allows 1.1 GiB".
func (f Fit) String() string {
	if f.Workers == f.Wanted {
		return fmt.Sprintf("all workers fit, and each takes up to %s", bytesText(f.Each))
	}
	return fmt.Sprintf("running %d of %d workers, since each takes up to %s and %s", f.Workers, f.Wanted, bytesText(f.Each), f.allowance())
}

func (f Fit) allowance() string {
	return fmt.Sprintf("%s allows %s", f.source, bytesText(f.Limit))
}

func bytesText(bytes int64) string { return humanize.IBytes(uint64(bytes)) }

// Fit returns how many of the workers fit in so many bytes, all together. The kernel and
// the workers are as in [Options]. The limits of the machine, of the process's cgroup
// and of ulimit always apply, and with 0 bytes only they do.
//
// It is an error if not even one worker fits. That error matches [board.ErrInput] if
// the bytes given are the cause.
func (p *Plan) Fit(kernel Kernel, workers int, bytes int64) (Fit, error) {
	opts, err := Options{Kernel: kernel, Workers: workers}.forSize(p.N())
	if err != nil {
		return Fit{}, err
	}
	if bytes < 0 {
		return Fit{}, board.InputErrorf("the memory is %d bytes; give a size, or 0 for what the machine allows", bytes)
	}
	fit := Fit{Wanted: min(opts.Workers, p.Units()), Each: p.method.workerBytes(string(opts.Kernel))}
	fit.Limit = memory.Unlimited
	if int64(fit.Wanted)*fit.Each > trifle {
		allowed := memory.Allowed()
		fit.Limit, fit.source = allowed.Bytes, allowed.Source
	}
	isChosen := bytes > 0 && bytes <= fit.Limit
	if isChosen {
		fit.Limit, fit.source = bytes, "--memory"
	}
	fit.Workers = int(min(int64(fit.Wanted), fit.Limit/fit.Each))
	if fit.Workers > 0 {
		return fit, nil
	}

	refusal := fmt.Sprintf("one worker of this count takes up to %s, but %s; allow more memory", bytesText(fit.Each), fit.allowance())
	if AlgorithmOf(p.Method()) == Join {
		refusal += ", or begin a new count with --method cross, which is slower and needs little"
	}
	if isChosen {
		return Fit{}, board.InputErrorf("%s", refusal)
	}
	return Fit{}, errors.New(refusal)
}
