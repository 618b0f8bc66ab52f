package layout

// A Notation is a way to say where the queens stand.
type Notation uint8

// The notations. Those up to DIMACS show every square, and so show the board's size.
// Where two find equally many solutions in the same text, the earlier has it. String and Flag
// list them in this order.
const (
	Grid      Notation = iota // . Q . .
	Bits                      // 0100000110000010
	FEN                       // 1Q2/3Q/Q3/2Q1
	DIMACS                    // -1 2 -3 -4 ...
	Pairs                     // (0,1) (1,3) (2,0) (3,2)
	Algebraic                 // b4 d3 a2 c1
	Numbers                   // 1 3 0 2
	Digits                    // 2413
	Notations                 // their number
)

func (n Notation) String() string {
	return [...]string{"grid", "bits", "fen", "SAT model", "pairs", "algebraic", "numbers", "digit strings"}[n]
}

// Flag returns the name that --from has for the notation.
func (n Notation) Flag() string {
	return [...]string{"grid", "bits", "fen", "dimacs", "pairs", "algebraic", "text", "digits"}[n]
}

// HasBase reports whether the notation may count from 0 or from 1.
func (n Notation) HasBase() bool { return n == Pairs || n == Numbers || n == Digits }

// A Base is the number of the first row or column.
type Base uint8

// The bases.
const (
	Unknown Base = iota
	From0
	From1
	Bases // their number
)

// First returns 1 for From1, and otherwise 0.
func (b Base) First() int {
	if b == From1 {
		return 1
	}
	return 0
}
