package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/internal/spelling"
)

// A command is defined once. Parsing, help, completion and docs/commands.md all
// follow from this.
type command struct {
	name     string // from its definition
	args     string // as the usage line shows them
	arity    arity
	summary  string
	details  string // paragraphs, which help wraps
	examples []example
	options  []option
	run      func(ctx context.Context, args []string) error
}

type example struct{ line, purpose string }

// An arity is the least and the most arguments that a command takes.
type arity struct{ least, most int }

var (
	noArgs      = arity{0, 0}
	oneArg      = arity{1, 1}
	optionalArg = arity{0, 1}
	someArgs    = arity{1, math.MaxInt}
)

// A definition builds a command on demand, since building them all takes a
// large share of a short run.
type definition struct {
	name   string
	define func(*session) command
}

// definitions are in the order in which help shows them.
func definitions() []definition {
	return []definition{
		{"list", listCommand},
		{"count", countCommand},
		{"show", showCommand},
		{"evolve", evolveCommand},
		{"compare", compareCommand},
		{"solve", solveCommand},
		{"study", studyCommand},
		{"verify", verifyCommand},
		{"export", exportCommand},
		{"merge", mergeCommand},
		{"work", workCommand},
		{"completion", completionCommand},
	}
}

func (d definition) build(s *session) command {
	c := d.define(s)
	c.name = d.name
	return c
}

func commands(s *session) (all []command) {
	for _, d := range definitions() {
		all = append(all, d.build(s))
	}
	return all
}

func findCommand(s *session, name string) (command, error) {
	var names []string
	for _, d := range definitions() {
		if d.name == name {
			return d.build(s), nil
		}
		names = append(names, d.name)
	}
	if near, ok := spelling.Nearest(name, append(names, "help")); ok {
		return command{}, board.InputErrorf("unknown command %q; did you mean %s?", name, near)
	}
	return command{}, board.InputErrorf("unknown command %q; see nqueens --help", name)
}

// dispatch runs the command that the session's arguments name.
func dispatch(ctx context.Context, s *session) error {
	if len(s.args) == 0 {
		writeOverview(s.stderr, commands(s))
		return board.InputErrorf("name a command, as in: nqueens list 8")
	}
	err := runNamed(ctx, s)
	if errors.Is(err, board.ErrInput) {
		return withMeantCommand(s, err)
	}
	return err
}

func runNamed(ctx context.Context, s *session) error {
	name, rest := s.args[0], s.args[1:]
	switch {
	case name == "--version" || name == "-version" || name == "version":
		fmt.Fprintln(s.stdout, version())
		return nil
	case (name == "help" || isHelpFlag(name)) && (len(rest) == 0 || rest[0] == "help" || isHelpFlag(rest[0])):
		writeOverview(s.stdout, commands(s))
		return nil
	case name == "help" || isHelpFlag(name):
		name, rest = rest[0], []string{"--help"}
	case isFlag(name):
		return misplacedFlag(name)
	}
	c, err := findCommand(s, name)
	if err != nil {
		return err
	}
	line, err := c.sortWords(rest)
	if line.help {
		c.writeHelp(s.stdout)
		return nil
	}
	if err != nil {
		return err
	}
	s.flags = line.flags
	return c.app().RunContext(ctx, slices.Concat([]string{c.name}, line.flags, []string{"--"}, line.args))
}

// app returns the command for urfave/cli to run, with everything that would
// print or exit turned off.
func (c command) app() *cli.App {
	app := &cli.App{
		Name: c.name, HideHelp: true, HideHelpCommand: true, HideVersion: true, DisableSliceFlagSeparator: true,
		Writer: io.Discard, ErrWriter: io.Discard,
		ExitErrHandler: func(*cli.Context, error) {},
		OnUsageError:   func(_ *cli.Context, err error, _ bool) error { return board.InputErrorf("%w", err) },
		Action:         func(call *cli.Context) error { return c.run(call.Context, call.Args().Slice()) },
	}
	for _, o := range c.options {
		app.Flags = append(app.Flags, o.flag())
	}
	return app
}
