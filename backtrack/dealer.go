package backtrack

import "slices"

// A dealer hands out units so that each worker gets neighbouring ones, between which
// a counter may keep much of its work. It is not safe for concurrent use.
type dealer struct {
	next    func() (unit int, more bool)
	stretch int     // how many units a worker takes from next at a time
	hands   [][]int // the units that wait for each worker
}

// deal returns a worker's next unit. Once next has no more, a worker without any takes
// the later half of the fullest hand, and goes through it backwards. The two then
// move towards each other, and what either takes next adjoins its own.
func (d *dealer) deal(worker int) (unit int, more bool) {
	hand := d.hands[worker]
	if len(hand) == 0 {
		for hand = nil; len(hand) < d.stretch; hand = append(hand, unit) {
			if unit, more = d.next(); !more {
				break
			}
		}
	}
	if len(hand) == 0 {
		fullest := &d.hands[0]
		for i := range d.hands {
			if len(d.hands[i]) > len(*fullest) {
				fullest = &d.hands[i]
			}
		}
		*fullest, hand = (*fullest)[:len(*fullest)/2], (*fullest)[len(*fullest)/2:]
		slices.Reverse(hand)
	}
	if len(hand) == 0 {
		return 0, false
	}
	d.hands[worker] = hand[1:]
	return hand[0], true
}
