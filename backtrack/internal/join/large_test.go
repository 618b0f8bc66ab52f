package join

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/nqueens/nqueens/symmetry"
)

// These tests stand in for whole counts, where those take too long.

var plans = func() (plans [2*mostLines + 1]func() *Plan) {
	for n := range plans {
		plans[n] = sync.OnceValue(func() *Plan { return NewPlan(n) })
	}
	return plans
}()

func eachSize(t *testing.T, first int, test func(t *testing.T, p *Plan, random *rand.Rand)) {
	t.Parallel()
	for n := first; n < len(plans); n++ {
		if testing.Short() && n > 24 {
			break
		}
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			test(t, plans[n](), rand.New(rand.NewPCG(2026, uint64(n))))
		})
	}
}

func pick[T octet | set | step](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

// narrowed returns a plan of one step: that of a random unit, cut down to one
// octet of each chunk, and to so many sets of each octet.
func narrowed(p *Plan, s *share, random *rand.Rand, sets int) *Plan {
	step := pick(random, p.stepsOf(s.firstUnit+random.IntN(s.units)))
	one := func(c chunk) []chunk {
		o := pick(random, slices.DeleteFunc(slices.Clone(c), func(o octet) bool { return o.rank < step.x0.rank }))
		o.sets = o.sets[:min(sets, len(o.sets))]
		return []chunk{{o}}
	}
	x1, y0, y1 := step.chunks()
	small := &share{x0: one(chunk{*step.x0})[0], x1: one(x1), y0: one(y0), y1: one(y1), units: 1}
	small.keys = small.stepKeys(small.x1[0], small.y0[0], small.y1[0])[0]
	return &Plan{n: p.n, light: p.light, dark: p.dark, shares: []*share{small}, units: 1}
}

// evenest returns the share with the most keys, whose colours hold about equally many queens.
func evenest(p *Plan) *share {
	return slices.MaxFunc(p.shares, func(a, b *share) int { return int(a.keys/1024) - int(b.keys/1024) })
}

func TestTableEntriesMatchAPlainSearch(t *testing.T) {
	eachSize(t, 23, func(t *testing.T, p *Plan, random *rand.Rand) {
		s, sets := evenest(p), octetSize
		if p.n <= 25 {
			s = p.shares[1] // a crowded colour
		}
		if p.n > 28 {
			sets = 3
		}
		p = narrowed(p, s, random, sets)
		s = p.shares[0]
		var counters []*Counter
		for _, setup := range setups() {
			if setup.width == 2 {
				c := force(setup.counter(p), bothDense)
				countUnits(t, c)
				counters = append(counters, c)
			}
		}
		c := counters[0]
		for _, other := range counters[1:] {
			if !slices.Equal(c.stepTable.bytes, other.stepTable.bytes) || !slices.Equal(c.passTable.bytes, other.passTable.bytes) {
				t.Errorf("the tables of %T differ from the portable ones", other.dense)
			}
		}
		x0, y0, x1, y1 := s.x0[0].sets, s.y0[0][0].sets, s.x1[0][0].sets, s.y1[0][0].sets
		for range min(4, 33-p.n) {
			h, j, i, l := random.IntN(len(x0)), random.IntN(len(y0)), random.IntN(len(x1)), random.IntN(len(y1))
			k := key{x0[h], y0[j], x1[i], y1[l]}
			got := [2]uint64{uint64(c.stepTable.entry(i*octetSize+l, j*octetSize+h)), uint64(c.passTable.entry(i*octetSize+j, l*octetSize+h))}
			if want := [2]uint64{plainFillings(p.n, k, false), plainFillings(p.n, k, true)}; got != want {
				t.Errorf("%+v has entries %d, want %d", k, got, want)
			}
		}
	})
}

// Tables of bytes saturate at these sizes, so this tries the recount too.
func TestStepsMatchAPlainSearch(t *testing.T) {
	eachSize(t, 23, func(t *testing.T, p *Plan, random *rand.Rand) {
		sets := 2
		if p.n > 28 {
			sets = 1
		}
		var want uint64
		for whole := p; want == 0; {
			p = narrowed(whole, evenest(whole), random, sets)
			x0, y0, x1, y1 := &p.shares[0].x0[0], &p.shares[0].y0[0][0], &p.shares[0].x1[0][0], &p.shares[0].y1[0][0]
			for i := range len(x0.sets) * len(y0.sets) {
				for j := range len(x1.sets) * len(y1.sets) {
					k := key{x0.sets[i/len(y0.sets)], y0.sets[i%len(y0.sets)], x1.sets[j/len(y1.sets)], y1.sets[j%len(y1.sets)]}
					want += keyBlock{x0, y0, x1, y1}.weight(p.n) * plainFillings(p.n, k, false) * plainFillings(p.n, k, true)
				}
			}
		}
		for _, setup := range setups() {
			if _, got := countUnits(t, setup.counter(p)); got != want {
				t.Errorf("%v: %d solutions, want %d", setup, got, want)
			}
		}
	})
}

// weightIn returns the weight that the plan's steps give a key in all.
func weightIn(p *Plan, k key) (total uint64) {
	holding := func(octets []octet, s set) []octet {
		return slices.DeleteFunc(slices.Clone(octets), func(o octet) bool { return !slices.Contains(o.sets, s) })
	}
	for _, s := range p.shares {
		for _, x0 := range holding(s.x0, k.x0) {
			for _, y0 := range holding(slices.Concat(s.y0...), k.y0) {
				for _, x1 := range holding(slices.Concat(s.x1...), k.x1) {
					for _, y1 := range holding(slices.Concat(s.y1...), k.y1) {
						if min(y0.rank, x1.rank, y1.rank) >= x0.rank {
							total += keyBlock{&x0, &y0, &x1, &y1}.weight(p.n)
						}
					}
				}
			}
		}
	}
	return total
}

func TestTheWeightsOfAKeysImagesAddUp(t *testing.T) {
	eachSize(t, 17, func(t *testing.T, p *Plan, random *rand.Rand) {
		for range 60 {
			s := p.shares[random.IntN(len(p.shares))]
			evens, odds := slices.Concat(s.y0...), slices.Concat(s.x1...)
			// Ties between ranks, and sets that are their own twins, are rare by chance.
			near := func(octets []octet, at int) set {
				at = []int{at, at, len(octets) - 1 - at, len(octets) / 2, random.IntN(len(octets))}[random.IntN(5)]
				return pick(random, octets[max(0, min(at, len(octets)-1))].sets)
			}
			at := random.IntN(len(evens))
			lines := key{near(evens, at), near(evens, at), near(odds, at), near(odds, at)}.lines(p.n)
			images := map[key]bool{}
			var weights uint64
			for op := range symmetry.Ops {
				image := lines.image(p.n, op).key(p.n)
				if !images[image] {
					images[image], weights = true, weights+weightIn(p, image)
				}
			}
			if weights != uint64(len(images)) {
				t.Fatalf("the %d images of %+v weigh %d", len(images), lines.key(p.n), weights)
			}
		}
	})
}

func TestUnitsFollowEachOtherWithoutGapOrOverlap(t *testing.T) {
	eachSize(t, 17, func(t *testing.T, p *Plan, random *rand.Rand) {
		for _, s := range p.shares {
			var inChunks uint64
			for _, keys := range s.stepKeys(slices.Concat(s.x1...), slices.Concat(s.y0...), slices.Concat(s.y1...)) {
				inChunks += keys
			}
			first, last := p.stepsOf(s.firstUnit)[0], slices.MaxFunc(p.stepsOf(s.firstUnit+s.units-1), byStart)
			if first.start != 0 || last.start+last.keys != s.keys || inChunks != s.keys {
				t.Errorf("the units cover keys %d to %d, of %d in the share and %d in its chunks", first.start, last.start+last.keys, s.keys, inChunks)
			}
			if s.units == 1 {
				continue
			}
			unit := s.firstUnit + random.IntN(s.units-1)
			steps := slices.Concat(p.stepsOf(unit), p.stepsOf(unit+1))
			for i, step := range steps[1:] {
				if step.start != steps[i].start+steps[i].keys {
					t.Errorf("in units %d and %d, step %+v follows %+v", unit, unit+1, step, steps[i])
				}
			}
		}
	})
}

func byStart(a, b step) int { return int(int64(a.start) - int64(b.start)) }

// Checkpoints depend on what each unit holds. If this fails, keep the old plan,
// and give the new one another Method.
func TestUnitsStayTheSame(t *testing.T) {
	want := map[int]string{
		17: "15 632f508c", 18: "8 60eab732", 19: "51 1c4c8cbd", 20: "83 d5eaa447",
		21: "234 a07afb10", 22: "423 0ccb99f0", 23: "515 6d0221aa", 24: "1270 e779bc89",
		25: "5397 f009ec88", 26: "43716 58aa2929", 27: "184868 f882c14a", 28: "1502647 294d1d5a",
		29: "2097156 cb1cb12a", 30: "2097154 40d2a2cf", 31: "2097157 b5e0c095", 32: "2097154 cfd2facd",
	}
	eachSize(t, 17, func(t *testing.T, p *Plan, _ *rand.Rand) {
		hash := crc32.NewIEEE()
		for _, s := range p.shares {
			for _, step := range p.stepsOf(s.firstUnit + s.units/3) {
				x1, y0, y1 := step.chunks()
				fmt.Fprintln(hash, *step.x0, x1, y0, y1)
			}
		}
		if got := fmt.Sprintf("%d %08x", p.Units(), hash.Sum32()); got != want[p.n] {
			t.Errorf("%d: %q, want %q", p.n, got, want[p.n])
		}
	})
}

func TestKeysThatFailTheBoundHaveNoFilling(t *testing.T) {
	t.Parallel()
	random, refused := rand.New(rand.NewPCG(3, 3)), 0
	for n := 4; n <= 20; n++ {
		for k := range n/2 + 1 {
			evens, odds := octetsOf(n, even, k+n%2), octetsOf(n, odd, k)
			for range 30 {
				one := func(octets []octet) []octet { return []octet{{sets: []set{pick(random, pick(random, octets).sets)}}} }
				x0, y0, x1, y1 := one(evens), one(evens), one(odds), one(odds)
				key := key{x0[0].sets[0], y0[0].sets[0], x1[0].sets[0], y1[0].sets[0]}
				for dark, can := range map[bool]bool{false: lightColour(n).canFill(x0, y0, x1, y1), true: darkColour(n).canFill(x0, y1, x1, y0)} {
					if can || n > 14 && random.IntN(30) > 0 {
						continue
					}
					if refused++; plainFillings(n, key, dark) > 0 {
						t.Fatalf("N=%d: %+v has a filling (dark: %t)", n, key, dark)
					}
				}
			}
		}
	}
	if refused < 1000 {
		t.Errorf("the bound refused only %d keys", refused)
	}
}
