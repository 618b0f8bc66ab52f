package ga

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/internal/spelling"
)

const maxConfigBytes = 1 << 20

// A Config is the content of a configuration file. The fields beside Settings
// are for the program around a run, and are zero where the file is silent.
type Config struct {
	Settings Settings

	Queens   int        // N_QUEENS
	LogEvery int        // SUMMARIZE_FREQ, in generations
	Fitness  DumpConfig // WRITE_FITNESS, FITNESS_DIR, MAX_FITNESS_POINTS
	Genes    DumpConfig // WRITE_GENES, GENES_DIR, MAX_GENES_POINTS
}

// A DumpConfig asks for a file with data from each generation.
type DumpConfig struct {
	Write     bool
	Dir       string
	MaxPoints int
}

// ReadConfig reads lines of "KEY value" or "KEY = value", with blank lines and
// # comments. Keys are those of [SettingsTable] and [Config], in any letter
// case. The text is UTF-8 or UTF-16, with any line ending, and at most 1 MiB.
// Errors begin with name and the line.
func ReadConfig(r io.Reader, name string) (Config, error) {
	raw, err := io.ReadAll(io.LimitReader(r, maxConfigBytes+1))
	if err != nil {
		return Config{}, fmt.Errorf("reading %s: %w", name, err)
	}
	if len(raw) > maxConfigBytes {
		return Config{}, board.InputErrorf("%s is over 1 MiB, so it is not a configuration file", name)
	}
	text, err := decode(raw)
	if err != nil || strings.ContainsRune(text, 0) {
		return Config{}, board.InputErrorf("%s is not text; save it as UTF-8", name)
	}
	var config Config
	keys := config.keys()
	type statement struct {
		line  int
		value string
	}
	stated := map[string]statement{}
	for index, line := range strings.Split(text, "\n") {
		word, value := splitLine(line)
		if word == "" && value == "" {
			continue
		}
		key, known := keys[asKey(word)]
		if !known {
			nearest, _ := spelling.Nearest(word, slices.Sorted(maps.Keys(keys)))
			return Config{}, board.InputErrorf("%s:%d: unknown key %s; the nearest is %s", name, index+1, quote(word), nearest)
		}
		if earlier, again := stated[key.meaning]; again && !strings.EqualFold(earlier.value, value) {
			return Config{}, board.InputErrorf("%s:%d: %s was given another value on line %d; remove one of them",
				name, index+1, asKey(word), earlier.line)
		}
		stated[key.meaning] = statement{index + 1, value}
		if err := key.set(asKey(word), value); err != nil {
			return Config{}, fmt.Errorf("%s:%d: %w", name, index+1, err)
		}
	}
	return config, nil
}

// decode returns a file's text with plain line endings. Bytes of legacy code
// pages, which can only matter in a folder's name, pass through.
func decode(raw []byte) (string, error) {
	var unmarked transform.Transformer = transform.Nop
	switch bytes.IndexByte(raw, 0) { // the first character is ASCII
	case 0:
		unmarked = utf.UTF16(utf.BigEndian, utf.IgnoreBOM).NewDecoder()
	case 1:
		unmarked = utf.UTF16(utf.LittleEndian, utf.IgnoreBOM).NewDecoder()
	}
	text, _, err := transform.Bytes(utf.BOMOverride(unmarked), raw)
	// Joined files have a byte-order mark in the middle, and DOS ends with ^Z.
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "").Replace(string(text)), err
}

// splitLine returns a line's key and value, without a comment or quotes.
func splitLine(line string) (key, value string) {
	line = strings.TrimSpace(line)
	end := strings.IndexFunc(line, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("=:#", r) })
	if end < 0 {
		return line, ""
	}
	key, value = line[:end], strings.TrimSpace(line[end:])
	if strings.HasPrefix(value, "=") || strings.HasPrefix(value, ":") {
		value = strings.TrimSpace(value[1:])
	}
	if strings.HasPrefix(value, `"`) || strings.HasPrefix(value, "'") {
		quoted, rest, closed := strings.Cut(value[1:], value[:1])
		if closed && withoutComment(rest) == "" {
			return key, quoted
		}
	}
	return key, withoutComment(value)
}

func withoutComment(text string) string {
	text, _, _ = strings.Cut(text, "#")
	return strings.TrimSpace(text)
}

type configKey struct {
	meaning string // the same for keys that set the same thing
	set     func(key, value string) error
}

// keys returns every key, bound to the part of c that it sets.
func (c *Config) keys() map[string]configKey {
	keys := map[string]configKey{}
	add := func(set func(key, value string) error, names ...string) {
		for _, name := range names {
			keys[name] = configKey{names[0], set}
		}
	}
	for _, setting := range SettingsTable() {
		add(func(key, value string) error { return setting.field.set(&c.Settings, key, value) }, setting.Keys...)
	}
	counts := integers(1, math.MaxInt)
	add(into(&c.Queens, integers(1, board.MaxSize)), "N_QUEENS", "QUEENS")
	add(into(&c.LogEvery, integers(0, math.MaxInt)), "SUMMARIZE_FREQ", "LOG_EVERY")
	for name, dump := range map[string]*DumpConfig{"FITNESS": &c.Fitness, "GENES": &c.Genes} {
		add(into(&dump.Write, booleans()), "WRITE_"+name)
		add(into(&dump.MaxPoints, counts), "MAX_"+name+"_POINTS")
		add(func(key, value string) error {
			if dump.Dir = value; value == "" {
				return board.InputErrorf("%s needs a path after it", key)
			}
			return nil
		}, name+"_DIR")
	}
	return keys
}

func into[T any](target *T, s syntax[T]) func(key, value string) error {
	return func(key, value string) (err error) {
		*target, err = s.read(key, value)
		return err
	}
}
