package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// firstWords runs a shell's line until it says something, and then interrupts it.
func firstWords(t *testing.T, line string) (said string, code int) {
	cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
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
	said, code := firstWords(t, "ulimit -v 4194304 && exec nqueens count 22 --workers 64")
	if !strings.Contains(said, " of 64 workers") || !strings.Contains(said, "ulimit -v allows") || code != exitInterrupted {
		t.Errorf("in 4 GiB of addresses: exit %d after %q", code, said)
	}
	said, code = firstWords(t, "ulimit -d 400000 && exec nqueens count 24")
	if !strings.Contains(said, "ulimit -d allows") || !strings.Contains(said, "allow more memory") || code != exitEnvironment {
		t.Errorf("in 400 MB of data: exit %d after %q", code, said)
	}
}

func TestAnAuditCanBeInterrupted(t *testing.T) {
	if testing.Short() {
		t.Skip("counts N=16")
	}
	t.Parallel()
	saved := filepath.Join(t.TempDir(), "saved")
	output(t, "", "count", "16", "--checkpoint", saved)
	// The note on memory comes just as the audit begins, and the plain kernel then needs seconds.
	said, code := firstWords(t, "exec nqueens merge --audit all --kernel plain --workers 2 --memory 3MiB "+shellWord(saved))
	if !strings.HasPrefix(said, "running 1 of 2 workers") || code != exitInterrupted {
		t.Errorf("exit %d after %q", code, said)
	}
}
