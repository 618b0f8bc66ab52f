package notation

import (
	"bytes"
	"context"
	"errors"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
	"github.com/nqueens/nqueens/board/notation/internal/unwrap"
)

// This file chooses what to read of Markdown. A README might have:
//
//	A swap turns `[0, 1, 2, 3]` into ...     prose, whose lists are not results
//	```python
//	def solve(n): ...                        source code
//	```
//	```
//	$ python queens.py 8                     a block without a board
//	```
//	```
//	[1, 3, 0, 2]                             a block with a board: only this is read
//	```
//
// The first of these that holds decides:
//
//	The fences are rules of tildes between boards   all of the file is read
//	Some blocks hold boards                         those blocks
//	The blocks would hold boards under some flag    all blocks; they are refused with that flag
//	No block holds a board                          all of the file but its source code
//
// A block that is read keeps its caption, the line above it, if that states a size.

// openMarkdown returns the document that a file is, whether or not it has fenced blocks.
func openMarkdown(ctx context.Context, file *unwrap.File, opts ReadOptions) (*document, error) {
	blocks, err := file.Blocks()
	if err != nil || len(blocks) == 0 {
		return &document{file: file}, err
	}
	m := markdown{ctx, file.Head, opts}
	if m.hasRulesNotFences(blocks) {
		return &document{file: file}, ctx.Err()
	}
	printed, code := splitOffCode(blocks)
	var excerpt *unwrap.Excerpt
	switch withBoards := m.blocksWithBoards(printed); {
	case len(withBoards) > 0:
		excerpt = join(withBoards)
	case m.needsCure(printed):
		excerpt = join(printed)
	case len(code) > 0:
		excerpt = m.outside(code)
	default:
		return &document{file: file}, ctx.Err()
	}
	leftOut := countOf(countFilled(file.Head)-countFilled(excerpt.Text), "line") + " of prose, code and fences"
	return &document{file: file, excerpt: excerpt, kind: markdownKind, leftOut: leftOut}, ctx.Err()
}

// A markdown is a file whose parts are read on trial, to see which hold boards.
type markdown struct {
	ctx  context.Context
	text []byte
	opts ReadOptions
}

// hasRulesNotFences reports whether the fences are really lines of tildes that a
// program printed between its boards. Every other board then lies outside the blocks.
func (m markdown) hasRulesNotFences(blocks []unwrap.Block) bool {
	if slices.ContainsFunc(blocks, func(b unwrap.Block) bool { return b.IsCertain }) {
		return false
	}
	return m.holdsBoards(codeSpan().ReplaceAll(m.outside(blocks).Text, nil))
}

// codeSpan matches what prose quotes between backticks.
var codeSpan = text.Pattern("`[^`\n]+`")

// blocksWithBoards drops the blocks that hold no board, whole or damaged, since
// what they say ("solve 8 queens") is not about the boards of other blocks.
func (m markdown) blocksWithBoards(blocks []unwrap.Block) []unwrap.Block {
	// A damaged board may be known for one only beside whole ones, so read all together.
	all := join(blocks)
	var starts []int
	hasBoard := false
	_, err := readPlain(m.ctx, bytes.NewReader(all.Text), m.opts, func(r Record) error {
		starts, hasBoard = append(starts, all.FileLine(r.Line)), hasBoard || m.isEvidence(r)
		return nil
	})
	if err != nil && refusedLine(err) != 0 {
		return blocks // they may hold boards, and the user must hear why that is unclear
	}
	slices.Sort(starts)
	var kept []unwrap.Block
	for _, block := range blocks {
		next, _ := slices.BinarySearch(starts, block.First)
		startsBoard := hasBoard && next < len(starts) && starts[next] <= block.Last
		// A block that shows a board again in another notation starts none, so it is read alone too.
		if startsBoard || m.holdsBoards(join([]unwrap.Block{block}).Text) {
			kept = append(kept, block)
		}
	}
	return kept
}

// needsCure reports whether the blocks hold boards that only some flag would read. The
// user must then hear of that flag, and not get a verdict on the prose.
func (m markdown) needsCure(blocks []unwrap.Block) bool {
	if m.opts.flags() != "" {
		return false // the user has given flags, or a cure is being tried
	}
	s, _ := newSample(join(blocks).Text, true, 0)
	_, found := s.bestCure(m.ctx, m.opts)
	return found
}

// holdsBoards reports whether a text has a board, or a line that is refused because it
// may be one. Other errors say that it has none, or that the context has ended.
func (m markdown) holdsBoards(text []byte) bool {
	found := errors.New("found a board")
	_, err := readPlain(m.ctx, bytes.NewReader(text), m.opts, func(r Record) error {
		if m.isEvidence(r) {
			return found
		}
		return nil
	})
	return err != nil && (errors.Is(err, found) || refusedLine(err) != 0)
}

// isEvidence reports whether a record is more than a lone number or two, which may
// as well be a count or a program's input. The N of a damaged record is the size that was
// expected, so it says nothing of how much the record holds.
func (m markdown) isEvidence(r Record) bool {
	return r.N >= layout.MinSize || r.Err != nil || m.opts.Size != 0
}

// outside returns the file with a blank line in place of each of the blocks.
func (m markdown) outside(blocks []unwrap.Block) *unwrap.Excerpt {
	var rest unwrap.Excerpt
	for line := range unwrap.Lines(m.text) {
		switch {
		case len(blocks) == 0 || line.Number < blocks[0].First:
			rest.Add(line)
		case line.Number == blocks[0].Last:
			rest.Separate()
			blocks = blocks[1:]
		}
	}
	return &rest
}

// longestCaption allows "### Output for N = 8, in a grid:". A longer line is a sentence.
const longestCaption = 40

// statesSize knows a caption such as "## N = 6". It has no other number, and so no board.
// A sentence, such as "The default is N = 8.", need not be about the block below it.
func statesSize(caption []byte) bool {
	if len(caption) > longestCaption || bytes.HasSuffix(bytes.TrimSpace(caption), []byte(".")) {
		return false
	}
	passage := parse.Passage{Statement: text.Statement{Text: new(text.Cleaner).Clean(caption)}}
	claim, ok := passage.Claim()
	return ok && !claim.HasOtherNumbers
}

// join returns the lines of the blocks, each under its caption if that states a size.
func join(blocks []unwrap.Block) *unwrap.Excerpt {
	var joined unwrap.Excerpt
	for _, block := range blocks {
		joined.Separate()
		if statesSize(block.Caption.Text) {
			joined.Add(block.Caption)
		}
		for _, line := range block.Lines {
			joined.Add(line)
		}
	}
	return &joined
}

// countFilled returns the number of lines that are not blank.
func countFilled(text []byte) (filled int) {
	for line := range unwrap.Lines(text) {
		if len(bytes.TrimSpace(line.Text)) > 0 {
			filled++
		}
	}
	return filled
}
