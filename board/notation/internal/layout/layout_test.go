package layout

import "testing"

func TestTheNumberOfFormsIsBounded(t *testing.T) {
	l := New(Flags{})
	for gap := range Gap(70000) {
		l.Set(Shape{Gap: gap}, Form{Role: Counters}, Look{})
	}
	if len(l.Forms) != 65536 {
		t.Errorf("got %d forms", len(l.Forms))
	}
}
