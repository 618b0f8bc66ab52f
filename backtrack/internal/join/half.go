package join

import (
	"math"
	"slices"
	"sync/atomic"
)

// mostIndexed bounds the lists of a pass. An index with more placements takes
// several passes, each with some of its lanes.
const mostIndexed = 1 << 18

// A workshop is what the two colours of a counter share.
type workshop struct {
	engine
	placer
	sorter
	keys         []streamKey
	stop         *atomic.Bool
	lists        [basePlanes + 2]list // by depth in the trie; the first is the index
	indexedLimit int
}

// A half counts the fillings of one colour in a tile.
type half struct {
	*colour
	*workshop
	x1, indexedY, streamedY chunk

	stream stream
	trie   trie
	cut    int // the rank from which the trie takes the stream

	x0          *octet
	leastSpread int
	x0Reach     [octetSize]int
	yReach      reach
}

// isFor reports whether the stream is that of these chunks.
func (h *half) isFor(x1, streamedY chunk) bool {
	return h.x1 != nil && &h.x1[0] == &x1[0] && &h.streamedY[0] == &streamedY[0]
}

// makeStream makes the stream of two chunks in the room, for pairing with any of
// allX0 and allY. It leaves out the keys that no partner can complete.
func (h *half) makeStream(room records, x1, streamedY chunk, allX0, allY []octet) {
	h.x1, h.streamedY = x1, streamedY
	h.leastSpread = leastSpread(h.queens(allX0[0].sets[0], x1[0].sets[0]))
	rowReach := reachOf(alongRows, &h.streamed, x1, &h.indexed, allX0)
	columnReach := reachOf(alongColumns, &h.streamed, streamedY, &h.indexed, allY)

	h.keys, h.stream.ranks = h.keys[:0], h.stream.ranks[:0]
	for j, y := range streamedY {
		for i, x := range x1 {
			h.stream.ranks = append(h.stream.ranks, min(x.rank, y.rank))
			for a, rows := range x.sets {
				for b, columns := range y.sets {
					if rowReach[i][a]+columnReach[j][b] >= h.leastSpread {
						h.keys = append(h.keys, streamKey{rows, columns, uint16(h.blockOf(i, j)*blockRows + a*octetSize + b)})
					}
				}
			}
		}
	}
	slices.SortStableFunc(h.keys, func(a, b streamKey) int { return h.stream.rank(b.tableRow) - h.stream.rank(a.tableRow) })
	h.buildStream(&h.stream, room, &h.streamed, h.keys)
	h.cut = -1
}

// pairWith names the columns of the indexes to come.
func (h *half) pairWith(indexedY chunk) {
	h.indexedY, h.yReach = indexedY, reachOf(alongColumns, &h.indexed, indexedY, &h.streamed, h.streamedY)
}

// blockOf returns where the table has octet i of x1 and octet j of the streamed columns.
func (h *half) blockOf(i, j int) int { return j*len(h.x1) + i }

func (h *half) blocks() int { return len(h.x1) * len(h.streamedY) }

// begin starts the step of x0.
func (h *half) begin(x0 *octet) {
	h.x0, h.x0Reach = x0, reachOf(alongRows, &h.indexed, []octet{*x0}, &h.streamed, h.x1)[0]
	if cut := max(x0.rank, slices.Min(h.stream.ranks)); cut != h.cut && !h.stop.Load() {
		h.cut = cut
		h.trie.build(&h.stream, cut)
	}
}

// passes returns the octets of the indexed columns that the step takes.
func (h *half) passes() (numbers []int) {
	for j, y := range h.indexedY {
		if y.rank >= h.x0.rank && !h.stop.Load() {
			numbers = append(numbers, j)
		}
	}
	return numbers
}

// fill makes the table of x0 and octet j of the indexed columns. It leaves alone
// the blocks that rank below x0.
func (h *half) fill(j int, t table) {
	for i, rank := range h.stream.ranks {
		if rank >= h.x0.rank {
			t.clearBlock(i)
		}
	}
	for lane := 0; lane < lanes && len(h.trie.nodes) > 0 && !h.stop.Load(); {
		lane = h.index(j, lane)
		h.pass(t)
	}
}

// index lists the placements of the lanes from the first, and returns the lane
// at which it ran out of room.
func (h *half) index(j, first int) (end int) {
	index, columns := list{h.lists[0].coarse[:0], h.lists[0].free[:0]}, h.indexedY[j].sets
	end = first
	for lane := range lanes {
		if x, y := lane%octetSize, lane/octetSize; lane == end && len(index.free)-lane < h.indexedLimit {
			end++
			if x < len(h.x0.sets) && y < len(columns) && h.x0Reach[x]+h.yReach[j][y] >= h.leastSpread {
				for _, taken := range h.place(&h.indexed, h.x0.sets[x], columns[y]) {
					index = list{append(index.coarse, taken.coarse()), append(index.free, ^taken.fine())}
				}
			}
		}
		index = list{append(index.coarse, 0), append(index.free, 0)}
	}
	length := len(index.free)
	for range listSlack {
		index = list{append(index.coarse, math.MaxUint32), append(index.free, 0)}
	}
	h.lists[0] = index.first(length)
	return end
}

func (l list) first(count int) list { return list{l.coarse[:count], l.free[:count]} }

func (h *half) pass(t table) {
	nodes := h.trie.nodes
	for at := 0; at < len(nodes) && !h.stop.Load(); {
		node := &nodes[at]
		from, to := h.lists[node.depth], &h.lists[node.depth+1]
		if room := len(from.free) + listSlack; cap(to.free) < room {
			*to = list{make([]uint32, room+room/2), make([]uint32, room+room/2)}
		}
		isLeaf := node.runs.length() > 0
		kept := h.sift(to.first(len(from.free)), from, node.coarse, isLeaf)
		*to = to.first(kept)
		switch {
		case kept == lanes: // only the marks are left
			at = int(node.skip)
			continue
		case isLeaf:
			h.pair(to.free, &h.stream, h.trie.runs[node.runs.from:node.runs.to], t)
		}
		at++
	}
}
