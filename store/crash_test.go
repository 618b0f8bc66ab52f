package store

import (
	"bufio"
	"cmp"
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/nqueens/nqueens/board"
)

const (
	crashSize   = 9
	crashDirEnv = "NQUEENS_TEST_CRASH_DIR"
)

// TestMain lets the test binary stand in for a job that fills a store.
func TestMain(m *testing.M) {
	if dir := os.Getenv(crashDirEnv); dir == "" {
		os.Exit(runInMemory(m))
	} else if err := fillStore(dir); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// runInMemory runs the tests on a file system in memory, if there is one. They
// sync thousands of files, which only a power cut could tell from not syncing.
// Benchmarks keep the disk.
func runInMemory(m *testing.M) int {
	if flag.Parse(); flag.Lookup("test.bench").Value.String() != "" {
		return m.Run()
	}
	if dir, err := os.MkdirTemp("/dev/shm", "nqueens-test-"); err == nil {
		defer func() { _ = os.RemoveAll(dir) }() // the tests remove what they put there
		_ = os.Setenv("TMPDIR", dir)             // or they keep the disk
	}
	return m.Run()
}

// fillStore adds each solution in order, and prints how many are saved.
func fillStore(dir string) error {
	ctx := context.Background()
	fmt.Println(0)
	s, err := Open(ctx, crashSize, Options{Dir: dir})
	if err != nil {
		return err
	}
	s.pool.limits.tables = cramped.tables
	for i, b := range solutions(crashSize) {
		switch err = s.Add(b); {
		case err == nil && i%128 == 127:
			err = s.Save(ctx)
		case err == nil && i%32 == 31:
			err = s.Flush()
		}
		if err != nil {
			return err
		}
		if i%32 == 31 {
			fmt.Println(i + 1)
		}
	}
	return s.Close()
}

// fillUntilKilled runs fillStore in a process that it kills after the given
// number of reports and a pause. It returns the last report.
func fillUntilKilled(t *testing.T, dir string, reports int, pause time.Duration) (saved int) {
	job := exec.Command(os.Args[0])
	job.Env, job.Stderr = append(os.Environ(), crashDirEnv+"="+dir), os.Stderr
	out, err := job.StdoutPipe()
	must(t, cmp.Or(err, job.Start()))
	killed := false
	for lines := bufio.NewScanner(out); lines.Scan(); reports-- {
		saved, err = strconv.Atoi(lines.Text())
		if must(t, err); reports == 0 {
			time.Sleep(pause)
			killed = job.Process.Kill() == nil
		}
	}
	if err := job.Wait(); err != nil && !killed {
		t.Fatal(err)
	}
	return saved
}

func TestKillAtRandomMoments(t *testing.T) {
	stores := 4
	if testing.Short() {
		stores = 1
	}
	boards, random := solutions(crashSize), rand.New(rand.NewPCG(3, 4))
	for range stores {
		dir, saved := t.TempDir(), 0
		for kill := range 4 {
			pause := time.Duration(random.IntN(15_000)) * time.Microsecond
			// Every other crash is left for the next job to recover from.
			if saved = max(saved, fillUntilKilled(t, dir, random.IntN(4*kill+1), pause)); saved == 0 || kill%2 == 0 {
				continue
			}
			s, err := OpenReadOnly(t.Context(), Options{Dir: dir})
			must(t, err)
			held := 0
			must(t, s.Sorted(t.Context(), Members, func(b board.Board) error {
				if slices.Equal(b, boards[held]) {
					held++
				}
				return nil
			}))
			if must(t, s.Close()); held < saved {
				t.Fatalf("%d boards were reported saved, but board %d is lost", saved, held)
			}
		}
		fillUntilKilled(t, dir, -1, 0)
		modelOf(boards...).check(t, open(t, crashSize, Options{Dir: dir}), Members)
	}
}
