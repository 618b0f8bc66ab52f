// Package progress keeps a line on a terminal that shows how far a job has come.
package progress

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/dustin/go-humanize"
)

const (
	delay    = time.Second // quicker jobs show nothing
	interval = 200 * time.Millisecond
	barWidth = 16
)

// A Line shows one task at a time. A nil Line shows nothing.
type Line struct {
	terminal io.Writer
	width    func() int

	mu      sync.Mutex
	timer   *time.Timer
	task    *task
	drawn   int  // the length of what is on the screen
	midLine bool // other output has left a line unfinished
	stopped bool
}

// New returns a line on a terminal that is width columns wide.
func New(terminal io.Writer, width func() int) *Line {
	l := &Line{terminal: terminal, width: width}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.timer = time.AfterFunc(delay, l.draw)
	return l
}

// Track returns a function that shows a task's progress, counted in the named
// things. A total of 0 is unknown. For a nil Line it returns nil.
func (l *Line) Track(label, things string) func(done, total int64) {
	if l == nil {
		return nil
	}
	t := &task{label: label, things: things}
	return func(done, total int64) {
		l.mu.Lock()
		defer l.mu.Unlock()
		// What a resumed job had done before must not count towards its rate.
		if l.task != t || done < t.done || total != t.total {
			t.start, t.doneAtStart = time.Now(), done
		}
		l.task, t.done, t.total = t, done, total
	}
}

// Share returns a writer to the same terminal that first clears the line.
func (l *Line) Share(w io.Writer) io.Writer {
	if l == nil {
		return w
	}
	return sharedWriter{l, w}
}

type sharedWriter struct {
	line *Line
	w    io.Writer
}

func (s sharedWriter) Write(p []byte) (int, error) {
	l := s.line
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(p) > 0 {
		l.clear()
		l.midLine = p[len(p)-1] != '\n'
	}
	return s.w.Write(p)
}

// Stop clears the line for good.
func (l *Line) Stop() {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.stopped = true
	l.timer.Stop()
	l.clear()
}

func (l *Line) draw() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.stopped {
		return
	}
	l.timer.Reset(interval)
	if l.task == nil || l.midLine {
		return
	}
	// A line that wrapped could not be cleared.
	text := l.task.describe(time.Now())
	text = text[:max(0, min(len(text), l.width()-1))]
	fmt.Fprintf(l.terminal, "\r%-*s", l.drawn, text)
	l.drawn = len(text)
}

// clear uses spaces, since not every Windows console knows escape codes.
func (l *Line) clear() {
	if l.drawn > 0 {
		// Two more cover the "^C" that a terminal echoes.
		fmt.Fprintf(l.terminal, "\r%*s\r", max(0, min(l.drawn+2, l.width()-1)), "")
		l.drawn = 0
	}
}

type task struct {
	label, things            string
	start                    time.Time
	doneAtStart, done, total int64
}

func (t *task) describe(now time.Time) string {
	elapsed := now.Sub(t.start).Seconds()
	rate := float64(t.done-t.doneAtStart) / max(elapsed, 1e-3)
	pace := fmt.Sprintf("%s %s/s", strings.ReplaceAll(humanize.SIWithDigits(rate, 1, ""), " ", ""), t.things)
	if rate < 1 {
		pace = fmt.Sprintf("%.1f %s/min", 60*rate, t.things)
	}
	if t.total <= 0 || t.done > t.total {
		return fmt.Sprintf("%s: %s %s, %s, %s so far", t.label, humanize.Comma(t.done), t.things, pace, Duration(elapsed))
	}
	if t.done == t.doneAtStart { // there is no rate yet
		return fmt.Sprintf("%s: %s of %s %s, %s so far", t.label, humanize.Comma(t.done), humanize.Comma(t.total), t.things, Duration(elapsed))
	}
	share := float64(t.done) / float64(t.total)
	return fmt.Sprintf("%s [%-*s] %d%%, %s, %s left", t.label, barWidth, strings.Repeat("=", int(share*barWidth)), int(100*share), pace,
		Duration(float64(t.total-t.done)/rate))
}

// Duration words a number of seconds, which may be far more than a
// [time.Duration] holds.
func Duration(seconds float64) string {
	const minute, hour, day, year = 60, 3600, 24 * 3600, 365.25 * 24 * 3600
	switch {
	case seconds < 2*minute:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds < 2*hour:
		return fmt.Sprintf("%.0f min", seconds/minute)
	case seconds < 3*day:
		return fmt.Sprintf("%.1f h", seconds/hour)
	case seconds < 2*year:
		return fmt.Sprintf("%.0f days", seconds/day)
	case seconds < 1e6*year:
		return humanize.CommafWithDigits(seconds/year, 0) + " years"
	default:
		return fmt.Sprintf("%.2g years", seconds/year)
	}
}
