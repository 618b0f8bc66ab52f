package enumerate

import (
	"context"
	"errors"
	"regexp"
	"slices"

	"github.com/nqueens/nqueens/board"
)

// A SourceVerdict is what [VerifyEach] found for one source.
type SourceVerdict struct {
	Name string
	VerifyResult
	// Err says why the source could not be judged: it is absent, unreadable or empty,
	// say. The source has then failed, and the result is empty.
	Err error
}

// VerifyEach is [Verify] for each source alone, as for a folder of submissions. It
// calls visit with each verdict in turn, and goes on past a source that cannot be
// read. It returns an error only for bad options, the end of ctx, or an error from visit.
//
// A source without a board fails, unless its size has no solution. So does a file
// that is only "0" or "1", unless the options give the size 1.
func VerifyEach(ctx context.Context, sources []Source, opts VerifyOptions, visit func(SourceVerdict) error) error {
	if opts.Missing != nil {
		return board.InputErrorf("the missing solutions are listed for one set at a time; drop --each or --missing")
	}
	if _, err := regexp.Compile(opts.Match); err != nil {
		return board.InputErrorf("--match: %w", err)
	}
	for _, source := range sources {
		result, err := Verify(ctx, []Source{source}, opts)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err == nil {
			err = checkHasBoards(result)
		}
		verdict := SourceVerdict{Name: source.Name, Err: err}
		if err == nil {
			verdict.VerifyResult = result
		}
		if err := visit(verdict); err != nil {
			return err
		}
	}
	return nil
}

// checkHasBoards refuses a source that passes only because it has nothing to check.
func checkHasBoards(result VerifyResult) error {
	if result.Sources[0].IsOneNumber {
		return errors.New("the file is one number, which may be a count; if it is the board of N=1, give --size 1")
	}
	isAnswer := func(size SizeVerdict) bool { return size.Boards > 0 || size.Complete }
	if !slices.ContainsFunc(result.Sizes, isAnswer) {
		return errors.New("it holds no board")
	}
	return nil
}
