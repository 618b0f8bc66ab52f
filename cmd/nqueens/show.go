package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/enumerate"
)

type showJob struct {
	read    notation.ReadOptions
	puzzle  puzzleFlags
	picture boardOutput
}

func showCommand(s *session) command {
	j := showJob{puzzle: puzzleFlags{allowAttacks: true}}
	return command{
		args: "[BOARD...]", arity: arity{0, unbounded},
		summary: "Draw one board or puzzle, and say which queens attack",
		details: "Takes a board, valid or not, as arguments, from a file, or from - for standard input, in any notation that verify reads. " +
			"In a list, -1 is a row without a queen. Chess squares that make no whole board stand on an 8x8 one, unless --size gives another. " +
			"A puzzle is drawn with x on its blocked squares: alone if there is no BOARD or just an N, and otherwise under the board. " +
			"Of a file with several boards it shows the first. " +
			"Queens that attack each other are drawn as (Q), with the lines between them; a pair attacks even with a queen between the two. " +
			"For a solution it gives the size and the least member of its symmetry class and, up to N=16, its line in the list. " +
			"The exit code is 0 whenever the board could be read.",
		examples: []example{
			{"nqueens show 0 4 7 5 2 6 1 3", "a solution, its class and its rank"},
			{"nqueens show 2 4 7 4 8 5 5 2", "which queens attack?"},
			{"nqueens show 1 -1 0 -1", "a board with two open rows"},
			{"nqueens show 8 --fix b4,e6 --block d5", "a puzzle"},
			{"nqueens show b4 d3 a2 c1 -o four.png", "draw it as a picture"},
		},
		options: slices.Concat(
			readOptions(&j.read, "base"),
			j.puzzle.options(),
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

// showSummary counts rows and columns from Base, as the source does.
type showSummary struct {
	enumerate.Inspection
	Base int `json:"base"`

	// These are left out unless there is a puzzle.
	Fixed   []board.Square `json:"fixed,omitempty"`
	Blocked []board.Square `json:"blocked,omitempty"`
}

func (j *showJob) run(ctx context.Context, s *session, args []string) error {
	if j.picture.path != "" && !j.picture.isPicture() {
		return board.InputErrorf("show writes only pictures; give -o a name that ends in .svg, .png or .html")
	}
	shown, err := j.gather(ctx, s, args)
	if err != nil {
		return err
	}
	found, err := enumerate.InspectWithin(ctx, shown.puzzle, shown.queens)
	if err != nil {
		return err
	}
	shown.queens = slices.DeleteFunc(board.Distinct(shown.queens), func(queen board.Square) bool { return !queen.IsOn(shown.n) })
	if err := j.draw(s, shown); err != nil {
		return err
	}
	if s.json {
		return printJSON(s, summaryFrom(j.picture.base, found, shown.puzzle))
	}
	if len(shown.summary.Notations) > 0 {
		s.note(shown.describeReading())
	}
	view := boardView{n: shown.n, base: j.picture.base, chess: shown.chess, puzzle: shown.puzzle}
	view.print(s.verdictOutput(), shown.queens, found)
	return nil
}

// gather joins the board of the arguments, if there is one, to the puzzle of the
// flags, and settles the base.
func (j *showJob) gather(ctx context.Context, s *session, args []string) (shown shownBoard, err error) {
	if j.puzzle.path == "-" && slices.Contains(args, "-") {
		return shown, board.InputErrorf("standard input can be read only once; put the puzzle or the board in a file")
	}
	fileSize, err := j.puzzle.load(ctx, s)
	if err != nil {
		return shown, err
	}
	size := cmp.Or(j.read.Size, fileSize)
	isSizeOnly := j.puzzle.given() && len(args) == 1 && isNumber(args[0])
	if len(args) == 0 || isSizeOnly {
		shown.n, err = j.sizeOfPuzzle(args, size)
		shown.chess, shown.summary.Base = j.puzzle.inChessNames(), j.puzzle.file.Base
	} else {
		shown, err = j.readBoard(ctx, s, args, size)
	}
	if err != nil {
		return shown, err
	}
	j.picture.base = numberOf(cmp.Or(shown.summary.Base, j.read.Base))
	flagged, err := j.puzzle.on(shown.n, numberOf(j.read.Base))
	if err != nil {
		return shown, err
	}
	shown.addPuzzle(flagged)
	return shown, nil
}

func numberOf(base notation.Base) int {
	if base == notation.Base1 {
		return 1
	}
	return 0
}

// sizeOfPuzzle returns the N of a puzzle that is shown without a board. size is the
// N that a flag gives, or 0.
func (j *showJob) sizeOfPuzzle(args []string, size int) (int, error) {
	switch {
	case !j.puzzle.given():
		return 0, board.InputErrorf("show needs a board or a puzzle, as in: nqueens show 1 3 0 2")
	case len(args) > 0:
		return parseSize(args[0], board.MaxSize)
	case size > 0:
		return size, nil
	case j.puzzle.inChessNames():
		return chessSizeFor(slices.Concat(j.puzzle.fixed, j.puzzle.blocked)), nil
	default:
		return 0, board.InputErrorf("show needs N for these squares, as in: nqueens show 8 --fix 0,3")
	}
}

// addPuzzle adds a puzzle's squares, and puts its fixed queens in the rows that the board leaves open.
func (b *shownBoard) addPuzzle(p board.Puzzle) {
	isFilled := map[int]bool{}
	for i := 0; i < len(b.queens) && len(p.Fixed) > 0; i++ {
		isFilled[b.queens[i].Row] = true
	}
	for _, queen := range p.Fixed {
		if !isFilled[queen.Row] {
			b.queens = append(b.queens, queen)
		}
	}
	b.puzzle = board.Puzzle{
		N:       b.n,
		Fixed:   board.Distinct(slices.Concat(b.puzzle.Fixed, p.Fixed)),
		Blocked: board.Distinct(slices.Concat(b.puzzle.Blocked, p.Blocked)),
	}
}

func (j *showJob) draw(s *session, shown shownBoard) error {
	// Fixed queens that attack each other make no puzzle, and are drawn as any others are.
	marked := shown.puzzle
	if marked.CheckSquares() != nil {
		marked.Fixed = nil
	}
	j.picture.onlyToFile, j.picture.puzzle, j.picture.chessNames = true, &marked, shown.chess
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

// summaryFrom shifts all squares to the base; those of the attacks in place.
func summaryFrom(base int, found enumerate.Inspection, puzzle board.Puzzle) showSummary {
	for i, pair := range found.Attacks {
		found.Attacks[i] = [2]board.Square{shifted(pair[0], base), shifted(pair[1], base)}
	}
	found.OffBoard = allShifted(found.OffBoard, base)
	found.OnBlocked, found.FixedMissing = allShifted(found.OnBlocked, base), allShifted(found.FixedMissing, base)
	found.Representative = shiftedBoard(found.Representative, base)
	return showSummary{found, base, allShifted(puzzle.Fixed, base), allShifted(puzzle.Blocked, base)}
}

func allShifted(squares []board.Square, base int) (moved []board.Square) {
	for _, s := range squares {
		moved = append(moved, shifted(s, base))
	}
	return moved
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
