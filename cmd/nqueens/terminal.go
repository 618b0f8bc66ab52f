package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/nqueens/nqueens/board"
)

// A terminal gets only the first boards of a huge result. Pipes, files and -o -
// get them all.
const (
	mostOnTerminal = 10_000 // boards, or queens of one board
	firstOfHuge    = 20
)

// boardsShown returns how many boards of a result a terminal gets, or 0 for all.
func boardsShown(a amount) uint64 {
	switch {
	case a.boards > mostOnTerminal:
		return firstOfHuge
	case a.isFloor:
		return mostOnTerminal
	default:
		return 0
	}
}

func (o *boardOutput) goesToTerminal(s *session) bool {
	return o.path == "" && !o.goesNowhere(s) && isTerminal(os.Stdout)
}

// noteCut says, even under --quiet, that boards were left out.
func (s *session) noteCut(shown uint64, a amount, rest string) {
	if a.boards == 0 {
		fmt.Fprintf(s.stderr, "these are the first %d boards, and there may be more; %s\n", shown, rest)
	} else {
		fmt.Fprintf(s.stderr, "these are the first %d of %v boards; %s\n", shown, a, rest)
	}
}

const howToGetAll = "for all of them, add -o FILE or a pipe"

// firstOnly returns a function that drops the boards after so many.
func firstOnly(shown uint64, write func(board.Board) error) func(board.Board) error {
	return func(b board.Board) error {
		if shown == 0 {
			return nil
		}
		shown--
		return write(b)
	}
}

// writerOfAll returns what writes a result that can be had again: to a disk that has
// room for it, or in part to a terminal.
func (o *boardOutput) writerOfAll(s *session, sink *boardSink, a amount) (func(board.Board) error, error) {
	if o.goesToTerminal(s) && a.boards > mostOnTerminal {
		sink.afterCommit = func() { s.noteCut(firstOfHuge, a, howToGetAll) }
		return firstOnly(firstOfHuge, sink.Writer.Write), nil
	}
	return sink.Writer.Write, o.checkRoom(s, a, "write elsewhere, or to - and through a pipe")
}

// writerOfFinds returns what writes boards that cannot be had again for less. If
// they are too many for the terminal, it puts them all in a new file, which the
// sink commits with the rest. If no file can take them, the terminal does after all.
func (o *boardOutput) writerOfFinds(s *session, sink *boardSink, a amount) func(board.Board) error {
	isWide := a.n > mostOnTerminal
	if !o.goesToTerminal(s) || boardsShown(a) == 0 && !isWide {
		return sink.Writer.Write
	}
	for _, folder := range []string{".", os.TempDir()} {
		file := *o
		if file.path = unusedName(folder, a.n); file.checkRoom(s, a, "") != nil {
			continue
		}
		whole, err := file.open(s, a.n, a.boards)
		if err != nil {
			continue
		}
		sink.whole = whole
		if isWide {
			sink.afterCommit = func() {
				fmt.Fprintf(s.stderr, "the board is too large for a terminal, and is in %s\n", oneLine(file.path))
			}
			return whole.Writer.Write
		}
		sink.afterCommit = func() { s.noteCut(firstOfHuge, a, "all of them are in "+oneLine(file.path)) }
		show := firstOnly(firstOfHuge, sink.Writer.Write)
		return func(b board.Board) error { return errors.Join(whole.Writer.Write(b), show(b)) }
	}
	return sink.Writer.Write
}

func unusedName(folder string, n int) string {
	name := filepath.Join(folder, fmt.Sprintf("queens-%d.txt", n))
	for number := 2; ; number++ {
		if _, err := os.Lstat(name); err != nil {
			return name
		}
		name = filepath.Join(folder, fmt.Sprintf("queens-%d-%d.txt", n, number))
	}
}
