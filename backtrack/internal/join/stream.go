package join

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	basePlanes = 32  // one for each fine diagonal
	mostPlanes = 256 // a byte names one
	mostParts  = 4   // the planes that a record names

	// A placement of so few queens has few fine diagonals, and needs one part fewer.
	fewQueens = 4

	// lookAhead is how far past its last record a kernel may read the table rows.
	lookAhead = 32
)

// A stream holds the placements of many choices as records, sorted into groups. Within
// a group the ranks of the records fall, so a step that leaves out the low ranks takes
// a prefix of each group.
//
// A record does not list its fine diagonals. They are cut into three or four parts, and
// the record names a plane for each part. Planes 0 to 31, the base planes, are those of
// single diagonals. The plane of several diagonals is made by a recipe, once for a whole
// run of records. Say that a part has the diagonals 3, 7 and 9. One recipe makes plane
// 32 as 3 AND 7, the next makes plane 33 as 32 AND 9, and the record names plane 33.
type stream struct {
	records
	parts  int
	runs   []run
	groups []group
	ranks  []int // of each block of table rows: the lower of its two octets
}

// rank returns the rank of the records of a table row.
func (s *stream) rank(tableRow uint16) int { return s.ranks[tableRow/blockRows] }

// records are the bulk of a stream.
type records struct {
	planes    [][mostParts]uint8 // of each record
	tableRows []uint16           // of each record
	recipes   []recipe
}

// newRecords returns no records, with room for so many. A stream that needs more gets
// memory of its own.
func newRecords(count int) records {
	return records{make([][mostParts]uint8, 0, count), make([]uint16, 0, count+lookAhead), make([]recipe, 0, usualRecipes(count))}
}

// usualRecipes returns how many recipes so many records seldom exceed.
func usualRecipes(records int) int { return records * 2 / 3 }

// after returns the part of the buffer that is left after the records. The two streams of a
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

// A run is as many records of a group as can share one set of planes. A new run
// starts when the plane numbers are used up.
type run struct{ records, recipes span }

// A group is the records that take the same coarse diagonals.
type group struct {
	coarse        uint32
	records, runs span
}

// buildStream makes the stream of these choices in the buffer.
func (w *workspace) buildStream(s *stream, buffer records, q *quarter, choices []choice) {
	w.startSorting()
	for i := 0; i < len(choices) && !w.stop.Load(); i++ {
		w.count(w.place(q, choices[i].rows, choices[i].columns))
	}
	s.records = records{
		planes:    slices.Grow(buffer.planes, w.counted)[:w.counted],
		tableRows: slices.Grow(buffer.tableRows, w.counted+lookAhead)[:w.counted],
		recipes:   buffer.recipes,
	}
	s.groups = slices.Grow(s.groups[:0], w.byCoarse.used)
	s.runs = slices.Grow(s.runs[:0], 2*w.byCoarse.used)

	var next int32
	for _, coarse := range w.sortedCoarse() {
		count := w.setStart(coarse, next)
		s.groups = append(s.groups, group{coarse: coarse, records: span{next, next + count}})
		next += count
	}

	// Until namePlanes, a record's four bytes hold its fine diagonals.
	for i := 0; i < len(choices) && !w.stop.Load(); i++ {
		placements := w.again(i, q, choices[i])
		for j, at := range w.takeDestinations(placements) {
			binary.LittleEndian.PutUint32(s.planes[at][:], placements[j].fine())
			s.tableRows[at] = choices[i].number
		}
	}

	s.parts = mostParts
	if len(choices) > 0 && q.toFill(alongRows, choices[0].rows).size() <= fewQueens {
		s.parts--
	}
	for i := 0; i < len(s.groups) && !w.stop.Load(); i++ {
		s.namePlanes(&s.groups[i])
	}
}

// namePlanes replaces the fine diagonals in the group's records by the names of
// planes, and cuts the group into runs.
func (s *stream) namePlanes(g *group) {
	// All records of a group have equally many fine diagonals. Short parts go to the
	// ends of the word, where the diagonals vary most, to keep the recipes few.
	var lengths [mostParts]int
	fineCount := bits.OnesCount32(binary.LittleEndian.Uint32(s.planes[g.records.from][:]))
	for i := range fineCount {
		lengths[(i+1)%s.parts]++
	}
	g.runs.from = int32(len(s.runs))
	var made [mostPlanes][basePlanes]uint8 // the AND of a plane and a diagonal, or 0 if the run has none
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
