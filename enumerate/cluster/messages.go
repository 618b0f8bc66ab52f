package cluster

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/enumerate/internal/masks"
)

const (
	messageVersion = 1
	messageLimit   = 4 << 10 // bytes; the largest puzzle takes under three kilobytes

	// disputeSuffix marks the key of a result that differs from the unit's first.
	disputeSuffix = ".dispute"
)

// A job is a count, as each of its messages describes it.
type job struct {
	Version int            `json:"version"`
	N       int            `json:"n"`
	Fixed   []board.Square `json:"fixed"`
	Blocked masks.Squares  `json:"blocked,omitempty"`
	Method  string         `json:"method"`
	Units   int            `json:"units"`
}

func jobOf(plan *backtrack.Plan) job {
	return job{messageVersion, plan.N(), plan.Fixed(), plan.Blocked(), plan.Method(), plan.Units()}
}

// plan returns the job's plan, if this release divides the count in the same way.
func (j job) plan() (*backtrack.Plan, error) {
	plan, err := backtrack.Options{Fixed: j.Fixed, Blocked: j.Blocked, Algorithm: backtrack.AlgorithmOf(j.Method)}.Plan(j.N)
	switch {
	case err != nil:
		return nil, err
	case plan.Method() != j.Method:
		return nil, errOtherRelease
	case jobOf(plan).id() != j.id():
		return nil, errors.New("it splits its count in a way that its method does not")
	}
	return plan, nil
}

// id keeps the subjects and results of different counts apart.
func (j job) id() string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%d %d %s %d", j.Version, j.N, j.Method, j.Units)
	for _, queen := range j.Fixed {
		fmt.Fprintf(hash, " %d,%d", queen.Row, queen.Col)
	}
	for _, square := range j.Blocked {
		fmt.Fprintf(hash, " x%d,%d", square.Row, square.Col)
	}
	return fmt.Sprintf("n%d-%x", j.N, hash.Sum(nil)[:8])
}

// An order asks for one unit of a job.
type order struct {
	job
	Unit int `json:"unit"`
}

// key is where the result goes in the bucket. It also ends the order's subject.
func (o order) key() string { return o.id() + "." + strconv.Itoa(o.Unit) }

// errOtherRelease marks an order that another worker may understand.
var errOtherRelease = errors.New("it needs a later release of nqueens")

// firstMethod is the one method that workers of every release know.
const firstMethod = "cross-1"

// knownMethods are those of this release. An order of any other may obey other rules, so
// it is neither judged nor discarded.
var knownMethods = []string{firstMethod, "cross-blocked-1", "fewest-1", "join-1"}

// parseOrder checks all that can be checked without a plan.
func parseOrder(subject string, data []byte) (o order, err error) {
	errNoOrder := errors.New("it is not an order for a unit")
	var kind struct {
		Version int    `json:"version"`
		Method  string `json:"method"`
	}
	switch {
	case json.Unmarshal(data, &kind) != nil || kind.Version < 1:
		return o, errNoOrder
	case kind.Version != messageVersion || !slices.Contains(knownMethods, kind.Method):
		return o, fmt.Errorf("%w (method %.40q, version %d)", errOtherRelease, kind.Method, kind.Version)
	case len(data) > messageLimit || json.Unmarshal(data, &o) != nil:
		return o, errNoOrder
	case o.Unit < 0 || o.Unit >= o.Units || subject != subjectPrefix+o.key():
		return o, errors.New("its unit is out of range or does not match its subject")
	}
	return o, nil
}

// countOfSubject returns the id of the count that a subject of the queue belongs to.
func countOfSubject(subject string) string {
	id, _, _ := strings.Cut(strings.TrimPrefix(subject, subjectPrefix), ".")
	return id
}

// subjectsOf returns the pattern of the subjects of a count.
func subjectsOf(id string) string { return subjectPrefix + id + ".*" }

// unitOfKey returns the unit that a result or a dispute belongs to.
func unitOfKey(id, key string) (int, error) {
	return strconv.Atoi(strings.TrimSuffix(strings.TrimPrefix(key, id+"."), disputeSuffix))
}

func formatTally(t backtrack.Tally) []byte { return fmt.Appendf(nil, "%d %d", t.Solutions, t.Eighths) }

func parseTally(key string, value []byte) (t backtrack.Tally, err error) {
	if _, err := fmt.Sscanf(string(value), "%d %d", &t.Solutions, &t.Eighths); err != nil || !bytes.Equal(formatTally(t), value) {
		return t, errNotAResult(key)
	}
	return t, nil
}

func errNotAResult(key string) error {
	return fmt.Errorf("key %.80q of the bucket %s is not a result; delete the key", key, bucketName)
}

// withCure adds to the error of a wrong result how to have its unit counted again. The
// server would otherwise answer every later count with the same result.
func withCure(err error, unitKey string) error {
	if !errors.Is(err, backtrack.ErrInconsistent) {
		return err
	}
	keys := "the key " + unitKey
	if _, isConflict := errors.AsType[*enumerate.ConflictError](err); isConflict {
		keys = fmt.Sprintf("the keys %s and %s", unitKey, unitKey+disputeSuffix)
	}
	return fmt.Errorf("%w; delete %s from the bucket %s, and the unit's line from any checkpoint, and count again", err, keys, bucketName)
}
