package join

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	basePlanes = 32  // one for each fine diagonal
	mostPlanes = 256 // a byte names one
	mostParts  = 4

	// mostKept placements are kept from the first listing of a stream for the second.
	mostKept = 1 << 20

	// lookAhead is how far past its last record a kernel may read the table rows.
	lookAhead = 32
)

// A streamKey is one pair of sets of a stream.
type streamKey struct {
	rows, columns set
	tableRow      uint16
}

// A stream holds the placements of many keys as records, sorted into groups. In
// a group they follow the order of their keys, whose ranks fall.
//
// The fine diagonals of a record are cut into three or four parts, and the record
// names a plane for each. The plane of several diagonals is the AND of two earlier
// planes, made once for a whole run of records.
type stream struct {
	records
	parts  int
	runs   []run
	groups []group
	ranks  []int // of each block of table rows: the lower of its two octets
}

func (s *stream) rank(tableRow uint16) int { return s.ranks[tableRow/blockRows] }

// records are the bulk of a stream.
type records struct {
	planes    [][mostParts]uint8 // of each record
	tableRows []uint16           // of each record
	recipes   []recipe
}

// newRoom returns no records, with room for so many. A stream that needs more gets
// memory of its own.
func newRoom(count int) records {
	return records{make([][mostParts]uint8, 0, count), make([]uint16, 0, count+lookAhead), make([]recipe, 0, count*2/3)}
}

// after returns the room that is left after the records. The two streams of a
// tile share one, since each is large only when the other is small.
func (r records) after() records {
	return records{r.planes[len(r.planes):], r.tableRows[len(r.tableRows):], r.recipes[len(r.recipes):]}
}

// A recipe makes the next plane from an earlier one and that of a diagonal.
type recipe struct {
	plane, diagonal uint8
	tableRow        uint16 // of the first record that needs it
}

// A span is a range of indexes.
type span struct{ from, to int32 }

func (s span) length() int { return int(s.to - s.from) }

// A run is as many records of a group as share one set of planes.
type run struct{ records, recipes span }

// A group is the records that take the same coarse diagonals.
type group struct {
	coarse        uint32
	records, runs span
}

// A sorter is what it takes to build a stream.
type sorter struct {
	byCoarse groupIndex
	kept     []diagonals
	keptEnds []int // of each key
}

// buildStream makes the stream of these keys in the room. It lists their placements
// twice, first to count them, since keeping them all would double its memory.
func (w *workshop) buildStream(s *stream, room records, c *class, keys []streamKey) {
	count := w.countGroups(c, keys)
	s.groups, s.runs = slices.Grow(s.groups[:0], w.byCoarse.used), slices.Grow(s.runs[:0], 2*w.byCoarse.used)
	for _, slot := range w.byCoarse.slots {
		if slot.value != 0 {
			s.groups = append(s.groups, group{coarse: slot.coarse})
		}
	}
	s.records = records{slices.Grow(room.planes, count)[:count], slices.Grow(room.tableRows, count+lookAhead)[:count], room.recipes}

	// The count in each slot becomes the place of the group's next record, from 1.
	slices.SortFunc(s.groups, func(a, b group) int { return cmp.Compare(a.coarse, b.coarse) })
	var next int32
	for i := range s.groups {
		slot := w.byCoarse.find(s.groups[i].coarse)
		s.groups[i].records = span{next, next + slot.value}
		next, slot.value = next+slot.value, next+1
	}
	for i := 0; i < len(keys) && !w.stop.Load(); i++ {
		if i+1 < len(w.keptEnds) {
			s.scatter(w.kept[w.keptEnds[i]:w.keptEnds[i+1]], keys[i].tableRow, &w.byCoarse)
		} else {
			s.scatter(w.place(c, keys[i].rows, keys[i].columns), keys[i].tableRow, &w.byCoarse)
		}
	}

	s.parts = mostParts
	if len(keys) > 0 && (keys[0].rows^c.others[alongRows]).size() <= 4 {
		s.parts--
	}
	for i := 0; i < len(s.groups) && !w.stop.Load(); i++ {
		s.namePlanes(&s.groups[i])
	}
}

// countGroups notes the size of each group, and returns the number of records.
func (w *workshop) countGroups(c *class, keys []streamKey) (count int) {
	w.byCoarse.clear()
	w.kept, w.keptEnds = w.kept[:0], append(w.keptEnds[:0], 0)
	for i := 0; i < len(keys) && !w.stop.Load(); i++ {
		placements := w.place(c, keys[i].rows, keys[i].columns)
		if count += len(placements); count <= cap(w.kept) {
			w.kept, w.keptEnds = append(w.kept, placements...), append(w.keptEnds, count)
		}
		for _, taken := range placements {
			slot := w.byCoarse.find(taken.coarse())
			if slot.value == 0 {
				slot = w.byCoarse.add(taken.coarse())
			}
			slot.value++
		}
	}
	return count
}

// scatter makes records of one key's placements, with their fine diagonals in
// place of the planes.
func (s *stream) scatter(placements []diagonals, tableRow uint16, byCoarse *groupIndex) {
	for _, taken := range placements {
		slot := byCoarse.find(taken.coarse())
		binary.LittleEndian.PutUint32(s.planes[slot.value-1][:], taken.fine())
		s.tableRows[slot.value-1] = tableRow
		slot.value++
	}
}

// namePlanes replaces the fine diagonals in the group's records by the names of
// planes, and cuts the group into runs.
func (s *stream) namePlanes(g *group) {
	// All records of a group have equally many. Short parts go to the ends of the
	// word, where the diagonals vary most.
	var lengths [mostParts]int
	fineCount := bits.OnesCount32(binary.LittleEndian.Uint32(s.planes[g.records.from][:]))
	for i := range fineCount {
		lengths[(i+1)%s.parts]++
	}
	g.runs.from = int32(len(s.runs))
	var made [mostPlanes][basePlanes]uint8
	for at := g.records.from; at < g.records.to; {
		r := run{span{at, at}, span{from: int32(len(s.recipes))}}
		for next := basePlanes; at < g.records.to && next+fineCount <= mostPlanes; at++ {
			record := &s.planes[at]
			fine := binary.LittleEndian.Uint32(record[:])
			for part, length := range &lengths {
				plane := uint8(spare)
				if length > 0 {
					plane, fine = uint8(bits.TrailingZeros32(fine)), fine&(fine-1)
				}
				for ; length > 1; length-- {
					diagonal := uint8(bits.TrailingZeros32(fine)) % basePlanes
					if made[plane][diagonal] == 0 {
						made[plane][diagonal] = uint8(next)
						s.recipes = append(s.recipes, recipe{plane, diagonal, s.tableRows[at]})
						next++
					}
					plane, fine = made[plane][diagonal], fine&(fine-1)
				}
				record[part] = plane
			}
		}
		r.records.to, r.recipes.to = at, int32(len(s.recipes))
		s.runs = append(s.runs, r)
		for _, recipe := range s.recipes[r.recipes.from:] {
			made[recipe.plane][recipe.diagonal] = 0
		}
	}
	g.runs.to = int32(len(s.runs))
}
