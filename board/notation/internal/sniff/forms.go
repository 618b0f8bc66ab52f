package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A group is the pieces of one shape, and the best form for them.
type group struct {
	layout.Shape
	pieces  []*parse.Piece
	passage int    // the index of the first
	label   []byte // the text around it
	trial
}

// beyondChance is a score that is no accident: one board of N=7, or two of N=4.
const beyondChance = 7

// A trial is what a form makes of a group.
type trial struct {
	form         layout.Form
	boards       []parse.Piece
	solved, fit  int // boards of at least the least size
	score        int // the queens of the solved ones, in one base
	isUnfinished bool
}

func (t *trial) mostlyFits() bool { return 2*t.fit > len(t.boards) }

func (s *sample) try(pieces []*parse.Piece, form layout.Form) trial {
	t := trial{form: form, boards: parse.Assemble(pieces, form, s.Size)}
	if last := len(t.boards) - 1; last >= 0 && !s.isWhole(&t.boards[last]) {
		t.boards, t.isUnfinished = t.boards[:last], t.boards[last].StartsHugeBoard()
	}
	var scores [layout.From1 + 1]int
	for i := range t.boards {
		if b := &t.boards[i]; !b.Short() && b.Fits() && (s.Size == 0 || b.Size() == s.Size) {
			if t.fit++; b.Solves() {
				base := parse.ShownBase(b.Cols, b.Size())
				scores[base] += len(b.Cols)
				t.solved, t.score = t.solved+1, max(t.score, scores[base])
			}
		}
	}
	return t
}

// chooseForms says for each new shape how it is read, and what it is. The shapes
// with solutions come first, and show the sizes by which the others are judged.
func (s *sample) chooseForms() error {
	var fresh []*group
	for _, g := range s.groups {
		if form, isKnown := s.Forms[g.Shape]; isKnown {
			g.trial = s.try(s.withFollowers(g, form.Wrap), form)
			continue
		}
		if err := s.chooseForm(g); err != nil {
			return err
		}
		fresh = append(fresh, g)
	}
	for _, isBoards := range []func(*group) bool{s.isProven, s.isLikely, s.isPlausible} {
		for _, g := range fresh {
			if g.form.Role == layout.Stray && !s.isExplained(g) && isBoards(g) {
				g.form.Role = layout.Boards
				s.Forms[g.Shape] = g.form
			}
		}
		s.collect()
	}
	s.chooseSmall(fresh)
	for _, g := range fresh {
		if g.form.Role == layout.Stray && s.isCounters(g) {
			s.Forms[g.Shape] = layout.Form{Role: layout.Counters}
		}
	}
	return nil
}

// collect lists the boards of the shapes that hold some, and notes their sizes.
func (s *sample) collect() {
	s.boards = s.boards[:0]
	for _, g := range s.groups {
		if g.form.Role == layout.Boards {
			s.boards = append(s.boards, g.boards...)
		}
	}
	sortByPlace(s.boards)
	s.chooseSizes()
}

// withFollowers returns the group's pieces and, if they wrap, those that may go on
// from them.
func (s *sample) withFollowers(g *group, wrap layout.Wrap) []*parse.Piece {
	if wrap == layout.NoWrap || g.Single {
		return g.pieces
	}
	var pieces []*parse.Piece
	last := g.pieces[len(g.pieces)-1].Passage
	for i := g.passage; i < len(s.passages); i++ {
		passage, before := &s.passages[i], len(pieces)
		for j := range passage.Pieces {
			p := &passage.Pieces[j]
			if p.Notation == g.Notation && (p.Label == 0 || p.Label == g.Label) && (len(pieces) > 0 || p.Shape == g.Shape) {
				pieces = append(pieces, p)
			}
		}
		if len(pieces) > before && passage.Number <= last+layout.MinSize {
			last = max(last, passage.Number)
		} else if passage.Number > last+layout.MinSize {
			break
		}
	}
	return pieces
}

// chooseForm tries the group as it stands, wrapped, and without outer columns.
func (s *sample) chooseForm(g *group) error {
	if g.Notation == layout.DIMACS || g.Notation == layout.Bits && g.pieces[0].N == 0 {
		g.trial = s.try(g.pieces, layout.Form{Wrap: layout.OverLines})
		return nil
	}
	g.trial = s.try(g.pieces, layout.Form{})
	first := g.pieces[0]
	if g.solved == len(g.boards) || first.N != 0 || first.Shows() || g.Notation == layout.Digits {
		return nil
	}
	if g.Opener == 0 && 2*count(g.boards, (*parse.Piece).Sound) <= len(g.boards) || g.Single && g.Opener == 0 || first.Short() && g.Rows() {
		for _, wrap := range []layout.Wrap{layout.OverLines, layout.OverOthers} {
			t := s.try(s.withFollowers(g, wrap), layout.Form{Wrap: wrap})
			isWhole := t.mostlyFits() && wrap == layout.OverLines && (g.Single || 2*count(t.boards, (*parse.Piece).Sound) > len(t.boards))
			if !g.Single && len(t.boards) > 0 && len(first.Cols) >= t.boards[0].Size() && (s.Size == 0 || t.fit < len(t.boards)) {
				continue // the first line is not less than a board
			}
			if t.score > g.score || g.score == 0 && g.fit == 0 && g.form.Wrap == layout.NoWrap && (isWhole || t.isUnfinished) {
				g.trial = t
			}
		}
	}
	if g.Notation != layout.Numbers || g.form.Wrap != layout.NoWrap || s.From != nil && s.Size == 0 {
		return nil
	}
	return s.chooseColumns(g)
}

// Rows reports whether the group's notation names the rows.
func (g *group) Rows() bool { return g.pieces[0].Rows != nil }

// isExplained reports whether most of a group is text that a proven shape reads
// in another way.
func (s *sample) isExplained(g *group) bool {
	explained := 0
	for _, p := range g.pieces {
		at, _ := slices.BinarySearchFunc(s.passages, p.Passage, func(passage parse.Passage, number int) int { return passage.Number - number })
		if slices.ContainsFunc(s.passages[at].Pieces[:min(len(s.passages[at].Pieces), maxOverlaps)], func(other parse.Piece) bool {
			return other.Shape != p.Shape && other.Overlaps(p) && s.Forms[other.Shape].Role == layout.Boards && parse.IsBoard(s.Layout, &other)
		}) || g.solved == 0 && s.isInsideBoard(p) {
			explained++
		}
	}
	return 2*explained > len(g.pieces)
}

const maxOverlaps = 64

// isBesideBoard reports whether a board starts on a piece's line.
func (s *sample) isBesideBoard(p *parse.Piece) bool {
	at, found := slices.BinarySearchFunc(s.boards, p.Line, func(b parse.Piece, line int) int { return b.Line - line })
	return found && !s.boards[at].Short()
}

// isInsideBoard reports whether a piece lies on a later line of a wrapped board.
func (s *sample) isInsideBoard(p *parse.Piece) bool {
	at, _ := slices.BinarySearchFunc(s.boards, p.Line, func(b parse.Piece, line int) int { return b.Line - line })
	return at > 0 && s.boards[at-1].Last >= p.Line && s.Forms[s.boards[at-1].Shape].Wrap != layout.NoWrap
}

// mayBeChance reports whether the group is numbers that any log has plenty of, and
// that make a board only when they are put together or taken apart.
func (g *group) mayBeChance() bool { return g.Notation == layout.Digits || g.Single }

var (
	aboutBoards = text.Pattern(`(?i)queen|row|col|board|sol|pos|place`)
	// Without one of these, 0 1 2 3 under a label of its own is an axis.
	aboutStates = text.Pattern(`(?i)(board|state|start|init|best)[^\d]*$`)
)

// isNamed reports whether the group's label has no words, or some about boards.
func (g *group) isNamed() bool { return !text.HasWord(g.label) || aboutBoards().Match(g.label) }

// isProven reports whether a group has solutions that are no accident.
func (s *sample) isProven(g *group) bool {
	if !g.mayBeChance() || g.isUnfinished {
		return g.solved > 0 || g.isUnfinished || g.pieces[0].N != 0 && g.Notation == layout.Numbers
	}
	return g.score >= beyondChance && (2*g.fit >= len(g.boards) || g.Label == 0 && 3*g.fit >= len(g.boards) || g.score >= 3*beyondChance && 4*g.solved >= len(g.boards))
}

// isLikely reports whether a group has a solution that could be an accident, but is
// named as a board, or has nothing to contradict it.
func (s *sample) isLikely(g *group) bool {
	if g.solved == 0 || 2*g.fit < len(g.boards) && !s.Pinned() {
		return false
	}
	isAlone := !s.hasBoards() && !slices.ContainsFunc(s.groups, func(g *group) bool { return !g.mayBeChance() && g.mostlyFits() })
	return isAlone && (g.isNamed() || g.mostlyFits()) || g.isNamed() && s.hasSizeOf(g)
}

// isPlausible reports whether a group without a solution holds wrong boards.
func (s *sample) isPlausible(g *group) bool {
	switch first := g.pieces[0]; {
	case len(g.boards) == 0:
		return false
	case first.Shows():
		return g.fit > 0 || g.Notation == layout.Grid && !g.Single || !s.hasSolutions() && !first.Short()
	case count(g.boards, (*parse.Piece).Counts) == len(g.boards) && len(s.groups) > 1 && (s.hasBoards() || g.Single) && !aboutStates().Match(g.label):
		return false
	case g.mayBeChance():
		return g.mostlyFits() && (!s.hasBoards() && (g.isNamed() || s.Pinned() || g.Notation == layout.Digits && g.sound() == len(g.boards)) || g.isNamed() && s.hasSizeOf(g) && g.Notation != layout.Digits)
	case s.hasSolutions():
		return g.mostlyFits() && !s.isStatistics(g) && (s.hasSizeOf(g) || g.Rows() || 2*count(g.boards, (*parse.Piece).Sound) > len(g.boards))
	}
	nearly := count(g.boards, func(b *parse.Piece) bool { return !b.Short() && (b.NearlyFits() || s.Pinned() || s.Size != 0) })
	return 2*nearly >= len(g.boards) && !s.isStatistics(g)
}

func (s *sample) hasBoards() bool {
	for _, form := range s.Forms {
		if form.Role == layout.Boards {
			return true
		}
	}
	return false
}

func (s *sample) hasSolutions() bool {
	return slices.ContainsFunc(s.groups, func(g *group) bool { return g.form.Role == layout.Boards && g.solved > 0 })
}

func (s *sample) hasSizeOf(g *group) bool {
	return 2*count(g.boards, func(b *parse.Piece) bool { return s.Sizes[b.Size()] && !b.Short() }) >= len(g.boards)
}

// isStatistics reports whether a group is a table that counts its rows, and whose
// other numbers are not all on a board.
func (s *sample) isStatistics(g *group) bool {
	var firsts []int
	for _, p := range g.pieces {
		if len(p.Cols) > 0 {
			firsts = append(firsts, p.Cols[0])
		}
	}
	isTable := g.pieces[0].Tabled || !s.hasSolutions() && len(firsts) > 2 && !s.Pinned()
	return isTable && g.form.Lead == 0 && len(firsts) > 1 && parse.Steps(firsts) && g.fit < len(g.boards)
}

// isCounters reports whether a group that holds no boards is regular enough to be
// no damaged ones either: an axis, a table, or a number that goes with each board.
func (s *sample) isCounters(g *group) bool {
	if s.isExplained(g) || g.pieces[0].Shows() {
		return false
	}
	if !g.pieces[0].Short() && g.Notation != layout.Digits {
		return s.isStatistics(g) || !slices.ContainsFunc(g.pieces, func(p *parse.Piece) bool { return !p.Counts() })
	}
	stretches, length, longest := 0, 0, 0
	pieces := slices.DeleteFunc(slices.Clone(g.pieces), s.isBesideBoard)
	for i, p := range pieces {
		if i > 0 && p.Passage == pieces[i-1].Passage {
			continue
		}
		if i == 0 || p.Passage != pieces[i-1].Passage+1 {
			stretches, length = stretches+1, 0
		}
		length++
		longest = max(longest, length)
	}
	return longest >= 3 && len(g.pieces[0].Cols) != 3 || s.isStatistics(g) || stretches > 1 && stretches >= len(s.boards) && len(g.pieces[0].Cols) != 3
}

// chooseColumns drops an index or statistics from the ends of the rows, if that
// makes boards of them. It refuses where they could as well be queens.
func (s *sample) chooseColumns(g *group) error {
	const maxLead, maxTrail = 2, 4
	rows := slices.DeleteFunc(slices.Clone(g.pieces), func(p *parse.Piece) bool { return p.Short() || p.Line == s.Header })
	if len(rows) == 0 || s.Size == 0 && s.headerSize == 0 && !slices.ContainsFunc(rows, func(p *parse.Piece) bool { return !p.Sound() }) {
		return nil
	}
	best, size, width := g.trial, max(s.Size, s.headerSize), len(rows[0].Cols)
	isClear := true
	for lead := range maxLead + 1 {
		for trail := range maxTrail + 1 {
			if n := width - lead - trail; lead+trail == 0 || n < layout.MinSize || size != 0 && n != size {
				continue
			}
			t := s.try(rows, layout.Form{Lead: lead, Trail: trail})
			isExplained, isOff := explainColumns(rows, lead, trail)
			isSettled := size != 0 && (len(rows) > 1 || lead > 0 || isOff) && !slices.ContainsFunc(rows, func(p *parse.Piece) bool { return len(p.Cols) == size })
			switch allSolved := t.score == len(rows)*(width-lead-trail); {
			case t.score > best.score && (isSettled || isExplained && len(rows) > 1 && (isOff && t.solved > 2*g.solved || g.solved == 0 && 2*t.solved > len(rows))),
				best.score == 0 && t.fit > best.fit && !best.mostlyFits() && t.mostlyFits() && (isSettled && len(rows) > 1 || isExplained && isOff && len(rows) > 2 && lead > 0 && 2*t.sound() > len(rows)):
				best, isClear = t, true
			case t.score > best.score && size == 0 && (allSolved || 2*t.solved > len(rows) && g.solved == 0) && (lead+trail <= maxLead || isOff) && rows[0].Err == nil && g.Opener == 0:
				best, isClear = t, false
			}
		}
	}
	if !isClear {
		return board.InputErrorf("line %d: the row is a board of size %d beside an index or a statistic, or one of size %d; say which with --size",
			rows[0].Line, width-best.form.Lead-best.form.Trail, width)
	}
	g.trial = s.try(g.pieces, best.form)
	return nil
}

func (t *trial) sound() int { return count(t.boards, (*parse.Piece).Sound) }

// explainColumns reports whether each outer column counts the rows or leaves the
// board somewhere, and whether any does leave it.
func explainColumns(rows []*parse.Piece, lead, trail int) (isExplained, isOff bool) {
	width := len(rows[0].Cols)
	isExplained = true
	for at := range width {
		if at >= lead && at < width-trail {
			continue
		}
		var values []int
		for _, p := range rows {
			if len(p.Cols) == width {
				values = append(values, p.Cols[at])
			}
		}
		off := count(values, func(v *int) bool { return *v < 0 || *v > width })
		isCount := parse.Steps(values) || slices.IsSorted(values) && len(slices.Compact(slices.Clone(values))) == len(values) && off > 1
		isExplained, isOff = isExplained && (isCount || 2*off > len(values)), isOff || off > 0 && (isCount || 2*off > len(values))
	}
	return isExplained, isOff
}

// chooseHeader takes a first row 0,1,2,3 for the header that pandas writes.
func (s *sample) chooseHeader() error {
	at := slices.IndexFunc(s.groups, func(g *group) bool { return g.Notation == layout.Numbers && !g.pieces[0].Short() })
	if at < 0 || s.From != nil || s.hasBoards() {
		return nil
	}
	g := s.groups[at]
	first, rows := g.pieces[0], g.pieces[1:]
	if len(rows) == 0 || !first.Counts() || first.Cols[0] > 1 || first.Opener != 0 || first.Label != 0 || rows[0].Passage > first.Passage+2 {
		return nil
	}
	switch isIndexed := len(rows[0].Cols) == len(first.Cols)+1 && !first.Tight; {
	case isIndexed && rows[0].Cols[0] <= 1 && (len(rows) == 1 || rows[1].Cols[0] == rows[0].Cols[0]+1):
		s.Header, s.headerSize, g.pieces = first.Line, len(first.Cols), rows
	case !first.Tight:
	case first.Cols[0] == 0:
		s.Header, g.pieces = first.Line, rows
	case !slices.ContainsFunc(rows, func(p *parse.Piece) bool { return !p.Solves() }):
		return board.InputErrorf("line %d: this may be a header or a board; if it is a header take it out, and otherwise give --from csv", first.Line)
	}
	return nil
}
