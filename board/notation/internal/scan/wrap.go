package scan

import "github.com/nqueens/nqueens/board"

// A wrapGatherer joins a list that is wrapped over lines without brackets, down
// to one number a line. It collects lines until a number repeats, and joins them
// only if they make a permutation.
type wrapGatherer struct {
	pieces []piece
	first  Finding // without its values
	last   int     // line
	values []int
	seen   numberSet
}

type piece struct{ line, length int }

// spansBlankLines is false for a column of numbers, which a blank line ends.
func (w *wrapGatherer) spansBlankLines() bool { return w.pieces[0].length > 1 }

// wrapped takes a list that may be a piece of a longer one.
func (s *Scanner) wrapped(f Finding) bool {
	w := &s.wrap
	whole := len(f.Values) >= MinSize && IsPermutation(f.Values)
	if whole || f.Kind != List || f.Enclosed || f.Declared || f.Err != nil {
		return false
	}
	if s.open == w && (f.Label != 0 || f.Line == w.last || w.pieces[0].length == 1 && len(f.Values) > 1 || !w.seen.addAll(f.Values)) {
		s.gather(nil)
	}
	if s.open != w {
		s.gather(nil)
		if !w.seen.addAll(f.Values) {
			return false
		}
		s.open, w.first = w, f
	}
	w.pieces, w.last = append(w.pieces, piece{f.Line, len(f.Values)}), f.Last
	w.values = append(w.values, f.Values...)
	return true
}

func (w *wrapGatherer) flush(s *Scanner) {
	f := w.first
	column := w.pieces[0].length == 1
	if len(w.pieces) == 1 || len(w.values) >= MinSize && (column || IsPermutation(w.values)) {
		f.Values, f.Last = w.values, w.last
		if len(w.pieces) > 1 {
			f.Weak, f.Loose = false, column
		}
		s.send(f)
	} else {
		rest := w.values
		for _, p := range w.pieces {
			f.Values, f.Line, f.Last, f.Weak = rest[:p.length], p.line, p.line, p.length < MinSize
			s.send(f)
			rest, f.Label = rest[p.length:], 0
		}
	}
	w.seen.removeAll(w.values)
	w.pieces, w.values = w.pieces[:0], w.values[:0]
}

// A numberSet holds numbers that could be rows or columns.
type numberSet []bool

func (set numberSet) has(number int) bool { return number >= 0 && number < len(set) && set[number] }

// add reports whether the number could be a row or column, and is new.
func (set *numberSet) add(number int) bool {
	if number < 0 || number > board.MaxSize || set.has(number) {
		return false
	}
	if number >= len(*set) {
		*set = append(*set, make([]bool, number+1-len(*set))...)
	}
	(*set)[number] = true
	return true
}

// addAll adds all the numbers, or none if add refuses one.
func (set *numberSet) addAll(numbers []int) bool {
	for i, number := range numbers {
		if !set.add(number) {
			set.removeAll(numbers[:i])
			return false
		}
	}
	return true
}

func (set numberSet) removeAll(numbers []int) {
	for _, number := range numbers {
		if set.has(number) {
			set[number] = false
		}
	}
}
