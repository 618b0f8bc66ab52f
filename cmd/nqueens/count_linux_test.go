package main

import (
	"bufio"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// firstWords runs nqueens under a ulimit until it says something, and then interrupts it.
func firstWords(t *testing.T, ulimit, args string) (said string, code int) {
	cmd := exec.CommandContext(t.Context(), "sh", "-c", "ulimit "+ulimit+" && exec nqueens "+args)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=2")
	pipe, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	said, _ = bufio.NewReader(pipe).ReadString('\n')
	if !strings.HasPrefix(said, "nqueens: ") {
		must(t, cmd.Process.Signal(os.Interrupt))
	}
	return said, exitCode(cmd.Wait())
}

func TestACountFitsItsWorkersToUlimit(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector and emulators map more than these limits allow")
	}
	t.Parallel()
	said, code := firstWords(t, "-v 4194304", "count 22 --workers 64")
	if !strings.Contains(said, " of 64 workers") || !strings.Contains(said, "ulimit -v allows") || code != exitInterrupted {
		t.Errorf("in 4 GiB of addresses: exit %d after %q", code, said)
	}
	said, code = firstWords(t, "-d 400000", "count 24")
	if !strings.Contains(said, "ulimit -d allows") || !strings.Contains(said, "allow more memory") || code != exitEnvironment {
		t.Errorf("in 400 MB of data: exit %d after %q", code, said)
	}
}
