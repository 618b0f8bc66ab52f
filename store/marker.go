package store

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/cespare/xxhash/v2"

	"github.com/nqueens/nqueens/board"
)

const (
	markerName    = "NQUEENS"
	markerMagic   = "nqueens store "
	formatVersion = 1
)

// A marker says what a store holds. It lives outside badger's files, which can
// lose data without a word. Its file has three lines: the magic and version, the
// marker as JSON, and the XXH64 of those two.
type marker struct {
	N          int    `json:"n"`
	Tally      *tally `json:"tally,omitempty"`      // nil while runs may repeat each other uncounted
	Generation int    `json:"generation,omitempty"` // names the folder of the runs
	Runs       []run  `json:"runs,omitempty"`

	Bookmarks []*bookmark `json:"bookmarks,omitempty"`
}

// holdsOneList reports whether some feed has brought every board in the store.
func (m marker) holdsOneList() bool {
	return m.Tally != nil && slices.ContainsFunc(m.Bookmarks, func(b *bookmark) bool { return b.Boards == m.Tally.Boards })
}

func (m marker) encode() ([]byte, error) {
	body, err := json.Marshal(m)
	if err != nil {
		return nil, err
	}
	return sealMarker(body), nil
}

// sealMarker puts the first line and the checksum around the JSON.
func sealMarker(body []byte) []byte {
	text := fmt.Appendf(nil, "%s%d\n%s\n", markerMagic, formatVersion, body)
	return fmt.Appendf(text, "%016x\n", xxhash.Sum64(text))
}

func decodeMarker(store string, text []byte) (m marker, err error) {
	head, rest, _ := bytes.Cut(text, []byte("\n"))
	if digits, ok := bytes.CutPrefix(head, []byte(markerMagic)); ok {
		if version, err := strconv.Atoi(string(digits)); err == nil && version > formatVersion {
			return m, fmt.Errorf("the store %s has format version %d, and this program reads up to %d; use a newer nqueens", store, version, formatVersion)
		}
	}
	body, _, _ := bytes.Cut(rest, []byte("\n"))
	if !bytes.Equal(text, sealMarker(body)) {
		return m, damaged(store, "%s fails its checksum", markerName)
	}
	if json.Unmarshal(body, &m) != nil || !m.makesSense() {
		return m, damaged(store, "%s makes no sense", markerName)
	}
	return m, nil
}

// makesSense reports whether the marker's numbers are safe to act on.
func (m marker) makesSense() bool {
	if m.N < 1 || m.N > board.MaxSize {
		return false
	}
	// A writer removes every generation but the one that is named.
	if m.Generation < 0 || m.Generation == 0 && len(m.Runs) > 0 {
		return false
	}
	seen := map[uint64]bool{}
	for _, r := range m.Runs {
		if r.ID >= maxSerial || seen[r.ID] {
			return false
		}
		seen[r.ID] = true
	}
	for _, b := range m.Bookmarks {
		if b == nil || len(b.Last) != 0 && len(b.Last) != board.KeyLen(m.N) {
			return false
		}
	}
	return true
}
