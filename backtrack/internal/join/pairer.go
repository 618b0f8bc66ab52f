package join

import (
	"slices"
	"sync/atomic"
)

// A workspace is the kernels and buffers that the two colours of a counter take
// turns to use.
type workspace struct {
	dense  denseKernel
	sparse sparseKernel
	stop   *atomic.Bool

	placer
	sorter
	choices []choice

	// lists[0] is the index, and lists[d] what is left of it at depth d of the trie.
	lists [basePlanes + 2]list

	sparseIndex   sparseIndex
	bundles, hits []uint32

	// An index that would pass its limit is split over several passes. Tests lower these.
	denseLimit  int // placements
	sparseLimit int // bundles
}

// A pairer pairs the placements of one colour's two quarters, in one tile.
type pairer struct {
	*colour
	*workspace

	// The rows of the stream, and the columns of the index and of the stream.
	x1, indexedY, streamedY chunk

	stream   stream
	trie     trie
	trieRank int // the trie has the records of this rank and above

	x0 *octet // the rows of the index, in the present step

	// What the bound needs: see laneCanFill.
	leastSpread int
	x0Spreads   [octetSize]int
	ySpreads    bestSpreads
}

// hasStream reports whether the stream is that of these chunks.
func (p *pairer) hasStream(x1, streamedY chunk) bool {
	return p.x1 != nil && &p.x1[0] == &x1[0] && &p.streamedY[0] == &streamedY[0]
}

// makeStream makes the stream of two chunks in the buffer, for pairing with any of
// allX0 and allY. It leaves out the choices that fail the bound with all of those.
func (p *pairer) makeStream(buffer records, x1, streamedY chunk, allX0, allY []octet) {
	p.x1, p.streamedY = x1, streamedY
	p.leastSpread = leastSpread(p.queens(allX0[0].sets[0], x1[0].sets[0]))
	rowSpreads := bestSpreadsOf(alongRows, &p.streamed, x1, &p.indexed, allX0)
	columnSpreads := bestSpreadsOf(alongColumns, &p.streamed, streamedY, &p.indexed, allY)

	p.choices, p.stream.ranks = p.choices[:0], p.stream.ranks[:0]
	for j, y := range streamedY {
		for i, x := range x1 {
			p.stream.ranks = append(p.stream.ranks, min(x.rank, y.rank))
			for a, rows := range x.sets {
				for b, columns := range y.sets {
					if rowSpreads[i][a]+columnSpreads[j][b] >= p.leastSpread {
						p.choices = append(p.choices, choice{rows, columns, uint16(p.blockOf(i, j)*blockRows + rowOf(a, b))})
					}
				}
			}
		}
	}
	slices.SortStableFunc(p.choices, func(a, b choice) int { return p.stream.rank(b.number) - p.stream.rank(a.number) })
	p.buildStream(&p.stream, buffer, &p.streamed, p.choices)
	p.trieRank = -1
}

// pairWith names the columns of the indexes to come.
func (p *pairer) pairWith(indexedY chunk) {
	p.indexedY = indexedY
	p.ySpreads = bestSpreadsOf(alongColumns, &p.indexed, indexedY, &p.streamed, p.streamedY)
}

// blockOf returns where a table has octet i of x1 and octet j of the streamed columns.
func (p *pairer) blockOf(i, j int) int { return j*len(p.x1) + i }

// blocks returns the size of the table of one dense pass.
func (p *pairer) blocks() int { return len(p.x1) * len(p.streamedY) }

// begin starts the step of x0. Symmetry lets a step leave out every set that ranks
// below x0, so the trie is cut down to the other records.
func (p *pairer) begin(x0 *octet) {
	p.x0, p.x0Spreads = x0, bestSpreadsOf(alongRows, &p.indexed, []octet{*x0}, &p.streamed, p.x1)[0]
	if rank := max(x0.rank, slices.Min(p.stream.ranks)); rank != p.trieRank && !p.stop.Load() {
		p.trieRank = rank
		p.trie.build(&p.stream, rank)
	}
}

// indexedOctets returns the numbers of the octets of indexedY that the step takes.
func (p *pairer) indexedOctets() (numbers []int) {
	for j, y := range p.indexedY {
		if y.rank >= p.x0.rank && !p.stop.Load() {
			numbers = append(numbers, j)
		}
	}
	return numbers
}

// laneCanFill reports whether there is a set x of x0 and a set y of octet j of
// indexedY, and whether they pass the bound with any choice of the stream.
func (p *pairer) laneCanFill(j, x, y int) bool {
	if x >= len(p.x0.sets) || y >= len(p.indexedY[j].sets) {
		return false
	}
	return p.x0Spreads[x]+p.ySpreads[j][y] >= p.leastSpread
}

// walk takes the index in lists[0] through the trie, sifting it on the way. At each
// group it calls visit with the values that are left, and the group's runs. A list
// with only so many marks, items that pass every sift, counts as empty.
func (p *pairer) walk(s sifter, marks int, visit func(values []uint32, runs []run)) {
	if len(p.lists[0].values) == marks {
		return
	}
	nodes := p.trie.nodes
	for at := 0; at < len(nodes) && !p.stop.Load(); {
		node := &nodes[at]
		from, to := p.lists[node.depth], &p.lists[node.depth+1]
		if needed := len(from.values) + listSlack; cap(to.values) < needed {
			*to = list{make([]uint32, needed+needed/2), make([]uint32, needed+needed/2)}
		}
		isLeaf := node.runs.length() > 0
		kept := s.sift(to.first(len(from.values)), from, node.coarse, isLeaf)
		*to = to.first(kept)
		if kept == marks {
			at = int(node.skip)
			continue
		}
		if isLeaf {
			visit(to.values, p.trie.runs[node.runs.from:node.runs.to])
		}
		at++
	}
}
