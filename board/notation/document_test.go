package notation_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/board/notation/internal/unwrap"
)

// Prose and code that would each be a wrong board, or bind a size, if they were read.
const (
	luringProse = "# 13-Queens\n\nA swap turns `[0, 1, 2, 3, 4]` into `[1, 0, 2, 3, 4]`.\n\n"
	luringCode  = "import sys\nN = 13\ncols = [0, 0, 0, 0, 0]\ndef solve(row):\n    return [0, 1, 2, 3]\nsolve(0)\n"
)

func quoted(text string) string {
	encoded, _ := json.Marshal(text)
	return string(encoded)
}

// A wrapping is a document around some text.
type wrapping struct {
	text      string
	fileLines []int // of each line of the inner text
}

// add appends to the document. The given number of inner lines start at that place.
func (w *wrapping) add(text string, innerLines int) {
	for range innerLines {
		w.fileLines = append(w.fileLines, 1+strings.Count(w.text, "\n"))
	}
	w.text += text
}

// notebookAround prints a text from one cell, cut into outputs at random places.
func notebookAround(text string, random *rand.Rand) (w wrapping) {
	newline := []string{"\n", "\r\n", ""}[random.IntN(3)]
	w.add([]string{`{`, `{"metadata": {"kernelspec": {}}, "nbformat": 4,`}[random.IntN(2)]+newline+`"cells": [`+newline, 0)
	w.add(`{"cell_type": "markdown", "source": `+quoted(luringProse)+`},`+newline, 0)
	w.add(`{"source": [`+quoted(luringCode)+`], "cell_type": "code", "outputs": [`+newline, 0)
	const open = `{"name": "stdout", "output_type": "stream", "text": [`
	w.add(open+newline, 0)
	for line := range strings.Lines(text) {
		cut := len(line)
		if random.IntN(8) == 0 {
			characters := []rune(line)
			cut = len(string(characters[:1+random.IntN(len(characters))]))
		}
		w.add(quoted(line[:cut]), 1)
		if cut < len(line) {
			w.add(`]},`+newline+open+quoted(line[cut:]), 0)
		}
		w.add(","+newline, 0)
	}
	w.add(`""]},`+newline+`{"data": {"image/png": "AAAA", "text/plain": ["<Figure size 13x13 with 1 Axes>"]}, "output_type": "display_data"},`, 0)
	w.add(`{"output_type": "error", "traceback": ["cols = [0, 0, 0, 0]"]}]}]}`, 0)
	return w
}

// markdownAround puts a text in a fenced block, among prose, code and commands.
func markdownAround(text string, random *rand.Rand) (w wrapping) {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	fence, margin, newline := pick("```", "```", "````", "~~~"), pick("", "", "   ", "> "), pick("\n", "\n", "\r\n")
	w.add(luringProse, 0)
	w.add(pick("", "```python\n"+luringCode+"```\n", "```\n"+luringCode+"```\n"), 0)
	w.add(pick("", "```sh\n$ ./solve --size 13x13\n```\n\nIt prints:\n"), 0)
	w.add(margin+fence+pick("", "text", "python", "c++")+newline, 0)
	for line := range strings.Lines(text) {
		w.add(margin+strings.TrimSuffix(line, "\n")+newline, 1)
	}
	w.add(margin+fence+newline+pick("", "\nNot `0 1 2 3`.\n"), 0)
	return w
}

func TestADocumentGetsTheVerdictOfItsBareText(t *testing.T) {
	files := 200
	if testing.Short() {
		files = 30
	}
	random := rand.New(rand.NewPCG(1, 2))
	eachRandomFile(files, func(whole, spoiled string, _ []board.Board) {
		for _, text := range []string{whole, spoiled} {
			want, wantSummary, wantErr := readAll(strings.NewReader(text), notation.ReadOptions{})
			for _, w := range []wrapping{notebookAround(text, random), markdownAround(text, random)} {
				got, summary, err := readAll(strings.NewReader(w.text), notation.ReadOptions{})
				isSame := func(got, want notation.Record) bool {
					return slices.Equal(got.Board, want.Board) && got.N == want.N && got.Line == w.fileLines[want.Line-1]
				}
				if (err == nil) != (wantErr == nil) || !slices.EqualFunc(got, want, isSame) {
					t.Fatalf("got %v, %v; want %v, %v; from\n%s", got, err, want, wantErr, w.text)
				}
				isSameLine := func(got, want int) bool { return got == w.fileLines[want-1] }
				if summary.Document == "" || !slices.EqualFunc(summary.FirstPassedOver, wantSummary.FirstPassedOver, isSameLine) {
					t.Fatalf("got %+v; want %+v; from\n%s", summary, wantSummary, w.text)
				}
			}
		}
	})
}

// printing returns a notebook with a cell on each line, from line 2. Each has some outputs.
func printing(cells ...string) string {
	for i, outputs := range cells {
		cells[i] = `{"cell_type": "code", "outputs": [` + outputs + `]}`
	}
	return "{\"cells\": [\n" + strings.Join(cells, ",\n") + "]}"
}

func stream(name, text string) string {
	return fmt.Sprintf(`{"name": %q, "output_type": "stream", "text": %s}`, name, quoted(text))
}

func fenced(text string) string { return "```\n" + text + "```\n" }

type documentCase struct {
	name, text string
	want       string // as [outcome] gives it, or the start of a refusal
}

func notebookCases() []documentCase {
	return []documentCase{
		{"a value", printing(`{"data": {"text/plain": ["[1, 3, 0, 2]"]}}`), "1302"},
		{"a value beside a picture", printing(`{"data": {"image/svg+xml": "", "text/plain": ["[1, 3, 0, 2]"]}}`), "1302"},
		{"angle brackets without a picture", printing(`{"data": {"text/plain": ["<Board 1 3 0 2>"]}}`), "1302"},
		{"a warning within a line", printing(stream("stdout", "1 3 ") + "," + stream("stderr", "slow\n") + "," + stream("stdout", "0 2\n")), "1302"},
		{"two cells without endings", printing(stream("stdout", "1 3 0 2"), stream("stdout", "2 0 3 1")), "1302 2031"},
		{"a progress line", printing(stream("stdout", "working\r1 3 0 2\r\n")), "1302"},
		{"a grid that lost a row", printing(stream("stdout", ".Q..\n...Q\nQ...\n..Q.\n"), stream("stdout", "..Q.\nQ...\n.Q..\n")), "1302 !3"},
		{"nbformat 3", `{"metadata": {}, "worksheets": [{"cells": [{"cell_type": "code", "input": "0 0 0 0", "outputs": [{"text": ["1 3 0 2"]}]}]}]}`, "1302"},
		{"a byte-order mark", "\ufeff" + printing(stream("stdout", "1 3 0 2")), "1302"},
		{"other JSON with cells", `{"cells": [[1, 3, 0, 2], [2, 0, 3, 1]]}`, "1302 2031"},
		{"other JSON with metadata", `{"metadata": {"by": "me"}, "solutions": [[1, 3, 0, 2]]}`, "1302"},
		{"after a comment", "// mine\n" + printing(stream("stdout", "1 3 0 2")), "refused: this holds the cells of a notebook"},
		{"in a fence", fenced(printing(stream("stdout", "1 3 0 2")) + "\n"), "refused: this holds the cells of a notebook"},
		{"never run", printing(""), "refused: no cell of the notebook has printed"},
		{"cut short", strings.TrimSuffix(printing(stream("stdout", "1 3 0 2")), "]}"), "refused: line 2: the notebook is damaged"},
		{"text that is no string", printing("", `{"text": [1, 3, 0, 2]}`), "refused: line 3: the notebook is damaged"},
		{"a refusal", printing("", "", stream("stdout", "2 8 1 4\n")), "refused: line 4: bit masks"},
	}
}

func markdownCases() []documentCase {
	const grid = ".Q..\n...Q\nQ...\n..Q.\n"
	return []documentCase{
		{"two blocks", luringProse + fenced("1 3 0 2\n") + "and\n" + fenced("2 0 1 3\n"), "1302 2013"},
		{"a block that is damage only beside another", fenced(grid) + fenced("..Q.\nQ...\n"), "1302 !8"},
		{"output below its code", "```c\nint main() {\n  int c[4] = {0,0,0,0};\n}\n\nOutput:\n1 3 0 2\n2 0 1 3\n```\n", "1302 2013"},
		{"assignments below code", fenced(luringCode + "best = [1, 3, 0, 2]\nbest = [2, 0, 1, 3]\n"), "1302 2013"},
		{"an assignment that ends the code", fenced("def f(n):\n    return n\nstart = [0, 1, 2, 3]\n") + fenced("1 3 0 2\n"), "1302"},
		{"an assignment apart from the code", fenced("def f(n):\n    return n\n\nbest = [0, 1, 2, 3]\n"), "0123"},
		{"a caption with a size", "## N = 6\n\n" + fenced("0 2 4 1 3\n"), "!4"},
		{"captions with two sizes", "## 5x5\n" + fenced("0 2 4 1 3\n") + "## 4x4\n" + fenced("1 3 0 2\n"), "02413 1302"},
		{"the longest caption", strings.Repeat("#", 34) + " N = 6\n" + fenced("0 2 4 1 3\n"), "!3"},
		{"a short sentence with a size", "It works up to N = 30.\n" + fenced("1 3 0 2\n"), "1302"},
		{"a sentence with a size", strings.Repeat("#", 35) + " N = 6\n" + fenced("0 2 4 1 3\n"), "02413"},
		{"a caption with a list", "N = 4 starts as 0 1 2 3\n" + fenced("1 3 0 2\n"), "1302"},
		{"the caption of another block", "## N = 6\n" + fenced("make\n") + fenced("1 3 0 2\n"), "1302"},
		{"indented output below code", fenced(luringCode + "  . Q . .\n  . . . Q\n  . . Q .\n  Q . . .\n"), "1320"},
		{"JSON below code", fenced(luringCode + "[\n [2, 0, 1, 3]\n]\n"), "2013"},
		{"a session", luringProse + "```python\n>>> import queens\n>>> queens.solve(4)\n[1, 3, 0, 2]\n```\n", "1302"},
		{"output that looks like code", luringProse + fenced("best = [1, 3, 0, 2]\nbest = [2, 0, 1, 3]\n"), "1302 2013"},
		{"no board in a block", "Mine: 1 3 0 2\n" + fenced("make\n"), "1302"},
		{"a board under a size that is too small", fenced("3\n0 0\n3 1 4 2\n"), "!4"},
		{"a lone number in a block", "Mine: 1 3 0 2\n" + fenced("1\n"), "1302"},
		{"boards outside, and code", "Mine: 1 3 0 2\n" + fenced(luringCode), "1302"},
		{"boards that need a flag", luringProse + fenced("% 1 3 0 2\n"), "refused: no board"},
		{"only code", fenced(luringCode), "refused: no board"},
		{"an item of a list", luringProse + "1. ```\n   1 3 0 2\n   ```\n", "1302"},
		{"fences beside the boards", luringProse + "```1 3 0 2\n2 0 3 1```\n0 1 2 3\n", "1302 2031"},
		{"a longer fence", luringProse + "````\n1 3 0 2\n```\n2 0 3 1\n````\n", "1302 2031"},
		{"a last block that is never closed", luringProse + fenced("1 3 0 2\n") + "```\n2 0 1 3\n", "1302 2013"},
		{"rules of tildes", "~~~~~\n1 3 0 2\n~~~~~\n2 0 1 3\n~~~~~\n2 0 3 1\n~~~~~\n", "1302 2013 2031"},
		{"tildes for squares", "~Q~~\n~~~Q\nQ~~~\n~~Q~\n\n~~Q~\nQ~~~\n~~~Q\n~Q~~\n", "1302 2031"},
		{"a refusal", luringProse + fenced("2 8 1 4\n"), "refused: line 6: bit masks"},
	}
}

func TestDocuments(t *testing.T) {
	for _, c := range slices.Concat(notebookCases(), markdownCases()) {
		got := outcome(c.text, notation.ReadOptions{})
		if isRefusal := strings.HasPrefix(c.want, "refused"); got != c.want && (!isRefusal || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestMatchAndStrictInDocuments(t *testing.T) {
	notebook := printing(stream("stdout", "start: 0 1 2 3\n"), stream("stdout", "best: 1 3 0 2\n"))
	markdown := "best: 2 0 3 1\n" + fenced("best: 1 3 0 2\n")
	match, strict := notation.ReadOptions{Match: "^best: (.*)"}, notation.ReadOptions{Strict: true}
	for _, c := range []struct {
		text string
		opts notation.ReadOptions
		want string
	}{
		{notebook, match, "1302"},
		{markdown, match, "2031 1302"},
		{markdown, strict, "refused: line 2: "},
		{printing(stream("stdout", "1 3 0 2\n"), stream("stdout", "Done\n")), strict, "refused: line 3: "},
		{printing(stream("stdout", "1 3 0 2\n")), strict, "1302"},
	} {
		if got := outcome(c.text, c.opts); !strings.HasPrefix(got, c.want) {
			t.Errorf("%q with %+v: got %q, want %q", c.text, c.opts, got, c.want)
		}
	}
}

func TestAFindingNamesTheFilesLineForAnotherBoard(t *testing.T) {
	const twice = "1 3 0 2\n.Q..\n...Q\nQ...\n..Q.\n\n2 0 3 1\n..Q.\nQ...\n...Q\n.Q..\n\n"
	records, _, err := readAll(strings.NewReader(luringProse+fenced(twice+twice+"1 3 0 2\n.Q..\n...Q\n..Q.\nQ...\n")), notation.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if last := records[len(records)-1]; last.Line != 31 || last.Err == nil || !strings.Contains(last.Err.Error(), "line 30") {
		t.Errorf("got %+v, want that line 31 differs from line 30", last)
	}
}

// spaces is an endless stream of them.
type spaces struct{}

func (spaces) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = ' '
	}
	return len(p), nil
}

// fenceEndingAt returns a file that is refused unless it is known for Markdown.
func fenceEndingAt(offset int) string {
	const prose, block = "2 8 1 4\n", "```\n1 3 0 2\n```"
	padding := offset - len(prose) - len(block)
	return prose + strings.Repeat("\n", padding%1000) + strings.Repeat(strings.Repeat(" ", 999)+"\n", padding/1000) + block + "\n"
}

func TestTheLimitsOfDocuments(t *testing.T) {
	if testing.Short() {
		t.Skip("reads hundreds of megabytes")
	}
	picture := strings.Repeat("A", unwrap.HeadSize)
	boards := stream("stdout", "1 3 0 2")
	nested := func(levels int) io.Reader { // the notebook itself is the first level
		levels--
		return strings.NewReader(`{"nbformat": 4, "metadata": ` + strings.Repeat("[", levels) + strings.Repeat("]", levels) + "," + printing(boards)[1:])
	}
	for _, c := range []struct {
		name    string
		file    io.Reader
		refusal string
	}{
		{"a large picture", strings.NewReader(printing(`{"data": {"image/png": "`+picture+`"}}`, boards)), ""},
		{"large widgets first", strings.NewReader(`{"metadata": {"kernelspec": {}, "widgets": "` + picture + `"},` + printing(boards)[1:]), ""},
		{"a picture in Markdown", strings.NewReader(fenced("make\n") + "![](data:" + picture + ")\n" + fenced("1 3 0 2\n")), ""},
		{"10,000 levels", nested(10_000), ""},
		{"10,001 levels", nested(10_001), "limit of 10,000 levels"},
		{"an endless notebook", io.MultiReader(strings.NewReader(`{"nbformat": 4`), spaces{}), "limit of 256 MiB"},
		{"endless Markdown", io.MultiReader(strings.NewReader(fenced("1 3 0 2\n")), spaces{}), "limit of 32 MiB"},
		{"a fence that closes at 4 MiB", strings.NewReader(fenceEndingAt(4 << 20)), ""},
		{"a fence that closes later", strings.NewReader(fenceEndingAt(4<<20 + 1)), "line 1: bit masks"},
		{"too many blocks", strings.NewReader(strings.Repeat(fenced(""), 100_001)), "limit of 100000 fenced blocks"},
	} {
		records, _, err := readAll(c.file, notation.ReadOptions{})
		if c.refusal == "" && (err != nil || len(records) != 1) {
			t.Errorf("%s: got %v, %v; want one board", c.name, records, err)
		}
		if c.refusal != "" && (!errors.Is(err, board.ErrInput) || !strings.Contains(err.Error(), c.refusal)) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.refusal)
		}
	}
}

// FuzzReadInDocuments checks that any text gets the same boards when a notebook has
// printed it, and that no wrong board passes because Markdown fences it.
func FuzzReadInDocuments(f *testing.F) {
	for _, r := range slices.Concat(listReadings(), gridReadings(), damageReadings()) {
		f.Add(r.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "") + "\n"
		isDocument := strings.ContainsAny(text, "`~") || strings.Contains(text, `"cell`) || strings.Contains(text, `"nbformat`)
		if isDocument || strings.Contains(text, "\x00") {
			t.Skip("it may be a document itself, or UTF-16")
		}
		want, _, wantErr := readAll(strings.NewReader(text), notation.ReadOptions{})
		if wantErr != nil || len(want) == 0 {
			return
		}
		got, _, err := readAll(strings.NewReader(printing(stream("stdout", text))), notation.ReadOptions{})
		if err != nil || !slices.EqualFunc(got, want, func(a, b notation.Record) bool { return slices.Equal(a.Board, b.Board) }) {
			t.Fatalf("in a notebook, %v became %v, %v", want, got, err)
		}
		_, barePasses := passes(text)
		if _, ok := passes(fenced(text)); ok && !barePasses && !strings.ContainsAny(text, "(<;:") { // which code has
			t.Fatalf("%q passes only in a fence", text)
		}
	})
}
