package main

import (
	"io"

	"github.com/spf13/cobra"

	"lacuna/core/experiment"
	"lacuna/core/internal/report"
)

func timingCommand() *cobra.Command {
	timing := experiment.PaperTiming()
	cmd := &cobra.Command{
		Use:   "timing",
		Short: "Time ω**, with each prox, against the trace norm on p×p×p tensors",
		Long: `Time ω**, with each prox, against the trace norm on p×p×p tensors.

The three solvers take turns on one thread, and are charged its CPU time, so that other work on
the machine disturbs the ratios little.`,
	}
	r := newReproduction(cmd, timing.Repeats)
	cmd.Flags().IntSliceVar(&timing.Sizes, "sizes", timing.Sizes, "the `LIST` of lengths p")
	cmd.Flags().IntVar(&timing.Iterations, "iterations", timing.Iterations, "time `N` iterations of each solver")

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if r.shortens("sizes") {
			timing.Sizes = timing.Sizes[:3]
		}
		if r.shortens("repeats") {
			r.repeats = 3
		}
		if r.shortens("iterations") {
			timing.Iterations = 10
		}
		if err := r.checkRepeats(); err != nil {
			return err
		}
		timing.Seed, timing.Repeats = r.seed, r.repeats
		if err := r.begin(".csv", ".svg"); err != nil {
			return err
		}
		times, err := timing.Run(cmd.Context(), r.progress)
		r.status.clear()
		if err != nil {
			return err
		}
		rows := report.SummariseTiming(times)
		return r.finish(cmd.Context(), report.TimingDigest(rows),
			product{".csv", report.TimingTable(rows).WriteCSV},
			product{".svg", func(w io.Writer) error { return report.TimingFigure(w, rows) }})
	}
	return cmd
}
