// Package runlog writes down the generations of a genetic algorithm.
package runlog

import (
	"fmt"
	"io"
	"strconv"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
)

// An Observer is [ga.Options.Observer].
type Observer = func(*ga.Generation) error

// Fitness writes a CSV line for each generation: its number, then every score.
func Fitness(w io.Writer) Observer {
	var scores []int64
	var line []byte
	return func(g *ga.Generation) error {
		line, scores = strconv.AppendInt(line[:0], g.Number, 10), g.Scores(scores)
		for _, score := range scores {
			line = strconv.AppendInt(append(line, ','), score, 10)
		}
		line = append(line, '\n')
		_, err := w.Write(line)
		return err
	}
}

// Genes writes a CSV line for each individual of each generation: its columns,
// counted from base.
func Genes(w io.Writer, base int) Observer {
	var genes board.Board
	var line []byte
	return func(g *ga.Generation) error {
		for individual := range g.Population {
			line, genes = line[:0], g.Genes(genes, individual)
			for _, col := range genes {
				line = append(strconv.AppendInt(line, int64(col+base), 10), ',')
			}
			line[len(line)-1] = '\n'
			if _, err := w.Write(line); err != nil {
				return err
			}
		}
		return nil
	}
}

// Trace writes a CSV header, and then a line of statistics for each generation.
func Trace(w io.Writer) Observer {
	header := "generation,n,evaluations,best,mean,worst,mean_best_fifth,duplicate_share,converged_share,found,sieve_counter\n"
	return func(g *ga.Generation) error {
		f := g.Fitness()
		_, err := fmt.Fprintf(w, "%s%d,%d,%d,%d,%.4f,%d,%.4f,%.4f,%.4f,%d,%d\n", header, g.Number, g.N, g.Evaluations,
			f.Best, f.Mean, f.Worst, f.MeanBestFifth, g.DuplicateShare(), g.ConvergedShare(), g.Found, g.SieveCounter)
		header = ""
		return err
	}
}

// Summaries says a line for people every so many generations.
func Summaries(say func(string) error, every int) Observer {
	return func(g *ga.Generation) error {
		if g.Number%int64(every) != 0 {
			return nil
		}
		f := g.Fitness()
		line := fmt.Sprintf("generation %d: best %d, mean %.2f, worst %d; %d evaluations", g.Number, f.Best, f.Mean, f.Worst, g.Evaluations)
		if g.SieveLimit > 0 {
			line += fmt.Sprintf("; %d found, sieve at %d of %d", g.Found, g.SieveCounter, g.SieveLimit)
		}
		return say(line)
	}
}

// First passes on only the first so many generations, or all for 0.
func First(generations int, observe Observer) Observer {
	seen := 0
	return func(g *ga.Generation) error {
		if seen++; generations > 0 && seen > generations {
			return nil
		}
		return observe(g)
	}
}

// All joins observers. It returns nil, which costs a run nothing, for none.
func All(observers []Observer) Observer {
	if len(observers) == 0 {
		return nil
	}
	return func(g *ga.Generation) error {
		for _, observe := range observers {
			if err := observe(g); err != nil {
				return err
			}
		}
		return nil
	}
}
