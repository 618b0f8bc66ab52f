package memory

import (
	"fmt"
	"os"
	"runtime"

	"golang.org/x/sys/unix"
)

// resourceLimits returns the bounds that follow from ulimit -v and ulimit -d.
//
// Both limit what is mapped, not what is used, and Go maps over a gigabyte before main
// begins. The heap gets half of what is left. The other half is for new threads, and
// for the gaps in a heap that never gives addresses back.
func resourceLimits() []Limit {
	addresses, data := mappingRoom()
	return []Limit{halfOf(addresses, "ulimit -v"), halfOf(data, "ulimit -d")}
}

func halfOf(room int64, source string) Limit {
	if room == Unlimited {
		return Limit{Bytes: Unlimited}
	}
	return Limit{room / 2, source}
}

// MostThreads returns how many threads may run Go code without using up the addresses
// that ulimit -v allows. It reports false if there is no such bound.
func MostThreads() (threads int, isBounded bool) {
	if threadAddresses == 0 {
		return 0, false
	}
	addresses, _ := mappingRoom()
	if addresses == Unlimited {
		return 0, false
	}
	// They get half of what resourceLimits keeps from the heap.
	return int(max(1, addresses/4/max(1, threadAddresses))), true
}

// mappingRoom returns what the limits on the address space and on data leave, after
// all that is mapped besides the heap.
func mappingRoom() (addresses, data int64) {
	addresses, data = softLimit(unix.RLIMIT_AS), softLimit(unix.RLIMIT_DATA)
	if addresses == Unlimited && data == Unlimited {
		return addresses, data
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	left := func(limit, mapped int64) int64 {
		if limit == Unlimited {
			return Unlimited
		}
		besidesHeap := max(0, mapped-int64(stats.HeapSys))
		return max(0, limit-besidesHeap)
	}
	mappedInAll, mappedData := mapped()
	return left(addresses, mappedInAll), left(data, mappedData)
}

func softLimit(resource int) int64 {
	var limit unix.Rlimit
	if err := unix.Getrlimit(resource, &limit); err != nil {
		return Unlimited
	}
	return int64(min(limit.Cur, Unlimited))
}

// mapped returns the bytes that the process has mapped, and those that hold data. Both
// are 0 where there is no /proc.
func mapped() (inAll, data int64) {
	statm, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		return 0, 0
	}
	var skipped int64
	if _, err := fmt.Sscan(string(statm), &inAll, &skipped, &skipped, &skipped, &skipped, &data); err != nil {
		return 0, 0
	}
	page := int64(os.Getpagesize())
	return inAll * page, data * page
}
