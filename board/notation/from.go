package notation

import (
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
)

// The formats that can be read, but not written.
const (
	Digits Format = "digits" // 2413
	Pairs  Format = "pairs"  // (0,1) (1,3) (2,0) (3,2)
	Bits   Format = "bits"   // the N² squares as 0 and 1, row by row
	DIMACS Format = "dimacs" // a SAT model with a variable for each square, row by row
)

// ReadFormats returns every format that can be read.
func ReadFormats() []Format {
	return append(slices.DeleteFunc(Formats(), Format.isPicture), Digits, Pairs, Bits, DIMACS)
}

// ParseReadFormat returns the readable format with the given name, in any letter case.
func ParseReadFormat(name string) (Format, error) {
	format := Format(strings.ToLower(name))
	return format, format.checkReadable()
}

func (f Format) checkReadable() error {
	switch {
	case f.isPicture():
		return board.InputErrorf("%s is a picture, and those cannot be read; give the boards as text, csv, json or binary", f)
	case !slices.Contains(ReadFormats(), f):
		return board.InputErrorf("unknown format %q; choose from %s", string(f), ReadFormats())
	}
	return nil
}

// notationsOf returns the notations that a format allows, or nil for all.
func notationsOf(f Format) []layout.Notation {
	switch f {
	case "", JSON, JSONL:
		return nil
	case Grid:
		return []layout.Notation{layout.Grid, layout.Bits}
	}
	for notation := range layout.Notations {
		if notation != layout.Numbers && notation.Flag() == string(f) {
			return []layout.Notation{notation}
		}
	}
	return []layout.Notation{layout.Numbers, layout.Digits}
}
