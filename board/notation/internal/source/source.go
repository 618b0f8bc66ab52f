// Package source is another name for package decode.
package source

import "github.com/nqueens/nqueens/board/notation/internal/decode"

// The types of package decode.
type (
	Stream = decode.Stream
	Line   = decode.Line
	Lines  = decode.Lines
)

// MaxTextLine is [decode.MaxTextLine].
const MaxTextLine = decode.MaxTextLine

// Open is [decode.Open].
var Open = decode.Open
