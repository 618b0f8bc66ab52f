package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const nobody = 65534

// limited returns a process that runs under the shell's ulimit or umask.
func limited(t *testing.T, dir, setting string, args ...string) *process {
	p := newProcess(t, dir, args...)
	p.Path, p.Args = "/bin/sh", append([]string{"sh", "-c", setting + `; exec nqueens "$@"`, "sh"}, args...)
	return p
}

// mount skips the test unless it may mount.
func mount(t *testing.T, source, target, kind string, flags uintptr, options string) {
	t.Helper()
	if err := syscall.Mount(source, target, kind, flags, options); err != nil {
		t.Skipf("cannot mount: %v", err)
	}
	t.Cleanup(func() { must(t, syscall.Unmount(target, syscall.MNT_DETACH)) })
}

func smallDisk(t *testing.T, options string) string {
	dir := t.TempDir()
	mount(t, "tmpfs", dir, "tmpfs", 0, options)
	return dir
}

// sharedFolder returns a folder that every user can enter, with the program in
// it. It skips the test unless that may act as another user.
func sharedFolder(t *testing.T) string {
	if os.Getuid() != 0 {
		t.Skip("only root can act as another user")
	}
	dir := t.TempDir()
	must(t, os.Chmod(filepath.Dir(dir), 0o755))
	must(t, os.Chmod(dir, 0o755))
	path, err := exec.LookPath("nqueens")
	must(t, err)
	program, err := os.ReadFile(path)
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "nqueens"), program, 0o755))
	return dir
}

func asNobody(t *testing.T, dir string, args ...string) *process {
	p := newProcess(t, dir, args...)
	p.Path, p.SysProcAttr = filepath.Join(dir, "nqueens"), &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	return p
}

func (p *process) failsInOneLine(t *testing.T, cause string) {
	t.Helper()
	if said := p.start(t).exits(t, exitEnvironment).stderr.String(); strings.Count(said, "\n") != 1 || strings.Count(said, cause) != 1 {
		t.Errorf("%v: got %q, want one line with %q", p.Args, said, cause)
	}
}

func TestAStoreNeedsFewOpenFiles(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	limited(t, dir, "ulimit -n 15", "list", "15", "--store", "s", "--workers", "1", "--memory", "1MiB").start(t).exits(t, exitOK)
	limited(t, dir, "ulimit -n 15", "verify", "s", "--complete").start(t).exits(t, exitOK)
}

func TestAFailingDiskEndsAStoreInOneLine(t *testing.T) {
	t.Parallel()
	list := []string{"list", "14", "--store", "s", "--workers", "1", "--memory", "1MiB"}
	for _, options := range []string{"size=400k", "nr_inodes=4", "nr_inodes=5", "nr_inodes=6", "nr_inodes=7", "nr_inodes=8"} {
		t.Run(options, func(t *testing.T) {
			dir := smallDisk(t, options)
			newProcess(t, dir, list...).failsInOneLine(t, "no space left")
			// A reader needs no room, and the writer goes on once there is some.
			output(t, dir, "verify", "s")
			must(t, syscall.Mount("tmpfs", dir, "tmpfs", syscall.MS_REMOUNT, "size=2m,nr_inodes=20"))
			output(t, dir, list...)
			output(t, dir, "verify", "s", "--complete")
		})
	}
	// Like a quota, this limit does not show in the free space.
	dir := t.TempDir()
	limited(t, dir, "ulimit -f 64", list...).failsInOneLine(t, "file too large")
	output(t, dir, "verify", "s")
}

func TestAKilledListGoesOnAndStoresNothingTwice(t *testing.T) {
	t.Parallel()
	dir, list := t.TempDir(), []string{"list", "15", "--store", "s", "--memory", "1MiB", "--json"}
	for _, table := range []string{"000002.sst", "000005.sst", "000009.sst"} {
		p := newProcess(t, dir, list...).start(t)
		awaitSize(t, filepath.Join(dir, "s", "badger", "1", table), 0)
		p.kill(t)
	}
	if got, want := output(t, dir, list...), output(t, dir, "list", "15", "--json"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	output(t, dir, "verify", "s", "--complete")
	var size int64
	must(t, filepath.Walk(filepath.Join(dir, "s"), func(_ string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			size += info.Size()
		}
		return err
	}))
	const classes, recordBytes = 285_053, 13
	if size > classes*recordBytes*11/10 {
		t.Errorf("%d bytes for %d classes", size, classes)
	}
}

func TestAFullTemporaryStoreIsRemoved(t *testing.T) {
	t.Parallel()
	dir, temp := t.TempDir(), smallDisk(t, "size=100k")
	output(t, dir, "list", "12", "-o", "all.txt")
	p := newProcess(t, dir, "verify", "all.txt", "--memory", "1KiB")
	p.Env = append(os.Environ(), "TMPDIR="+temp)
	p.failsInOneLine(t, "no space left")
	if left, err := os.ReadDir(temp); err != nil || len(left) > 0 {
		t.Errorf("%v are left, %v", left, err)
	}
}

func TestAStoreFollowsTheUmask(t *testing.T) {
	t.Parallel()
	for _, umask := range []fs.FileMode{0o002, 0o027} {
		dir := t.TempDir()
		limited(t, dir, fmt.Sprintf("umask %03o", umask), "list", "8", "--store", "s").start(t).exits(t, exitOK)
		must(t, filepath.Walk(filepath.Join(dir, "s"), func(path string, info fs.FileInfo, err error) error {
			if err == nil && info.Mode()&0o666 != 0o666&^umask {
				t.Errorf("under umask %03o, %s is %v", umask, path, info.Mode())
			}
			return err
		}))
	}
}

// It is not parallel, since a process that starts while the program is being
// copied would keep the copy busy.
func TestFilesAmongSeveralUsers(t *testing.T) {
	dir := sharedFolder(t)
	limited(t, dir, "umask 022", "list", "8", "--store", "s").start(t).exits(t, exitOK)
	asNobody(t, dir, "verify", "s", "--complete").start(t).exits(t, exitOK)

	want := output(t, dir, "list", "6")
	for name, c := range map[string]struct {
		owner  int
		folder fs.FileMode
		writer func(*testing.T, string, ...string) *process
	}{
		"root over a user's":    {nobody, 0o755, newProcess},
		"a user over another's": {1, 0o777, asNobody},
		"in a sticky folder":    {0, 0o777 | fs.ModeSticky, asNobody},
		"in a read-only folder": {nobody, 0o755, asNobody},
	} {
		folder := filepath.Join(dir, name)
		out := filepath.Join(folder, "out.txt")
		must(t, os.Mkdir(folder, 0))
		must(t, os.Chmod(folder, c.folder))
		must(t, os.WriteFile(out, []byte(strings.Repeat("old ", 100)), 0))
		must(t, os.Chmod(out, 0o666))
		must(t, os.Chown(out, c.owner, 2))
		p := c.writer(t, dir, "list", "6", "-o", out)
		p.Env = append(os.Environ(), "TMPDIR=/tmp")
		p.start(t).exits(t, exitOK)
		got, err := os.ReadFile(out)
		must(t, err)
		var stat syscall.Stat_t
		must(t, syscall.Stat(out, &stat))
		if left, _ := os.ReadDir(folder); string(got) != want || int(stat.Uid) != c.owner || stat.Gid != 2 || stat.Mode&0o777 != 0o666 || len(left) != 1 {
			t.Errorf("%s: %q, of %d:%d with mode %o, among %v", name, got, stat.Uid, stat.Gid, stat.Mode, left)
		}
	}
}

func TestAMountedFileIsWrittenInPlaceOrLeftWhole(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	out, behind := filepath.Join(dir, "out.txt"), filepath.Join(smallDisk(t, "size=8k"), "behind")
	must(t, os.WriteFile(out, nil, 0o666))
	must(t, os.WriteFile(behind, []byte("old"), 0o666))
	mount(t, behind, out, "", syscall.MS_BIND, "")
	output(t, dir, "list", "6", "-o", out)
	newProcess(t, dir, "list", "10", "-o", out).failsInOneLine(t, "no space left")
	got, err := os.ReadFile(behind)
	if left, _ := os.ReadDir(dir); err != nil || string(got) != output(t, dir, "list", "6") || len(left) != 1 {
		t.Errorf("%q among %v, %v", got, left, err)
	}
}
