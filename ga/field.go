package ga

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
)

// A field reads and writes one member of [Settings] as text.
type field struct {
	choices []string
	set     func(s *Settings, name, text string) error
	text    func(s *Settings) (text string, isSet bool)
	copy    func(to, from *Settings)
}

// A syntax reads one kind of value.
type syntax[T any] struct {
	wanted string // completes "must be ..."
	parse  func(text string) (value T, ok bool)
}

// read parses the value of the setting or key with the given name.
func (s syntax[T]) read(name, text string) (T, error) {
	value, ok := s.parse(strings.ToLower(strings.TrimSpace(text)))
	if !ok {
		return value, board.InputErrorf("%s must be %s, not %s", name, s.wanted, quote(text))
	}
	return value, nil
}

// newField makes the field for a member whose zero value means unset.
func newField[T comparable](s syntax[T], format func(T) string, member func(*Settings) *T) field {
	return field{
		set: func(settings *Settings, name, text string) error {
			value, err := s.read(name, text)
			if err == nil {
				*member(settings) = value
			}
			return err
		},
		text: func(settings *Settings) (string, bool) {
			var unset T
			if value := *member(settings); value != unset {
				return format(value), true
			}
			return "", false
		},
		copy: func(to, from *Settings) { *member(to) = *member(from) },
	}
}

// pointerField makes the field for a member that is nil when unset.
func pointerField[T any](s syntax[T], format func(T) string, member func(*Settings) **T) field {
	parse := func(text string) (*T, bool) {
		value, ok := s.parse(text)
		return &value, ok
	}
	return newField(syntax[*T]{s.wanted, parse}, func(value *T) string { return format(*value) }, member)
}

func booleans() syntax[bool] {
	return syntax[bool]{"true or false", func(text string) (value, ok bool) {
		value = slices.Contains([]string{"true", "yes", "on", "1"}, text)
		return value, value || slices.Contains([]string{"false", "no", "off", "0"}, text)
	}}
}

func integers(least, most int) syntax[int] {
	wanted := fmt.Sprintf("a whole number from %d to %d", least, most)
	if most == math.MaxInt {
		wanted = fmt.Sprintf("a whole number of %d or more", least)
	}
	return syntax[int]{wanted, func(text string) (int, bool) {
		value, err := strconv.Atoi(text)
		return value, err == nil && value >= least && value <= most
	}}
}

func boolean(member func(*Settings) **bool) field {
	return pointerField(booleans(), strconv.FormatBool, member)
}

func integer(least, most int, member func(*Settings) **int) field {
	return pointerField(integers(least, most), strconv.Itoa, member)
}

// countOr makes the field for a count, or a word that stands for a special value.
func countOr(words []part[int], member func(*Settings) **int) field {
	counts := integers(1, math.MaxInt)
	parse := func(text string) (int, bool) {
		if slices.Contains(names(words), text) {
			return named(words, text), true
		}
		return counts.parse(text)
	}
	format := func(value int) string {
		if i := slices.IndexFunc(words, func(word part[int]) bool { return word.value == value }); i >= 0 {
			return words[i].name
		}
		return strconv.Itoa(value)
	}
	return pointerField(syntax[int]{strings.Join(names(words), ", ") + " or " + counts.wanted, parse}, format, member)
}

func seed(member func(*Settings) **uint64) field {
	parse := func(text string) (uint64, bool) {
		value, err := strconv.ParseUint(text, 10, 64)
		return value, err == nil
	}
	format := func(value uint64) string { return strconv.FormatUint(value, 10) }
	return pointerField(syntax[uint64]{"a whole number from 0 to 2^64-1", parse}, format, member)
}

func number(least, most float64, bounds string, member func(*Settings) **float64) field {
	parse := func(text string) (float64, bool) {
		value, err := strconv.ParseFloat(text, 64)
		// NaN fails both comparisons.
		return value, err == nil && !strings.ContainsAny(text, "x_") && value >= least && value <= most
	}
	format := func(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }
	return pointerField(syntax[float64]{"a number " + bounds + ", such as 0.5", parse}, format, member)
}

func share(member func(*Settings) **float64) field { return number(0, 1, "from 0 to 1", member) }

// A part is an operator or a strategy, with the name that chooses it.
type part[T any] struct {
	name  string
	value T
}

// named returns the part with a name that has been checked.
func named[T any](parts []part[T], name string) T {
	return parts[slices.IndexFunc(parts, func(p part[T]) bool { return p.name == name })].value
}

func names[T any](parts []part[T]) (names []string) {
	for _, p := range parts {
		names = append(names, p.name)
	}
	return names
}

func choice[T any](parts []part[T], member func(*Settings) *string) field {
	choices := names(parts)
	parse := func(text string) (string, bool) { return text, slices.Contains(choices, text) }
	f := newField(syntax[string]{"one of " + strings.Join(choices, ", "), parse}, strings.Clone, member)
	f.choices = choices
	return f
}

// maxQuoted is how much of a user's text an error repeats.
const maxQuoted = 40

func quote(text string) string {
	if len(text) > maxQuoted {
		text = text[:maxQuoted] + "..."
	}
	return strconv.Quote(text)
}
