package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/nqueens/nqueens/cmd/nqueens/internal/report"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/runlog"
	"github.com/nqueens/nqueens/ga"
)

// runRecords are the logs and the report of one run of the genetic algorithm.
type runRecords struct {
	fitness, genes, trace string
	logEvery              *int

	sideFiles
	page    io.Writer // nil without --report
	history report.History
}

func (r *runRecords) options() []option {
	return grouped("Records of a run",
		option{name: "log-every", short: "s", value: "COUNT", help: "print a line of statistics every so many generations; 0 for never",
			set: func(value string) error {
				r.logEvery = new(int)
				return setNumber(r.logEvery, 0, unbounded)(value)
			}},
		option{name: "trace", value: fileValue, help: "write the statistics of each generation as CSV", set: setText(&r.trace)},
		option{name: "fitness-csv", value: fileValue, help: "write each generation's number and every score", set: setText(&r.fitness)},
		option{name: "genes-csv", value: fileValue, help: "write every individual of every generation", set: setText(&r.genes)},
	)
}

// start opens the records, and sets the observer that feeds them and progress,
// which may be nil. The caller defers discard, and calls finish.
func (r *runRecords) start(s *session, g *geneticFlags, base int, progress runlog.Observer) error {
	var observers []runlog.Observer
	for _, log := range []struct {
		name, usualName string
		config          ga.DumpConfig
		observer        func(io.Writer) runlog.Observer
	}{
		{r.fitness, "fitness.csv", g.config.Fitness, runlog.Fitness},
		{r.genes, "genes.csv", g.config.Genes, func(w io.Writer) runlog.Observer { return runlog.Genes(w, base) }},
		{r.trace, "", ga.DumpConfig{}, runlog.Trace},
	} {
		if log.name == "" && log.config.Write {
			if log.name = log.config.Dir; !strings.EqualFold(filepath.Ext(log.name), ".csv") {
				log.name = filepath.Join(log.name, log.usualName)
			}
			if err := os.MkdirAll(filepath.Dir(log.name), 0o777); err != nil {
				return err
			}
		}
		if log.name != "" {
			w, err := r.open(s, log.name)
			if err != nil {
				return err
			}
			observers = append(observers, runlog.First(log.config.MaxPoints, log.observer(w)))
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
		if r.page, err = r.open(s, g.report); err != nil {
			return err
		}
		observers = append(observers, r.history.Observe)
	}
	g.opts.Observer = runlog.All(observers)
	return nil
}

// finish writes the page, with the run's settings and fitness charts added, and
// commits the records.
func (r *runRecords) finish(s *session, page report.Page, settings ga.Settings) error {
	if r.page != nil {
		page.Command, page.Settings = commandLine(s.args), settingFacts(settings)
		page.Charts = append(page.Charts, r.history.FitnessCharts()...)
		if err := page.Write(r.page); err != nil {
			return err
		}
	}
	return r.commit()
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
