package parse

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation/internal/list"
)

func TestFastParserAgreesWithStrconv(t *testing.T) {
	var p fastParser
	p.init()
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 20000 {
		separator := " ,"[trial%2:][:1]
		base, fields := random.IntN(2), []string{}
		for _, col := range random.Perm(1 + random.IntN(70)) {
			fields = append(fields, strconv.Itoa(col+base))
		}
		text := []byte(strings.Join(fields, separator))
		changes := random.IntN(3)
		for range changes {
			at := random.IntN(len(text))
			text = slices.Replace(text, at, at+random.IntN(2), "0123456789 ,x\xac"[random.IntN(14)])
		}
		var want []int
		for field := range strings.SplitSeq(string(text), separator) {
			value, err := strconv.Atoi(field)
			if err != nil {
				value = bad
			}
			want = append(want, value)
		}
		got := p.parse(text, separator[0])
		if got != nil && (!slices.Equal(got, want) || !list.IsPermutation(got)) || got == nil && changes == 0 && len(fields) <= maxFastSize {
			t.Fatalf("%q: got %v", text, got)
		}
	}
}
