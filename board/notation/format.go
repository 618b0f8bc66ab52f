// Package notation reads and writes boards in every format that this module
// knows. docs/formats.md describes the formats.
package notation

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
)

// A Format is a way to write boards.
type Format string

// The formats. All but the pictures (SVG, PNG and HTML) read back to the same
// boards.
const (
	Text      Format = "text"
	CSV       Format = "csv"
	TSV       Format = "tsv"
	JSON      Format = "json"
	JSONL     Format = "jsonl"
	Grid      Format = "grid"
	Algebraic Format = "algebraic"
	FEN       Format = "fen"
	Binary    Format = "binary"
	SVG       Format = "svg"
	PNG       Format = "png"
	HTML      Format = "html"
)

// Formats returns every format that can be written.
func Formats() []Format {
	return []Format{Text, CSV, TSV, JSON, JSONL, Grid, Algebraic, FEN, Binary, SVG, PNG, HTML}
}

// ParseFormat returns the format with the given name, in any letter case.
func ParseFormat(name string) (Format, error) {
	if format := Format(strings.ToLower(name)); slices.Contains(Formats(), format) {
		return format, nil
	}
	return "", unknownFormat(name)
}

func unknownFormat(name string) error {
	return board.InputErrorf("unknown format %q; choose from %s", name, Formats())
}

// A Compression is a way to compress a file. The zero value is none.
type Compression string

// The compressions.
const (
	Gzip Compression = "gzip"
	Zstd Compression = "zstd"
)

// FormatOf returns what a file name's extensions ask for. An unknown extension
// means [Text].
func FormatOf(path string) (Format, Compression) {
	var compression Compression
	path = strings.ToLower(path)
	if rest, ok := strings.CutSuffix(path, ".gz"); ok {
		path, compression = rest, Gzip
	} else if rest, ok := strings.CutSuffix(path, ".zst"); ok {
		path, compression = rest, Zstd
	}
	switch format := Format(strings.TrimPrefix(filepath.Ext(path), ".")); format {
	case CSV, TSV, JSON, JSONL, FEN, SVG, PNG, HTML:
		return format, compression
	case "nqs":
		return Binary, compression
	default:
		return Text, compression
	}
}
