package parse

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A Claim is a size that a line seems to state. Whether it binds the boards after it is
// for the layout to say.
type Claim struct {
	N               int
	Wording         Wording
	Template        text.Hash // of the line, up to its first board
	HasOtherNumbers bool
}

// A Wording is a way to state a size.
type Wording int

// The wordings, each with the number of its group in the pattern.
const (
	AsSetting    Wording = 1 + iota // "N = 6", "board size: 6", "queens: 6"
	AsDimensions                    // "6x6"
	secondDimension
	AsName // "6 queens"
	AsSize // "size: 6"
	AsCall // "queens(6)", "solving for 6..."
)

var claimPattern = text.Pattern(`(?i)` +
	`(?:(?:^|[^\w/])(?:n|board ?size)|(?:number of |^\W*)queens)"?\)? *[=:] *(\d+)\b|` +
	`\b(\d+) ?x ?(\d+)\b|` +
	`\b(\d+)[ -]queens?\b|` +
	`^\W*size"? *[=:] *(\d+)|` +
	`(?:queens\(|solving for )(\d+)(?:\)|\.\.\.)`)

// Claim returns the size that the passage states before its first board, if any.
func (p *Passage) Claim() (Claim, bool) {
	t := p.Text
	for i := range p.Pieces {
		if !p.Pieces[i].Short() {
			t = text.Head(t, p.Pieces[i].Start)
		}
	}
	if len(t) > MaxLabel || !text.Has(t, text.IsDigit) || !mayClaim(t) {
		return Claim{}, false
	}
	groups := claimPattern().FindSubmatch(t)
	if groups == nil || !bytes.Equal(groups[AsDimensions], groups[secondDimension]) {
		return Claim{}, false
	}
	wording, ownNumbers := AsSetting, 1
	for groups[wording] == nil {
		wording++
	}
	if wording == AsDimensions {
		ownNumbers++
	}
	n, err := strconv.Atoi(string(groups[wording]))
	if err != nil || n < 1 || n > board.MaxSize {
		return Claim{}, false
	}
	numbers := text.Occurrences(text.AppendTemplate(nil, t), '0')
	return Claim{N: n, Wording: wording, Template: text.Template(t), HasOtherNumbers: numbers > ownNumbers}, true
}

// mayClaim spares most lines of a log the pattern, which is slow.
func mayClaim(t []byte) bool {
	var room [MaxLabel]byte
	template := bytes.ToLower(text.AppendTemplate(room[:0], t))
	return slices.ContainsFunc([]string{"n=0", "n:0", "size", "queen", "for0", "0x0"}, func(sign string) bool {
		return bytes.Contains(template, []byte(sign))
	})
}
