package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/enumerate"
)

type showJob struct {
	read    notation.ReadOptions
	picture boardOutput
}

func showCommand(s *session) command {
	var j showJob
	return command{
		args: "BOARD...", arity: someArgs,
		summary: "Draw one board, and say which queens attack",
		details: "Takes a board, valid or not, as arguments, from a file, or from - for standard input, in any notation that verify reads. " +
			"Of a file with several boards it shows the first. " +
			"Queens that attack each other are drawn as (Q), with the lines between them; a pair attacks even with a queen between the two. " +
			"For a solution it gives the size and the least member of its symmetry class and, up to N=16, its line in the list. " +
			"The exit code is 0 whenever the board could be read.",
		examples: []example{
			{"nqueens show 0 4 7 5 2 6 1 3", "a solution, its class and its rank"},
			{"nqueens show 2 4 7 4 8 5 5 2", "which queens attack?"},
			{"nqueens show b4 d3 a2 c1 -o four.png", "draw it as a picture"},
		},
		options: slices.Concat(
			readOptions(&j.read, "base"),
			grouped(outputGroup,
				option{name: "output", short: "o", value: fileValue, set: setText(&j.picture.path), help: "draw the board in this file too"},
				option{name: "format", value: "NAME", choices: names(pictureFormats()), set: into(&j.picture.format, notation.ParseFormat),
					help: "draw it in this format (default: by the file's extension)"},
			),
			s.speechOptions(),
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func pictureFormats() []notation.Format {
	return []notation.Format{notation.SVG, notation.PNG, notation.HTML}
}

// A shownBoard is the first board of a source, and how that was read.
type shownBoard struct {
	n       int
	queens  []board.Square
	boards  int // in the source
	summary notation.Summary
}

// showSummary counts rows and columns from Base, as the source does.
type showSummary struct {
	enumerate.Inspection
	Base int `json:"base"`
}

func (j *showJob) run(ctx context.Context, s *session, args []string) error {
	if format := j.picture.writeOptions(0).Format; j.picture.path != "" && !slices.Contains(pictureFormats(), format) {
		return board.InputErrorf("show writes only pictures; give -o a name that ends in .svg, .png or .html")
	}
	shown, err := j.readBoard(ctx, s, args)
	if err != nil {
		return err
	}
	found, err := enumerate.Inspect(ctx, shown.n, shown.queens)
	if err != nil {
		return err
	}
	shown.queens = slices.DeleteFunc(board.Distinct(shown.queens), func(queen board.Square) bool { return !queen.IsOn(shown.n) })
	if cmp.Or(shown.summary.Base, j.read.Base) == notation.Base1 {
		j.picture.base = 1
	}
	if err := j.draw(s, shown); err != nil {
		return err
	}
	if s.json {
		return printJSON(s, summaryFrom(j.picture.base, found))
	}
	s.note(shown.describeReading())
	view := boardView{n: shown.n, base: j.picture.base, chess: slices.Equal(shown.summary.Notations, []string{string(notation.Algebraic)})}
	view.print(s.verdictOutput(), shown.queens, found)
	return nil
}

// fileName matches an argument that is meant as a file, though there is none.
var fileName = regexp.MustCompile(`^[\pL_~.]+$|\.\pL\w*$`)

func (j *showJob) readBoard(ctx context.Context, s *session, args []string) (shown shownBoard, err error) {
	name, text := "the board", io.Reader(strings.NewReader(strings.Join(args, " ")+"\n"))
	if _, statErr := os.Stat(args[0]); len(args) == 1 && args[0] == "-" {
		name, text = "stdin", os.Stdin
		s.protect("-", "the source")
	} else if len(args) == 1 && (statErr == nil || fileName.MatchString(filepath.Base(args[0])) && !strings.Contains(args[0], "Q")) {
		file, err := os.Open(args[0])
		if err != nil {
			return shown, err
		}
		defer file.Close() //nolint:errcheck // it was only read
		name, text = args[0], file
		s.protect(name, "the source")
	}
	j.read.KeepQueens = true
	shown.summary, err = notation.Read(ctx, text, j.read, shown.take)
	if err == nil && shown.boards == 0 {
		err = board.InputErrorf("there is no board to show")
	}
	if err != nil {
		return shown, fmt.Errorf("%s: %w", name, err)
	}
	return shown, nil
}

func (b *shownBoard) take(r notation.Record) error {
	if b.boards++; b.boards > 1 {
		return nil
	}
	switch {
	case r.Err == nil:
		b.n, b.queens = len(r.Board), r.Board.Queens()
	case len(r.Queens) > 0 && r.N > 0:
		b.n, b.queens = r.N, slices.Clone(r.Queens)
	default:
		return board.InputErrorf("line %d: %w", r.Line, r.Err)
	}
	return nil
}

func (b *shownBoard) describeReading() string {
	text := "read"
	if len(b.summary.Notations) > 0 {
		text += " as " + strings.Join(b.summary.Notations, " and ")
	}
	if b.summary.Base != notation.BaseUnknown {
		text += ", base " + b.summary.Base.String()
	}
	if b.boards > 1 {
		text += fmt.Sprintf("; this is the first of %d boards", b.boards)
	}
	return text
}

func (j *showJob) draw(s *session, shown shownBoard) error {
	j.picture.onlyToFile = true
	sink, err := j.picture.open(s, shown.n, 1)
	if err != nil || sink.Writer == nil {
		return err
	}
	defer sink.discard()
	if err := sink.Writer.Draw(shown.n, shown.queens); err != nil {
		return err
	}
	return sink.commit()
}

// summaryFrom shifts the inspection's squares to the base, in place.
func summaryFrom(base int, found enumerate.Inspection) showSummary {
	for i, pair := range found.Attacks {
		found.Attacks[i] = [2]board.Square{shifted(pair[0], base), shifted(pair[1], base)}
	}
	for i, queen := range found.OffBoard {
		found.OffBoard[i] = shifted(queen, base)
	}
	found.Representative = shiftedBoard(found.Representative, base)
	return showSummary{found, base}
}

func shifted(s board.Square, base int) board.Square {
	return board.Square{Row: s.Row + base, Col: s.Col + base}
}

func shiftedBoard(b board.Board, base int) board.Board {
	b = slices.Clone(b)
	for row := range b {
		b[row] += base
	}
	return b
}
