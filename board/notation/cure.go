package notation

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/unwrap"
)

// This file ends a refusal with its cure: flags under which the file is read.
//
//	line 2: these may be the rows of a matrix; the flags that follow read 1 board; try: --queen 7
//
// A cure is tried before it is named. cure_candidates.go proposes some flags, a sample
// of the file is read under each, and the best reading wins.

const (
	// A trial reads on after the refused line, for this many lines or bytes. That is
	// enough for many drawn boards, and quick to read some forty times.
	trialLines   = 1000
	maxTrialText = 256 << 10

	// longestShown is how much of a line a refusal repeats.
	longestShown = 60

	whatABoardIs = "a board is a list of columns such as 1 3 0 2, squares such as b4 d3 a2 c1, or a grid with one character for each square; " +
		"one of fewer than four queens needs --size"
)

// advise adds to a refusal its cure or, if none works, the line and what a board looks like.
func (d *document) advise(ctx context.Context, refusal error, opts ReadOptions) error {
	text, isWhole := d.text()
	s, isInReach := newSample(text, isWhole, refusedLine(refusal))
	refusal = d.withFileLines(refusal)
	if !isInReach || opts.Strict {
		return refusal
	}
	if d.kind == markdownKind {
		s.markdown = d.file
	}
	best, found := s.bestCure(ctx, opts)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case found:
		return fmt.Errorf("%w; %s; try: %s", refusal, best.effect(s.isWhole), best.flags)
	case s.refused != nil:
		return fmt.Errorf("%w; the line is %s, and %s", refusal, shown(s.refused), whatABoardIs)
	case strings.HasPrefix(refusal.Error(), "no board"):
		return fmt.Errorf("%w; %s", refusal, whatABoardIs)
	default:
		return refusal
	}
}

func shown(line []byte) string {
	line = bytes.TrimSpace(line)
	if len(line) > longestShown {
		return strconv.Quote(strings.ToValidUTF8(string(line[:longestShown]), "") + "...")
	}
	return strconv.Quote(string(line))
}

// A sample is the start of a refused text, through the refused line and some way on.
type sample struct {
	text    []byte
	isWhole bool
	refused []byte // nil if the refusal names no line
	from    []byte // the text from the refused line on, or all of it

	// markdown is the file that the text was taken from, if it is Markdown. Flags
	// change what is taken, so a trial starts from the file.
	markdown *unwrap.File
}

// under returns the text that is read under some options.
func (s sample) under(ctx context.Context, opts ReadOptions) ([]byte, error) {
	if s.markdown == nil {
		return s.text, nil
	}
	if len(s.markdown.Head) > maxTrialText {
		return nil, errors.New("the document is too long for a trial")
	}
	d, err := openDocument(ctx, s.markdown, opts)
	if err != nil {
		return nil, err
	}
	text, _ := d.text()
	return text, nil
}

// newSample cuts a sample from a text, or reports that the refused line lies beyond it.
func newSample(text []byte, isWhole bool, refusedLine int) (s sample, isInReach bool) {
	if !isWhole {
		text = text[:bytes.LastIndexAny(text, "\r\n")+1] // its last line may go on
	}
	s.text, s.isWhole = text, isWhole
	from := 0
	for line := range unwrap.Lines(text) {
		start := line.Offset
		if line.Number == refusedLine {
			s.refused, from = line.Text, start
		}
		linesAfter, bytesAfter := line.Number-refusedLine, start+len(line.Text)-from
		if linesAfter > trialLines || linesAfter > 0 && bytesAfter > maxTrialText {
			s.text, s.isWhole = text[:start], false
			break
		}
	}
	s.from = s.text[from:]
	isLineBeyond := refusedLine != 0 && s.refused == nil
	return s, !isLineBeyond && len(s.refused) <= maxTrialText
}

// A trial is the outcome of reading a sample under some flags.
type trial struct {
	flags         string // as a shell takes them
	isOneNotation bool   // they are --from alone

	solved     int // the queens of all the solutions; small boards arise by chance, and weigh less
	fitting    int // the boards, right or wrong, that pass [isAttempt]
	unfit      int // all other records
	passedOver int

	columns []int // of the queens of all fitting boards, one board after another
}

// bestCure tries each candidate, and returns the best that works.
func (s sample) bestCure(ctx context.Context, given ReadOptions) (best trial, found bool) {
	var working []trial
	for _, candidate := range s.candidates() {
		opts, isCompatible := given.narrowedBy(candidate)
		if !isCompatible {
			continue
		}
		t, err := s.try(ctx, opts)
		if err == nil && t.works() {
			t.flags, t.isOneNotation = candidate.flags(), candidate == ReadOptions{Format: candidate.Format}
			working = append(working, t)
		}
	}
	if len(working) == 0 {
		return trial{}, false
	}
	best = slices.MaxFunc(working, trial.compare)
	for _, t := range working {
		if t.showsFaultHiddenBy(best) {
			best = t
		}
	}
	return best, true
}

// showsFaultHiddenBy reports whether two trials read the same boards in two notations,
// such as lists and their drawings, and only this one finds some of them wrong. To name
// the other would be to advise the user to look away from a wrong board.
func (t trial) showsFaultHiddenBy(other trial) bool {
	areNotations := t.isOneNotation && other.isOneNotation
	return areNotations && t.solved < other.solved && mostlyAgree(t.columns, other.columns)
}

// mostlyAgree reports whether two readings have as many queens, and at least half of
// them in the same places.
func mostlyAgree(a, b []int) bool {
	if len(a) != len(b) {
		return false
	}
	agreed := 0
	for i := range a {
		if a[i] == b[i] {
			agreed++
		}
	}
	return 2*agreed >= len(a)
}

func (s sample) try(ctx context.Context, opts ReadOptions) (t trial, err error) {
	opts.KeepQueens = true
	text, err := s.under(ctx, opts)
	if err != nil {
		return t, err
	}
	isLastUnfit := false
	summary, err := readPlain(ctx, bytes.NewReader(text), opts, func(r Record) error {
		isLastUnfit = !isAttempt(r)
		if isLastUnfit {
			t.unfit++
			return nil
		}
		t.fitting++
		t.columns = append(t.columns, r.Board...)
		if r.Board == nil {
			t.columns = append(t.columns, slices.Repeat([]int{-1}, r.N)...) // its rows have no one column
		}
		if r.Err == nil && r.Board.Check() == nil {
			t.solved += r.N
		}
		return nil
	})
	if isLastUnfit && !s.isWhole {
		t.unfit-- // the end of the sample may have cut it
	}
	t.passedOver = summary.PassedOver
	if s.markdown != nil { // the flags may leave out whole blocks
		t.passedOver += max(0, countFilled(s.text)-countFilled(text))
	}
	return t, err
}

// isAttempt reports whether a record could be an attempt at a solution: it has as many
// queens as rows, all on the board, and in more than half of the columns. That rules
// out a row of a matrix, such as 0 1 0 0, taken for a list.
func isAttempt(r Record) bool {
	if r.N < layout.MinSize {
		return false
	}
	if r.Err != nil {
		return len(r.Queens) == r.N // a legible drawing, with two of its queens in one row
	}
	columns := slices.Compact(slices.Sorted(slices.Values(r.Board)))
	isOnBoard := columns[0] >= 0 && columns[len(columns)-1] < r.N
	return isOnBoard && len(columns) > r.N/2
}

// works reports whether the flags make boards of the sample. Almost any text is
// some wrong board under some flags, so without a solution all must fit.
func (t trial) works() bool {
	if t.solved == 0 {
		return t.fitting > 0 && t.unfit == 0
	}
	return t.unfit < t.fitting
}

// compare orders trials from worse to better. Of two that find the same solutions,
// the one that also finds wrong boards is better: a cure must not hide those.
func (t trial) compare(other trial) int {
	if t.solved == 0 && other.solved == 0 {
		return 0 // there is no evidence, so the order of the candidates decides
	}
	return cmp.Or(cmp.Compare(t.solved, other.solved), cmp.Compare(t.fitting, other.fitting), cmp.Compare(other.unfit, t.unfit))
}

// effect says what the cure does, so that the user can tell if that is what they meant.
func (t trial) effect(isWhole bool) string {
	effect := "the flags that follow read " + countOf(t.fitting+t.unfit, "board")
	if t.passedOver > 0 {
		effect += " and pass over " + countOf(t.passedOver, "line")
	}
	if !isWhole {
		effect += " at the start of the file"
	}
	return effect
}

// narrowedBy returns the options with those of a candidate added, unless the user
// has already settled one of them.
func (o ReadOptions) narrowedBy(c ReadOptions) (_ ReadOptions, isCompatible bool) {
	isCompatible = fill(&o.Format, c.Format) && fill(&o.Size, c.Size) && fill(&o.Base, c.Base)
	isCompatible = isCompatible && fill(&o.Queen, c.Queen) && fill(&o.Match, c.Match)
	return o, isCompatible
}

// fill sets an option to a value, unless both are set; then it reports false.
func fill[T comparable](option *T, value T) bool {
	var unset T
	if *option != unset {
		return value == unset
	}
	*option = value
	return true
}

// flags returns the command's flags for the options, quoted for a shell.
func (o ReadOptions) flags() string {
	var words []string
	add := func(isSet bool, flag, value string) {
		if isSet {
			words = append(words, flag, quoteForShell(value))
		}
	}
	add(o.Base != BaseUnknown, "--base", o.Base.String())
	add(o.Format != "", "--from", string(o.Format))
	add(o.Size != 0, "--size", strconv.Itoa(o.Size))
	add(o.Queen != "", "--queen", o.Queen)
	add(o.Match != "", "--match", o.Match)
	return strings.Join(words, " ")
}

func quoteForShell(word string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	if strings.Trim(word, plain) == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
