package cluster

import (
	"errors"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

func bytesOfAWorker(t *testing.T, plan *backtrack.Plan) int64 {
	fit, err := plan.Fit("", 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	return fit.Each
}

func TestACrewSeatsOnlyTheWorkersThatFit(t *testing.T) {
	plan, err := backtrack.Options{}.Plan(19)
	if err != nil {
		t.Fatal(err)
	}
	c := newCrew(WorkOptions{Workers: 8, Memory: 3 * bytesOfAWorker(t, plan), Options: Options{Notify: func(string) {}}})
	var seats []*seat
	for range 8 {
		s, err := c.sit(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		seats = append(seats, s)
	}
	for i, s := range seats {
		if i == 7 {
			seats[0].leave()
		}
		if hasRoom, err := s.makeRoom("n19", plan); err != nil || hasRoom != (i < 3 || i == 7) {
			t.Errorf("worker %d: got %t, %v", i, hasRoom, err)
		}
	}
}

func TestFewerWorkersCountInLittleMemory(t *testing.T) {
	r := newRig(t)
	var said log
	r.work(WorkOptions{Memory: bytesOfAWorker(t, r.plan), Options: Options{Notify: said.add}})
	if r.countExactly(nil); said.count("running 1 of 2 workers") != 1 {
		t.Errorf("got %q", said.notices)
	}
}

func TestAWorkerLeavesAUnitThatDoesNotFit(t *testing.T) {
	r := newRig(t)
	large, err := backtrack.Options{}.Plan(22)
	r.must(err)
	r.queue(order{jobOf(large), 0})
	for _, memory := range []int64{1 << 10, bytesOfAWorker(t, r.plan)} { // too little for any count, and for this one
		units, err := r.work(WorkOptions{Memory: memory})()
		if units != 0 || !errors.Is(err, board.ErrInput) || !strings.Contains(err.Error(), "allow more memory") || r.queued() != 1 {
			t.Errorf("in %d bytes: %d units, %v; %d queued", memory, units, err, r.queued())
		}
	}
}
