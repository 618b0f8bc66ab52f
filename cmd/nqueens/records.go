package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/runlog"
	"github.com/nqueens/nqueens/ga"
)

// runRecords are the logs and the report of one run of the genetic algorithm.
type runRecords struct {
	fitness, genes, trace string
	logEvery              *int

	// The flags of Municoy and Salgado's program, which win over its keys.
	fitnessFlags, genesFlags dumpFlags

	genetic        *geneticFlags
	base           int
	logs, pageFile sideFiles
	page           io.Writer // nil without --report
	history        report.History
}

func (r *runRecords) options() []option {
	return grouped("Records of a run", slices.Concat([]option{
		{name: "log-every", short: "s", value: "COUNT", help: "print a line of statistics every so many generations; 0 for never",
			set: func(value string) error {
				r.logEvery = new(int)
				return setNumber(r.logEvery, 0, unbounded)(value)
			}},
		{name: "trace", value: fileValue, help: "write the statistics of each generation as CSV", set: setText(&r.trace)},
		{name: "fitness-csv", value: fileValue, help: "write each generation's number and every score", set: setText(&r.fitness)},
		{name: "genes-csv", value: fileValue, help: "write every individual of every generation", set: setText(&r.genes)},
	}, r.fitnessFlags.options("fitness", "r", "b", "x"), r.genesFlags.options("genes", "n", "k", "a"))...)
}

type dumpFlags struct {
	write     *bool
	dir       string
	maxPoints int
}

func (d *dumpFlags) options(kind, writeShort, dirShort, maxShort string) []option {
	return []option{
		{name: "write-" + kind, short: writeShort, help: fmt.Sprintf("as --%[1]s-csv %[1]s.csv", kind),
			set: func(value string) error {
				d.write = new(bool)
				return setSwitch(d.write)(value)
			}},
		{name: kind + "-dir", short: dirShort, value: dirValue, help: fmt.Sprintf("put the file of --write-%s in this folder", kind), set: setText(&d.dir)},
		{name: "max-" + kind + "-points", short: maxShort, value: "COUNT", help: fmt.Sprintf("write the %s of only the first so many generations", kind),
			set: setNumber(&d.maxPoints, 1, unbounded)},
	}
}

func (d *dumpFlags) over(file ga.DumpConfig) ga.DumpConfig {
	return ga.DumpConfig{Write: *cmp.Or(d.write, &file.Write), Dir: cmp.Or(d.dir, file.Dir), MaxPoints: cmp.Or(d.maxPoints, file.MaxPoints)}
}

// start opens the records, and sets the observer that feeds them and progress,
// which may be nil. The caller defers discard, and calls report and commit.
func (r *runRecords) start(s *session, g *geneticFlags, base int, progress runlog.Observer) error {
	r.genetic, r.base = g, base
	if i := slices.Index(s.args, "-n"); i >= 0 && i+1 < len(s.args) && isNumber(s.args[i+1]) {
		s.note("note: -n is --write-genes; the size needs no flag")
	}
	var observers []runlog.Observer
	for _, log := range []struct {
		name, kind string
		config     ga.DumpConfig
		observer   func(io.Writer) runlog.Observer
	}{
		{r.fitness, "fitness", r.fitnessFlags.over(g.config.Fitness), runlog.Fitness},
		{r.genes, "genes", r.genesFlags.over(g.config.Genes), func(w io.Writer) runlog.Observer { return runlog.Genes(w, base) }},
		{r.trace, "", ga.DumpConfig{}, runlog.Trace},
	} {
		if log.name == "" && log.config.Write {
			log.name = log.config.Dir
			if !strings.EqualFold(filepath.Ext(log.name), ".csv") {
				log.name = filepath.Join(log.name, log.kind+".csv")
			}
			if err := os.MkdirAll(filepath.Dir(log.name), 0o777); err != nil {
				return err
			}
		}
		if log.name != "" {
			w, err := r.logs.open(s, log.name)
			if err != nil {
				return err
			}
			observers = append(observers, runlog.First(log.config.MaxPoints, log.observer(w)))
		} else if log.config != (ga.DumpConfig{}) {
			g.note(s, fmt.Sprintf("the folder or limit for %[1]s had no effect, because no %[1]s file is written; add --write-%[1]s", log.kind))
		}
	}
	if every := *cmp.Or(r.logEvery, &g.config.LogEvery); every > 0 && !s.quiet {
		observers = append(observers, runlog.Summaries(s.log, every))
	}
	if progress != nil {
		observers = append(observers, progress)
	}
	if g.report != "" {
		var err error
		r.page, err = r.pageFile.open(s, g.report)
		if err != nil {
			return err
		}
		observers = append(observers, r.history.Observe)
	}
	g.opts.Observer = runlog.All(observers)
	g.noteConfig(s, false)
	return nil
}

// report writes the page and keeps it, with the run's settings, notes and fitness
// charts added. A job that has no verdict leaves it out.
func (r *runRecords) report(s *session, page report.Page, settings ga.Settings) error {
	if r.page == nil {
		return nil
	}
	page.Command, page.Settings, page.Notes, page.Base = commandLine(s.args), settingFacts(settings), r.genetic.notes, r.base
	page.ChessNames = r.genetic.puzzle.inChessNames()
	if n, solved := r.history.SolvedAtOnce(); solved {
		page.Notes = slices.Concat(page.Notes, []string{explainNoCurve(n, settings)})
	}
	page.Charts = append(page.Charts, r.history.FitnessCharts()...)
	if err := page.Write(r.page); err != nil {
		return err
	}
	return r.pageFile.commit()
}

// explainNoCurve says why the report of a run that solved a board of size n has 0
// generations, and gives a command whose report has a curve.
func explainNoCurve(n int, settings ga.Settings) string {
	// Below these sizes a first population may hold a solution by luck, and above
	// them evolution alone is slow.
	const leastToWatch, mostToWatch = 20, 100
	cause := "The first population held a solution"
	if settings.Repair != nil && *settings.Repair > 0 {
		cause = "The repair, a local search that each new board gets, solved it in the first population"
	}
	return fmt.Sprintf("%s, so nothing was bred and there is no curve. To watch evolution solve a board, run: nqueens solve %d --repair 0 --report evolution.html",
		cause, min(max(n, leastToWatch), mostToWatch))
}

func (r *runRecords) commit() error { return r.logs.commit() }

func (r *runRecords) discard() {
	r.logs.discard()
	r.pageFile.discard()
}

func settingFacts(settings ga.Settings) (facts []report.Fact) {
	for name, value := range settings.All() {
		facts = append(facts, fact(name, value))
	}
	return facts
}

func fact[T any](name string, value T) report.Fact {
	return report.Fact{Name: name, Value: fmt.Sprint(value)}
}
