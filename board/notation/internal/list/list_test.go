package list

import "testing"

func TestEachSideOfEachQuestion(t *testing.T) {
	for name, c := range map[string]struct{ yes, no bool }{
		"IsMost":        {IsMost(3, 5), IsMost(2, 4)},
		"IsHalfOrMore":  {IsHalfOrMore(2, 4), IsHalfOrMore(2, 5)},
		"Steps up":      {Steps([]int{4, 5, 6}), Steps([]int{4, 6, 8})},
		"Steps down":    {Steps([]int{6, 5, 4}), Steps([]int{6, 5, 6})},
		"NeverRises":    {NeverRises([]int{3, 3, 0}), NeverRises([]int{3, 0, 1})},
		"IsPermutation": {IsPermutation([]int{2, 3, 1}), IsPermutation([]int{0, 3, 1})},
		"Within":        {Within([]int{0, 4}, 4), Within([]int{0, 5}, 4)},
		"Distinct":      {Distinct([]int{200, 200, 0}, 200) == 2, Distinct([]int{-1, 201}, 200) > 0},
	} {
		if !c.yes || c.no {
			t.Errorf("%s: got %v and %v", name, c.yes, c.no)
		}
	}
}
