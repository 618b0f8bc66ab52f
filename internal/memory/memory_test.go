package memory

import (
	"testing"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

func TestTheTightestLimitThatIsKnownHolds(t *testing.T) {
	absent := func() (uint64, error) { return 0, memlimit.ErrNoCgroup }
	machine := physicalLimit("the machine", memlimit.Limit(64<<30))
	for _, c := range []struct {
		cgroup memlimit.Provider
		want   Limit
	}{
		{memlimit.Limit(8 << 30), Limit{7 << 30, "the cgroup"}},
		{memlimit.Limit(128 << 30), Limit{56 << 30, "the machine"}},
		{memlimit.Limit(1<<64 - 1), Limit{56 << 30, "the machine"}},
		{absent, Limit{56 << 30, "the machine"}},
	} {
		if got := tightest([]Limit{machine, physicalLimit("the cgroup", c.cgroup)}); got != c.want {
			t.Errorf("got %v, want %v", got, c.want)
		}
	}
}
