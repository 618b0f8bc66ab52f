package main

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/nqueens/nqueens/enumerate"
)

// awaitMatch waits until a file matches the pattern.
func awaitMatch(t *testing.T, pattern string) {
	t.Helper()
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(time.Millisecond) {
		if matches, _ := filepath.Glob(pattern); len(matches) > 0 {
			return
		}
	}
	t.Fatalf("%s never appeared", pattern)
}

func TestKilledListLeavesAStoreThatARerunCompletes(t *testing.T) {
	if testing.Short() {
		t.Skip("fills a store of N=14 several times")
	}
	dir, random := t.TempDir(), rand.New(rand.NewPCG(5, 6))
	fill := []string{"list", "14", "--store", "store", "--memory", "1KiB"}
	verify := func() (verdict enumerate.SizeVerdict) {
		must(t, json.Unmarshal([]byte(output(t, dir, "verify", "store", "--json")), &verdict))
		return verdict
	}
	var held uint64
	for range 5 {
		job := newProcess(t, dir, fill...).start(t)
		awaitMatch(t, filepath.Join(dir, "store", "NQUEENS"))
		time.Sleep(time.Duration(random.IntN(150)) * time.Millisecond)
		_, _ = job.Process.Kill(), job.Wait() // it may have finished
		now := verify().Distinct
		if now < held {
			t.Fatalf("the store went from %d boards to %d", held, now)
		}
		held = now
	}
	output(t, dir, fill...)
	if verdict := verify(); !verdict.Complete || !strings.Contains(output(t, dir, "list", "14", "--json"), verdict.Digest.String()) {
		t.Errorf("got %+v", verdict)
	}
}

func TestInterruptedVerifyRemovesItsTemporaryStore(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	dir, temp := t.TempDir(), t.TempDir()
	job := newProcess(t, dir, "verify", "eleven.nqs", "-", "--memory", "1KiB")
	output(t, dir, "list", "11", "-o", "eleven.nqs")
	job.Env = append(os.Environ(), "TMPDIR="+temp)
	_, err := job.StdinPipe() // it stays open and silent
	must(t, err)
	job.start(t)
	awaitMatch(t, filepath.Join(temp, "nqueens-*"))
	must(t, job.Process.Signal(os.Interrupt))
	job.exits(t, exitInterrupted)
	if left, _ := os.ReadDir(temp); len(left) > 0 || job.stdout.Len() > 0 {
		t.Errorf("it left %v, and printed %q", left, &job.stdout)
	}
}
