//go:build unix

package main

import (
	"bufio"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/nqueens/nqueens/internal/natstest"
)

// awaitSize waits until some file that matches the pattern has that many bytes.
func awaitSize(t *testing.T, pattern string, size int64) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		matches, _ := filepath.Glob(pattern)
		for _, name := range matches {
			if info, err := os.Stat(name); err == nil && info.Size() >= size {
				return
			}
		}
	}
	t.Fatalf("%s never reached %d bytes", pattern, size)
}

func (p *process) kill(t *testing.T) {
	t.Helper()
	must(t, p.Process.Kill())
	_ = p.Wait() // it may have finished first
}

// said returns what the process wrote to standard error, but for the note on a long job.
// That comes after a second, which a busy machine may need to get the job going.
func (p *process) said() string {
	if note, rest, _ := strings.Cut(p.stderr.String(), "\n"); strings.HasPrefix(note, "this is a long job") {
		return rest
	}
	return p.stderr.String()
}

func TestACountKilledAtRandomMomentsIsExact(t *testing.T) {
	t.Parallel()
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	args := []string{"count", "16", "--checkpoint", "saved", "--kernel", "portable", "--workers", "2", "--json"}
	if testing.Short() {
		args[1] = "15"
	}
	for size := int64(0); size < 9000; size += random.Int64N(2500) {
		p := newProcess(t, dir, args...).start(t)
		awaitSize(t, filepath.Join(dir, "saved"), size)
		p.kill(t)
	}
	if got := output(t, dir, args...); !strings.Contains(got, `"oeis":"match"`) || strings.Contains(got, `"units_resumed":0`) {
		t.Errorf("got %s", got)
	}
}

func TestAnInterruptNamesTheCommandThatResumes(t *testing.T) {
	t.Parallel()
	for _, sent := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if sent == syscall.SIGHUP && signal.Ignored(sent) {
			continue // the tests run under nohup
		}
		dir := t.TempDir()
		p := newProcess(t, dir, "count", "26", "--checkpoint", "it's saved").start(t)
		awaitSize(t, filepath.Join(dir, "*"), 1)
		must(t, p.Process.Signal(sent))
		want := `nqueens: interrupted; to resume, run: nqueens count 26 --checkpoint 'it'\''s saved'` + "\n"
		if p.exits(t, exitInterrupted); p.said() != want || p.stdout.Len() > 0 {
			t.Errorf("got %q and %q", &p.stdout, &p.stderr)
		}
	}
}

func TestAnInterruptedListLeavesTheOldFile(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "out.txt"), []byte("old"), 0o600))
	p := newProcess(t, dir, "list", "20", "--block", "a1", "-o", "out.txt").start(t)
	awaitSize(t, filepath.Join(dir, ".*.tmp"), 1)
	must(t, p.Process.Signal(os.Interrupt))
	p.exits(t, exitInterrupted)
	content, err := os.ReadFile(filepath.Join(dir, "out.txt"))
	if left, _ := os.ReadDir(dir); err != nil || string(content) != "old" || len(left) != 1 {
		t.Errorf("%q among %v, %v", content, left, err)
	}
}

func TestAnInterruptedEvolveKeepsItsSolutions(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"evolve", "compare"} {
		dir := t.TempDir()
		p := newProcess(t, dir, name, "20", "--seed", "1", "-p", "64", "-o", "found.txt", "--trace", "trace.csv").start(t)
		awaitSize(t, filepath.Join(dir, ".*.tmp"), 1)
		must(t, p.Process.Signal(os.Interrupt))
		if p.exits(t, exitInterrupted); p.stdout.Len() > 0 {
			t.Errorf("%s gave a verdict: %s", name, &p.stdout)
		}
		output(t, dir, "verify", "found.txt")
	}
}

func TestAListWhoseReaderStallsOrLeaves(t *testing.T) {
	t.Parallel()
	for _, leaves := range []bool{true, false} {
		p := newProcess(t, "", "list", "20")
		p.Stdout = nil
		pipe, err := p.StdoutPipe()
		must(t, err)
		p.start(t)
		_, err = bufio.NewReader(pipe).ReadString('\n')
		if must(t, err); !leaves {
			must(t, p.Process.Signal(os.Interrupt))
			p.exits(t, exitInterrupted)
			continue
		}
		must(t, pipe.Close())
		if err := p.Wait(); p.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGPIPE || p.said() != "" {
			t.Errorf("got %v and %q", err, &p.stderr)
		}
	}
}

func TestALogWhoseReaderStallsOrLeaves(t *testing.T) {
	t.Parallel()
	for _, leaves := range []bool{true, false} {
		p := newProcess(t, "", "solve", "60", "-y", "random", "-p", "2", "--log-every", "1")
		p.Stderr = nil
		pipe, err := p.StderrPipe()
		must(t, err)
		p.start(t)
		_, err = bufio.NewReader(pipe).ReadString('\n')
		if must(t, err); leaves {
			must(t, pipe.Close())
			p.exits(t, exitEnvironment)
			continue
		}
		time.Sleep(100 * time.Millisecond) // for the pipe to fill
		must(t, p.Process.Signal(os.Interrupt))
		p.exits(t, exitInterrupted)
	}
}

func TestAnInterruptEndsTheWaitForANamedPipe(t *testing.T) {
	t.Parallel()
	for line, otherEnd := range map[string]int{
		"merge pipe":      os.O_WRONLY,
		"solve -f pipe":   os.O_WRONLY,
		"verify pipe":     os.O_WRONLY,
		"list 20 -o pipe": os.O_RDONLY,
	} {
		dir := t.TempDir()
		must(t, syscall.Mkfifo(filepath.Join(dir, "pipe"), 0o600))
		p := newProcess(t, dir, strings.Fields(line)...).start(t)
		pipe, err := os.OpenFile(filepath.Join(dir, "pipe"), otherEnd, 0) // waits for the process to open it
		if must(t, err); otherEnd == os.O_RDONLY {
			_, err = pipe.Read(make([]byte, 1))
			must(t, err)
		}
		must(t, p.Process.Signal(os.Interrupt))
		time.Sleep(10 * time.Millisecond)
		_ = p.Process.Signal(os.Interrupt) // an echo, unless it has ended already
		p.exits(t, exitInterrupted)
		must(t, pipe.Close())
	}

	// Nothing ever opens this one. The board's file is made first.
	dir := t.TempDir()
	must(t, syscall.Mkfifo(filepath.Join(dir, "pipe"), 0o600))
	p := newProcess(t, dir, "solve", "8", "-o", "board", "--trace", "pipe").start(t)
	awaitSize(t, filepath.Join(dir, ".*.tmp"), 0)
	must(t, p.Process.Signal(os.Interrupt))
	p.exits(t, exitInterrupted)
}

func TestOutputToTheFileBehindStandardOutputAppends(t *testing.T) {
	name := filepath.Join(t.TempDir(), "log")
	must(t, os.WriteFile(name, []byte("old\n"), 0o600))
	log, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	p := newProcess(t, "", "list", "1", "-o", "/dev/stdout")
	p.Stdout = log
	p.start(t).exits(t, exitOK)
	must(t, log.Close())
	if content, err := os.ReadFile(name); err != nil || string(content) != "old\n0\n" {
		t.Errorf("got %q, %v", content, err)
	}
}

func TestAResultThatCannotBePrintedFails(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	p := newProcess(t, "", "count", "8")
	p.Stdout = full
	p.start(t).exits(t, exitEnvironment)
	must(t, full.Close())
}

func TestAPoolOutlivesAKilledWorkerAndSubmitter(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for a lease to run out")
	}
	t.Parallel()
	host := natstest.Start(t, func(o *server.Options) { o.Username, o.Password = "me", "secret" }).Addr().String()
	dir, url := t.TempDir(), "nats://me:secret@"+host
	count := []string{"count", "16", "--nats", url, "--checkpoint", "saved", "--json"}
	worker := newProcess(t, dir, "work", "--nats", url, "--kernel", "plain").start(t)
	submitter := newProcess(t, dir, count...).start(t)
	awaitSize(t, filepath.Join(dir, "saved"), 2000)
	worker.kill(t)
	submitter.kill(t)

	worker = newProcess(t, dir, "work", "--nats="+url).start(t)
	if got := output(t, dir, count...); !strings.Contains(got, `"total":14772512,"unique":1846955`) {
		t.Errorf("got %s", got)
	}
	must(t, worker.Process.Signal(os.Interrupt))
	if said := worker.exits(t, exitInterrupted).stderr.String(); !strings.Contains(said, "--nats=nats://CREDENTIALS@"+host) || strings.Contains(said, "secret") {
		t.Errorf("got %q", said)
	}
}
