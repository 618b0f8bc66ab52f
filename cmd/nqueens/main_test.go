package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts nqueens on the PATH, so that every test runs it as a process.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"nqueens": main})
}

// TestScripts runs testdata/script. Beside testscript's own commands there are:
//
//	exits CODE ARGS...   runs nqueens, which must exit with CODE
//	refuses TEXT ARGS... the same for exit 2, one line with TEXT, and no result
//	lines COUNT FILE     checks how many lines a file, stdout or stderr has
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Condition: func(condition string) (bool, error) {
			if path, ok := strings.CutPrefix(condition, "exists:"); ok {
				_, err := os.Stat(path)
				return err == nil, nil
			}
			return false, fmt.Errorf("unknown condition %q", condition)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) { scriptExits(ts, args[0], args[1:]) },
			"refuses": func(ts *testscript.TestScript, _ bool, args []string) {
				scriptExits(ts, "2", args[1:])
				message := ts.ReadFile("stderr")
				if !strings.Contains(message, args[0]) || strings.Count(message, "\n") != 1 || ts.ReadFile("stdout") != "" {
					ts.Fatalf("want only one line, on standard error, with %q", args[0])
				}
			},
			"lines": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := strconv.Itoa(strings.Count(ts.ReadFile(args[1]), "\n")); got != args[0] {
					ts.Fatalf("%s has %s lines, want %s", args[1], got, args[0])
				}
			},
		},
	})
}

func scriptExits(ts *testscript.TestScript, want string, args []string) {
	if got := strconv.Itoa(exitCode(ts.Exec("nqueens", args...))); got != want {
		ts.Fatalf("exit %s, want %s", got, want)
	}
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -2
	}
	return 0
}

// A process is a run of nqueens, for tests that a script cannot express.
type process struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

func newProcess(t *testing.T, dir string, args ...string) *process {
	p := &process{Cmd: exec.CommandContext(t.Context(), "nqueens", args...)}
	p.Dir, p.Stdout, p.Stderr = dir, &p.stdout, &p.stderr
	return p
}

func (p *process) start(t *testing.T) *process {
	t.Helper()
	must(t, p.Start())
	return p
}

// exits waits for the process, which must end with the given code.
func (p *process) exits(t *testing.T, want int) *process {
	t.Helper()
	if got := exitCode(p.Wait()); got != want {
		t.Fatalf("%v: exit %d, want %d\n%s", p.Args, got, want, &p.stderr)
	}
	return p
}

// output runs nqueens in dir, which must succeed, and returns what it printed.
func output(t *testing.T, dir string, args ...string) string {
	t.Helper()
	return newProcess(t, dir, args...).start(t).exits(t, exitOK).stdout.String()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
