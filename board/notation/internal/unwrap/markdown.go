package unwrap

import (
	"bytes"
	"regexp"
	"sync"

	"github.com/nqueens/nqueens/board"
)

const (
	// MaxMarkdownSize is many times a README with pictures embedded in it.
	MaxMarkdownSize = 32 << 20

	// MaxBlocks bounds the time for a document, since each block may be read alone.
	MaxBlocks = 100_000
)

// A Block is a fenced block of Markdown: the lines between two fences, which are
// lines of three or more backticks or tildes.
type Block struct {
	// Lines lack the indentation and the quotation marks (>) that the opening fence has.
	Lines []Line
	// First and Last are the lines of the fences. A block that is never closed ends
	// with the file.
	First, Last int
	// Caption is the last line above the block that is not blank, unless that ends another block.
	Caption Line

	// IsCertain says that nothing but Markdown would look like this: the block is closed
	// on a later line, and its fence is of backticks or names a language. A bare line of
	// tildes may also be a rule that a program prints between its boards.
	IsCertain bool
}

// Blocks returns the fenced blocks of the file. There are none unless the head has
// one that is closed; if it has, the head becomes the whole file.
func (f *File) Blocks() ([]Block, error) {
	if !bytes.Contains(f.Head, []byte("```")) && !bytes.Contains(f.Head, []byte("~~~")) {
		return nil, nil
	}
	blocks, isClosed := findBlocks(f.Head)
	if !f.IsWhole() {
		if !hasCertain(blocks) {
			return nil, nil // a long listing with rules of tildes must not be held in memory
		}
		tooLarge := board.InputErrorf("the Markdown is over the limit of %d MiB; give the boards in a file of their own", MaxMarkdownSize>>20)
		if err := f.load(MaxMarkdownSize, tooLarge); err != nil {
			return nil, err
		}
		blocks, isClosed = findBlocks(f.Head)
	}
	switch {
	case !isClosed:
		return nil, nil // a lone fence is some program's rule
	case len(blocks) <= MaxBlocks:
		return blocks, nil
	case hasCertain(blocks):
		return nil, board.InputErrorf("the Markdown has more than the limit of %d fenced blocks; give the boards in a file of their own", MaxBlocks)
	default:
		return nil, nil // so many lines of tildes are rules
	}
}

func hasCertain(blocks []Block) bool {
	for _, b := range blocks {
		if b.IsCertain {
			return true
		}
	}
	return false
}

// findBlocks returns the blocks of a text, up to one more than [MaxBlocks], and
// whether any is closed.
func findBlocks(text []byte) (blocks []Block, isClosed bool) {
	var open *fence
	var caption Line
	for line := range Lines(text) {
		if open == nil {
			open = opening(line.Text)
			if open == nil {
				if len(bytes.TrimSpace(line.Text)) > 0 {
					caption = line
				}
				continue
			}
			if len(blocks) > MaxBlocks {
				break
			}
			blocks, caption = append(blocks, Block{First: line.Number, Caption: caption}), Line{}
			line.Text = open.rest
		} else {
			line.Text = open.withoutMargin(line.Text)
		}
		block := &blocks[len(blocks)-1]
		content, closes := open.cutClosing(line.Text)
		isFenceAlone := (closes || line.Number == block.First) && len(bytes.TrimSpace(content)) == 0
		if !isFenceAlone {
			block.Lines = append(block.Lines, Line{Text: content, Number: line.Number})
		}
		block.Last = line.Number
		if closes {
			block.IsCertain = block.Last > block.First && (open.marks[0] == '`' || open.hasLanguage)
			open, isClosed = nil, true
		}
	}
	return blocks, isClosed
}

// A fence is the line that opens a block, as in "  > ```text".
type fence struct {
	margin      []byte // "  > "
	marks       []byte // "```"
	hasLanguage bool   // "text"
	rest        []byte // what follows the marks, if it is not a language
}

var (
	// fenceLine has three groups: the margin, the marks and the rest. A block may stand in
	// a quotation or an item of a list, so a margin is like "  ", "> ", "- " or "1. ".
	fenceLine = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile("^([ \t>]*(?:(?:[-*+]|\\d+[.)]) +)?)(```+|~~~+)[ \t]*(.*)$")
	})
	// A language is a word of two letters or more ("python"), one of the short names
	// "c", "c++", "c#" and "r", or text in braces ("{r}"). Attributes such as title="a"
	// may follow. Anything else may be a board, and is kept.
	language = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:[A-Za-z][A-Za-z][\w+#./-]*|[cCrR][+#]*|\{[^\d}]*\})(?:\s+\w+=.*|\s+\{.*)?\s*$`)
	})
)

// opening returns the fence that a line is, or nil.
func opening(line []byte) *fence {
	if !bytes.ContainsAny(line, "`~") {
		return nil
	}
	parts := fenceLine().FindSubmatch(line)
	if parts == nil {
		return nil
	}
	f := &fence{margin: parts[1], marks: parts[2], rest: parts[3]}
	if language().Match(f.rest) {
		f.hasLanguage, f.rest = true, nil
	}
	content, closes := f.cutClosing(f.rest)
	isCodeSpan := !closes && bytes.Contains(content, f.marks[:1]) // "```x``` is ..."
	isDrawing := f.marks[0] == '~' && len(f.rest) > 0             // "~~~Q", or "~~~ Board 1 ~~~"
	if isCodeSpan || isDrawing {
		return nil
	}
	return f
}

// withoutMargin removes as much of the fence's margin as the line has.
func (f *fence) withoutMargin(line []byte) []byte {
	for _, c := range f.margin {
		if len(line) == 0 {
			break
		}
		if line[0] == ' ' || line[0] == '\t' || line[0] == '>' && c == '>' {
			line = line[1:]
		}
	}
	return line
}

// cutClosing reports whether the line ends the block, and returns what it has before
// the closing marks. Markdown wants those on a line of their own, but people put
// backticks after the last line too.
func (f *fence) cutClosing(line []byte) (content []byte, closes bool) {
	trimmed := bytes.TrimRight(line, " \t")
	if !bytes.HasSuffix(trimmed, f.marks) {
		return line, false
	}
	mark := string(f.marks[:1])
	content = bytes.TrimRight(trimmed, mark)
	isAlone := len(bytes.TrimSpace(content)) == 0
	if isAlone || mark == "`" && !bytes.Contains(content, f.marks[:1]) {
		return content, true
	}
	return line, false
}
