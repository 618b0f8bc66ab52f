package settle

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/scan"
)

// acceptTiny takes weak findings for boards of N=1, 2 or 3 where they can be
// nothing else.
func (j *Judge) acceptTiny(wholeFile bool) {
	if j.limit != firstWindow && (j.opts.Size == 0 || j.opts.Size >= scan.MinSize) {
		return
	}
	firstLarge := slices.IndexFunc(j.window, func(e entry) bool { return e.verdict == report })
	nothingElse := wholeFile && !slices.ContainsFunc(j.window, func(e entry) bool { return !e.fitsTinyBoard() })
	for i := range j.window {
		e := &j.window[i]
		var accepted bool
		switch {
		case !e.fitsTinyBoard():
		case j.opts.Size != 0:
			accepted = e.Size() == j.opts.Size && (e.Label == 0 || !e.isBare())
		case firstLarge >= 0:
			accepted = i < firstLarge && e.opens(&j.window[firstLarge])
		case e.Kind == scan.Grid:
			accepted = wholeFile
		default:
			accepted = nothingElse && e.Profile.Digits() <= 2*e.Size()+1 && (e.Profile.Letters() == 0 || e.Kind >= scan.Algebraic && e.Profile.Letters() == e.Size())
		}
		if accepted {
			if e.verdict, e.Weak = report, false; e.Kind == scan.Pairs && e.Size() == 1 && e.Values[0] != e.Values[1] {
				e.Kind = scan.List // "0 1" is a board of N=2
			}
		}
	}
}

func (e *entry) isBare() bool { return e.Kind == scan.List && !e.Enclosed || e.Loose }

// opens reports whether e is the board of N=1, written just as a larger one is.
func (e *entry) opens(larger *entry) bool {
	switch {
	case e.Size() != 1 || e.shape.permutations == 0:
		return false
	case e.isBare() && (e.shape.loneNumbers != 1 || !e.Profile.IsJustDigits()):
		return false
	default:
		return e.Kind != scan.List || slices.Contains(larger.Values, 0) == (e.Values[0] == 0)
	}
}

func (e *entry) fitsTinyBoard() bool {
	limit := e.Size()
	if e.Kind == scan.Algebraic {
		limit--
	} else if e.Kind == scan.Pairs && limit == 1 {
		limit++
	}
	return e.Weak && e.Err == nil && len(e.Values) > 0 && slices.Min(e.Values) >= 0 && slices.Max(e.Values) <= limit
}
