package enumerate

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"slices"
	"strconv"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate/internal/masks"
)

// A checkpoint is lines of text, each ending in a space and its CRC-32:
//
//	nqueens checkpoint VERSION {header as JSON} CRC
//	UNIT SOLUTIONS EIGHTHS CRC
//
// A record's CRC continues from the header's, so that a record is valid in no
// other count's file. docs/scaling.md describes the format.
const (
	checkpointMagic   = "nqueens checkpoint "
	checkpointVersion = "1"
	checkpointLineMax = 1 << 16
)

type checkpointHeader struct {
	N       int            `json:"n"`
	Fixed   []board.Square `json:"fixed"`
	Blocked masks.Squares  `json:"blocked,omitempty"`
	Method  string         `json:"method"`
	Units   int            `json:"units"`
	Shard   int            `json:"shard"`
	Shards  int            `json:"shards"`
}

func headerOf(plan *backtrack.Plan, shard Shard) checkpointHeader {
	return checkpointHeader{plan.N(), append([]board.Square{}, plan.Fixed()...), plan.Blocked(), plan.Method(), plan.Units(), shard.Index, max(1, shard.Of)}
}

// checkSameCount refuses the header of a file unless its results belong in the
// ledger. whose introduces the ledger's count in the message.
func (h checkpointHeader) checkSameCount(name string, book *ledger, whose string) error {
	own := headerOf(book.plan, Shard{})
	switch theirs, ours := backtrack.AlgorithmOf(h.Method), backtrack.AlgorithmOf(own.Method); {
	case h.N != own.N || !slices.Equal(h.Fixed, own.Fixed):
		return board.InputErrorf("%s is for %s, but %s for %s; results of different counts cannot be mixed", name, h.board(), whose, own.board())
	case !slices.Equal(h.Blocked, own.Blocked):
		return board.InputErrorf("%s is for a puzzle with %d blocked squares, but %s for another, with %d; results of different counts cannot be mixed",
			name, len(h.Blocked), whose, len(own.Blocked))
	case theirs != ours:
		return board.InputErrorf("%s is by --method %s, but %s by --method %s; their results cannot be mixed, so give every part of the count the same --method",
			name, theirs, whose, ours)
	case h.Method != own.Method || h.Units != own.Units:
		return board.InputErrorf("%s splits the count into %d units by method %q, but this release into %d by %q; upgrade to the release that wrote it",
			name, h.Units, h.Method, own.Units, own.Method)
	}
	return nil
}

func (h checkpointHeader) board() string {
	if len(h.Fixed) == 0 {
		return fmt.Sprintf("N=%d", h.N)
	}
	return fmt.Sprintf("N=%d with queens on %v", h.N, h.Fixed)
}

func (h checkpointHeader) line() (line []byte, sum uint32, err error) {
	text, err := json.Marshal(h)
	line, sum = seal(0, fmt.Appendf(nil, "%s%s %s", checkpointMagic, checkpointVersion, text))
	return line, sum, err
}

func recordLine(seed uint32, unit int, t backtrack.Tally) []byte {
	line, _ := seal(seed, fmt.Appendf(nil, "%d %d %d", unit, t.Solutions, t.Eighths))
	return line
}

func seal(seed uint32, text []byte) (line []byte, sum uint32) {
	sum = crc32.Update(seed, crc32.IEEETable, text)
	return fmt.Appendf(text, " %08x\n", sum), sum
}

// unseal returns a line's text and CRC, and whether they belong together.
func unseal(seed uint32, line []byte) (text []byte, sum uint32, ok bool) {
	line = bytes.TrimRight(line, "\r\n")
	end := max(0, bytes.LastIndexByte(line, ' '))
	sum = crc32.Update(seed, crc32.IEEETable, line[:end])
	return line[:end], sum, string(line[end:]) == fmt.Sprintf(" %08x", sum)
}

// wholeLines describes the part of a checkpoint before any torn last line.
type wholeLines struct {
	length int64
	seed   uint32
}

// readCheckpoint enters a file's records in the ledger that accept returns for
// its header. A last line without its end is torn, and is passed over; if that
// is the header, accept is not called.
func readCheckpoint(ctx context.Context, file *os.File, accept func(checkpointHeader) (*ledger, error)) (whole wholeLines, err error) {
	name, lines := file.Name(), bufio.NewReaderSize(file, checkpointLineMax)
	var book *ledger
	for number := 1; ctx.Err() == nil; number++ {
		line, err := lines.ReadSlice('\n')
		switch {
		case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull):
			return whole, err
		case number == 1 && !startsLikeCheckpoint(line):
			return whole, board.InputErrorf("%s is not a checkpoint, and was left as it is; name another file", name)
		case errors.Is(err, io.EOF):
			return whole, nil
		case number == 1:
			var header checkpointHeader
			if header, whole.seed, err = parseHeader(name, line); err == nil {
				book, err = accept(header)
			}
		default:
			at := place{&name, number}
			if err = enterRecord(book, at, whole.seed, line); err != nil {
				err = fmt.Errorf("%v: %w", at, err)
			}
		}
		if err != nil {
			return whole, err
		}
		whole.length += int64(len(line))
	}
	return whole, ctx.Err()
}

// startsLikeCheckpoint reports whether the first line is a header, perhaps torn
// or damaged.
func startsLikeCheckpoint(line []byte) bool {
	return bytes.HasPrefix(line, []byte(checkpointMagic)) || bytes.HasPrefix([]byte(checkpointMagic), line)
}

func parseHeader(name string, line []byte) (h checkpointHeader, sum uint32, err error) {
	text, sum, ok := unseal(0, line)
	version, fields, _ := bytes.Cut(bytes.TrimPrefix(text, []byte(checkpointMagic)), []byte(" "))
	if ok && string(version) != checkpointVersion {
		return h, 0, fmt.Errorf("%s is a checkpoint of version %.10q, which needs a later release of nqueens", name, version)
	}
	if !ok || json.Unmarshal(fields, &h) != nil || h.Shards < 1 || (Shard{h.Shard, h.Shards}).check() != nil {
		return h, 0, fmt.Errorf("%s:1: the checkpoint's header is damaged; restore the file, or remove it to count afresh", name)
	}
	return h, sum, nil
}

var errDamagedRecord = errors.New("the checkpoint is damaged; delete this line, and the count will do its unit again")

func enterRecord(book *ledger, at place, seed uint32, line []byte) error {
	text, _, ok := unseal(seed, line)
	fields := bytes.Fields(text)
	if !ok || len(fields) != 3 {
		return errDamagedRecord
	}
	unit, unitErr := strconv.Atoi(string(fields[0]))
	solutions, solutionsErr := strconv.ParseUint(string(fields[1]), 10, 64)
	eighths, eighthsErr := strconv.ParseInt(string(fields[2]), 10, 64)
	if errors.Join(unitErr, solutionsErr, eighthsErr) != nil {
		return errDamagedRecord
	}
	return book.recordAt(at, unit, backtrack.Tally{Solutions: solutions, Eighths: eighths})
}
