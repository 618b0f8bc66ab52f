package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/nqueens/nqueens/board"
)

// The scripts are static, since urfave/cli's own completion can run the command
// that is being typed.
func completionCommand(s *session) command {
	return command{
		args: strings.Join(shells(), "|"), arity: oneArg,
		summary: "Print a completion script for a shell",
		details: "Load the script from your shell's start-up file. For zsh, that comes after compinit.",
		examples: []example{
			{"source <(nqueens completion bash)", "in ~/.bashrc"},
			{"source <(nqueens completion zsh)", "in ~/.zshrc"},
			{"nqueens completion fish | source", "in ~/.config/fish/config.fish"},
		},
		run: func(_ context.Context, args []string) error {
			switch args[0] {
			case "bash":
				writeBashCompletion(s.stdout, commands(s))
			case "zsh":
				writeZshCompletion(s.stdout, commands(s))
			case "fish":
				writeFishCompletion(s.stdout, commands(s))
			default:
				return board.InputErrorf("there is no completion for %q; choose from %s", args[0], strings.Join(shells(), ", "))
			}
			return nil
		},
	}
}

func shells() []string { return []string{"bash", "zsh", "fish"} }

// An offer is what completes a value or an argument: words, paths or nothing.
type offer struct {
	words string
	paths bool
}

func (o option) offer() offer {
	return offer{strings.Join(o.choices, " "), o.value == fileValue || o.value == dirValue || o.value == sourceValue}
}

func (c command) offer() offer {
	if c.name == "completion" {
		return offer{words: strings.Join(shells(), " ")}
	}
	return offer{paths: c.arity == someArgs}
}

func (o option) spellings() []string {
	if o.short == "" {
		return []string{"--" + o.name}
	}
	return []string{"--" + o.name, "-" + o.short}
}

func (o offer) bash() string {
	if o.paths {
		return "compopt -o default 2>/dev/null"
	}
	return fmt.Sprintf("words=%q", o.words)
}

func writeBashCompletion(w io.Writer, all []command) {
	fmt.Fprint(w, "_nqueens() {\n  local word=${COMP_WORDS[COMP_CWORD]} words=\n",
		"  case $COMP_CWORD:${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD-1]}:$word in\n")
	var commandNames []string
	for _, c := range all {
		commandNames = append(commandNames, c.name)
	}
	fmt.Fprintf(w, "    1:*|2:help:*) words=\"%s help --help --version\" ;;\n", strings.Join(commandNames, " "))
	for _, c := range all {
		flags := "--help"
		for _, o := range c.options {
			if flags += " --" + o.name; o.value != "" {
				fmt.Fprintf(w, "    *:%s:%s:*) %s ;;\n", c.name, strings.Join(o.spellings(), ":*|*:"+c.name+":"), o.offer().bash())
			}
		}
		fmt.Fprintf(w, "    *:%s:*:-*) words=%q ;;\n    *:%[1]s:*) %[3]s ;;\n", c.name, flags, c.offer().bash())
	}
	fmt.Fprint(w, "  esac\n  COMPREPLY=($(compgen -W \"$words\" -- \"$word\"))\n}\ncomplete -F _nqueens nqueens\n")
}

func (o offer) zsh() string {
	if o.paths {
		return "_files"
	}
	return "(" + o.words + ")"
}

func writeZshCompletion(w io.Writer, all []command) {
	escape := strings.NewReplacer("[", `\[`, "]", `\]`, ":", `\:`).Replace
	fmt.Fprint(w, "#compdef nqueens\n_nqueens() {\n  local -a names=(\n")
	for _, c := range all {
		fmt.Fprintf(w, "    %s\n", shellWord(c.name+":"+c.summary))
	}
	fmt.Fprint(w, "  )\n  if (( CURRENT == 2 )); then _describe command names; return; fi\n",
		"  shift words; (( CURRENT-- ))\n  case $words[1] in\n    help) _describe command names ;;\n")
	for _, c := range all {
		fmt.Fprintf(w, "    %s) _arguments '--help[describe this command]' \\\n", c.name)
		for _, o := range c.options {
			spec := "[" + escape(o.help) + "]"
			if o.value != "" {
				spec += ":" + o.value + ":" + o.offer().zsh()
			}
			for _, spelling := range o.spellings() {
				fmt.Fprintf(w, "      %s \\\n", shellWord("*"+spelling+spec))
			}
		}
		fmt.Fprintf(w, "      %s ;;\n", shellWord("*:argument:"+c.offer().zsh()))
	}
	fmt.Fprint(w, "  esac\n}\nif [[ $funcstack[1] == _nqueens ]]; then _nqueens \"$@\"; else compdef _nqueens nqueens; fi\n")
}

func (o offer) fish() string {
	if o.paths {
		return "-F"
	}
	return "-f -a " + shellWord(o.words)
}

func writeFishCompletion(w io.Writer, all []command) {
	fmt.Fprint(w, "complete -c nqueens -f -l help -d 'Describe a command'\ncomplete -c nqueens -n __fish_use_subcommand -l version\n")
	for _, c := range all {
		within := fmt.Sprintf("complete -c nqueens -n '__fish_seen_subcommand_from %s'", c.name)
		fmt.Fprintf(w, "complete -c nqueens -f -n __fish_use_subcommand -a %s -d %s\n%s %s\n", c.name, shellWord(c.summary), within, c.offer().fish())
		for _, o := range c.options {
			line := within + " -l " + o.name
			if o.short != "" {
				line += " -s " + o.short
			}
			if o.value != "" {
				line += " -r " + o.offer().fish()
			}
			fmt.Fprintf(w, "%s -d %s\n", line, shellWord(o.help))
		}
	}
}
