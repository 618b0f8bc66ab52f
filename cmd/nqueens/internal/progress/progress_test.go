package progress

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// shown plays a job on a terminal of the given width, on a fake clock.
func shown(t *testing.T, width int, job func(*Line, *strings.Builder)) string {
	var terminal strings.Builder
	synctest.Test(t, func(*testing.T) {
		l := New(&terminal, func() int { return width })
		job(l, &terminal)
		l.Stop()
	})
	return terminal.String()
}

func TestAQuickJobShowsNothing(t *testing.T) {
	got := shown(t, 80, func(l *Line, _ *strings.Builder) {
		l.Track("count", "units")(1, 2)
		time.Sleep(delay - time.Millisecond)
	})
	if got != "" {
		t.Errorf("got %q", got)
	}
}

func TestResumedWorkDoesNotCountTowardsTheRate(t *testing.T) {
	got := shown(t, 80, func(l *Line, _ *strings.Builder) {
		report := l.Track("count", "units")
		report(490, 1000)
		report(500, 1000)
		time.Sleep(delay + time.Millisecond)
	})
	if want := "\rcount [========        ] 50%, 10 units/s, 50 s left\r"; !strings.HasPrefix(got, want) {
		t.Errorf("got %q, want it to start with %q", got, want)
	}
}

func TestOtherOutputClearsALineThatFitsTheTerminal(t *testing.T) {
	got := shown(t, 10, func(l *Line, terminal *strings.Builder) {
		l.Track("evolve", "solutions")(7, 0)
		time.Sleep(delay + time.Millisecond)
		fmt.Fprint(l.Share(terminal), "half a line")
		time.Sleep(delay)
	})
	if want := "\revolve: 7\r         \rhalf a line"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
