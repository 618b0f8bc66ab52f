package atomicfile

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checkFolder(t *testing.T, name, want string, entries int) {
	t.Helper()
	got, err := os.ReadFile(name)
	must(t, err)
	listing, err := os.ReadDir(filepath.Dir(name))
	must(t, err)
	if string(got) != want || len(listing) != entries {
		t.Errorf("%q among %v; want %q among %d entries", got, listing, want, entries)
	}
}

func start(t *testing.T, name string) *File {
	t.Helper()
	f, err := Create(name)
	must(t, err)
	_, err = f.Write([]byte("new"))
	must(t, err)
	return f
}

func TestTheOldFileStaysUntilCommit(t *testing.T) {
	name := filepath.Join(t.TempDir(), "out")
	must(t, os.WriteFile(name, []byte("old"), 0o600))
	f := start(t, name)
	checkFolder(t, name, "old", 2)
	f.Discard()
	checkFolder(t, name, "old", 1)

	f = start(t, name)
	must(t, f.Commit())
	f.Discard()
	checkFolder(t, name, "new", 1)
}

func TestLinksAndPermissionsSurvive(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links and modes")
	}
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	must(t, os.Symlink("target", link))
	must(t, start(t, link).Commit())
	must(t, os.Chmod(target, 0o662))
	must(t, start(t, link).Commit())
	checkFolder(t, target, "new", 2)
	info, err := os.Lstat(target)
	must(t, err)
	if _, err := os.Readlink(link); err != nil || info.Mode() != 0o662 {
		t.Errorf("link: %v; mode %v", err, info.Mode())
	}
}

func TestCopyingInGivesTheNewContentWhateverTheLengths(t *testing.T) {
	for _, old := range []string{"", "o", "old", "older and longer"} {
		name := filepath.Join(t.TempDir(), "out")
		must(t, os.WriteFile(name, []byte(old), 0o600))
		f := start(t, name)
		f.inPlace = true
		checkFolder(t, name, old, 2)
		must(t, f.Commit())
		checkFolder(t, name, "new", 1)
	}
}
