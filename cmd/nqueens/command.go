package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/nqueens/nqueens/board"
)

// A command is defined once. Parsing, help, completion and docs/commands.md all
// follow from this.
type command struct {
	name     string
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

// commands returns every command, in the order in which help shows them.
func commands(s *session) []command {
	return []command{
		listCommand(s),
		countCommand(s),
		evolveCommand(s),
		compareCommand(s),
		solveCommand(s),
		studyCommand(s),
		verifyCommand(s),
		exportCommand(s),
		mergeCommand(s),
		workCommand(s),
		completionCommand(s),
	}
}

func findCommand(all []command, name string) (command, error) {
	var names []string
	for _, c := range all {
		if c.name == name {
			return c, nil
		}
		names = append(names, c.name)
	}
	if near, ok := nearest(name, append(names, "help")); ok {
		return command{}, board.InputErrorf("unknown command %q; did you mean %s?", name, near)
	}
	return command{}, board.InputErrorf("unknown command %q; see nqueens --help", name)
}

// dispatch runs the command that the session's arguments name.
func dispatch(ctx context.Context, s *session) error {
	all := commands(s)
	if len(s.args) == 0 {
		writeOverview(s.stderr, all)
		return board.InputErrorf("name a command, as in: nqueens list 8")
	}
	name, rest := s.args[0], s.args[1:]
	switch {
	case name == "--version" || name == "-version" || name == "version":
		fmt.Fprintln(s.stdout, version())
		return nil
	case (name == "help" || isHelpFlag(name)) && (len(rest) == 0 || rest[0] == "help" || isHelpFlag(rest[0])):
		writeOverview(s.stdout, all)
		return nil
	case name == "help" || isHelpFlag(name):
		name, rest = rest[0], []string{"--help"}
	case isFlag(name):
		return misplacedFlag(name)
	}
	c, err := findCommand(all, name)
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
