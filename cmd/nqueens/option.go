package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/nqueens/nqueens/board"
)

// An option is a flag of a command.
type option struct {
	name, short string
	value       string // the placeholder for its value; a switch has none
	help        string
	group       string   // the heading under which help shows it
	choices     []string // for help and completion; set does the checking

	// set takes each value given, in order. A switch's value is "true" unless
	// the user wrote another after "=".
	set func(value string) error
}

// The placeholders whose values complete as paths.
const (
	fileValue   = "FILE"
	dirValue    = "DIR"
	sourceValue = "SOURCE"
)

// grouped puts options under a heading.
func grouped(heading string, options ...option) []option {
	for i := range options {
		options[i].group = heading
	}
	return options
}

// flag returns the option for urfave/cli. Every flag is one of strings, because
// its number flags read 010 as 8 and give errors that name no fix.
func (o option) flag() cli.Flag {
	return &cli.StringSliceFlag{Name: o.name, KeepSpace: true, Action: func(_ *cli.Context, values []string) error {
		for _, value := range values {
			if err := o.set(value); err != nil && strings.HasPrefix(err.Error(), o.name+" ") {
				return fmt.Errorf("--%w", err)
			} else if err != nil {
				return fmt.Errorf("--%s: %w", o.name, err)
			}
		}
		return nil
	}}
}

// into returns an option's set function that stores what parse returns.
func into[T any](target *T, parse func(string) (T, error)) func(string) error {
	return func(value string) (err error) {
		*target, err = parse(value)
		return err
	}
}

func setText(target *string) func(string) error {
	return into(target, func(value string) (string, error) { return value, nil })
}

func setSwitch(target *bool) func(string) error {
	return into(target, func(value string) (bool, error) {
		on, err := strconv.ParseBool(value)
		if err != nil {
			return false, board.InputErrorf("%q is neither true nor false", value)
		}
		return on, nil
	})
}

func setNumber[T int | uint64](target *T, least, most int) func(string) error {
	return into(target, func(value string) (T, error) {
		number, err := parseNumber(value, least, most)
		return T(number), err
	})
}

func parseNumber(text string, least, most int) (int, error) {
	number, err := strconv.Atoi(strings.TrimSpace(text))
	if err == nil && number >= least && number <= most {
		return number, nil
	}
	if most == unbounded {
		return 0, board.InputErrorf("%q is not a whole number of %d or more", text, least)
	}
	return 0, board.InputErrorf("%q is not a whole number from %d to %d", text, least, most)
}

func names[T ~string](values []T) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = string(value)
	}
	return texts
}
