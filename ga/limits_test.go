package ga

import "testing"

func TestTheGenerationThatReachesTheEvaluationsIsTheLast(t *testing.T) {
	for _, settings := range []string{"y=7", "y=7 ladder=true", "y=7 p=4 continue=true"} {
		var totals []uint64
		opts := options(t, "evaluations=3000 "+settings)
		opts.Observer = func(g *Generation) error {
			totals = append(totals, g.Evaluations)
			return nil
		}
		result := solve(t, 60, opts)
		if last := len(totals) - 1; result.Stop != StopEvaluations || totals[last] < 3000 || totals[last-1] >= 3000 {
			t.Errorf("%s: stopped by %s, with generations that ended at %v", settings, result.Stop, totals[last-1:])
		}
	}
}

func TestEnumerateStopsAtItsLimit(t *testing.T) {
	found, opts := newMapSet(), options(t, "")
	opts.MaxSolutions = 20
	if result := enumerate(t, 10, found, opts); result.Stop != StopLimit || result.Found < 20 || result.Found > 27 {
		t.Errorf("stopped by %s with %d solutions, want 20 to 27", result.Stop, result.Found)
	}
	if again := enumerate(t, 10, found, opts); again.Stop != StopLimit || again.Evaluations != 0 {
		t.Errorf("with enough in the set, stopped by %s after %d evaluations", again.Stop, again.Evaluations)
	}
	opts.MaxSolutions, opts.MaxClasses = 0, 9
	if result := enumerate(t, 10, found, opts); result.Stop != StopLimit || result.Classes != 9 {
		t.Errorf("stopped by %s with %d classes, want 9", result.Stop, result.Classes)
	}
}
