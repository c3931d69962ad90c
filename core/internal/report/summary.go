// Package report turns the trials of an experiment into tables and figures. It
// stands apart from package experiment so that the browser's solver can run
// trials without linking a plotting library and its fonts.
package report

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"lacuna/core/experiment"
)

// Mean is an average over repeats.
type Mean struct {
	Value  float64
	Error  float64 // the standard error; NaN for one repeat
	Margin float64 // half the width of the 95% confidence interval
}

func meanOf[T any](items []T, value func(T) float64) Mean {
	values := valuesOf(items, value)
	mean, deviation := stat.MeanStdDev(values, nil)
	if len(values) < 2 {
		return Mean{Value: mean, Error: math.NaN(), Margin: math.NaN()}
	}
	n := float64(len(values))
	standard := stat.StdErr(deviation, n)
	return Mean{Value: mean, Error: standard, Margin: standard * distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975)}
}

func valuesOf[T any](items []T, value func(T) float64) []float64 {
	values := make([]float64, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	return values
}

// groupBy collects the items with equal keys, in order of first appearance.
func groupBy[T any, K comparable](items []T, key func(T) K) [][]T {
	var keys []K
	var groups [][]T
	for _, item := range items {
		i := slices.Index(keys, key(item))
		if i < 0 {
			i, keys, groups = len(keys), append(keys, key(item)), append(groups, nil)
		}
		groups[i] = append(groups[i], item)
	}
	return groups
}

// Row sums up the repeats of one recipe under one condition.
type Row struct {
	Recipe                 string
	Condition              float64
	Repeats                int
	MeanFill, Trace, Omega Mean
	Gain                   Mean    // the trace norm's RMSE less that of ω**
	T, P                   float64 // the paired t-test of that gain
	OmegaWins              int     // repeats in which ω** had the lower error
}

// Summarise returns one row for each recipe and condition, by recipe.
func Summarise(trials []experiment.Trial) []Row {
	trace := func(t experiment.Trial) float64 { return t.Trace.RMSE }
	omega := func(t experiment.Trial) float64 { return t.Omega.RMSE }
	var rows []Row
	for _, recipe := range groupBy(trials, func(t experiment.Trial) string { return t.Recipe }) {
		for _, repeats := range groupBy(recipe, func(t experiment.Trial) float64 { return t.Condition }) {
			row := Row{
				Recipe:    repeats[0].Recipe,
				Condition: repeats[0].Condition,
				Repeats:   len(repeats),
				MeanFill:  meanOf(repeats, func(t experiment.Trial) float64 { return t.MeanFill }),
				Trace:     meanOf(repeats, trace),
				Omega:     meanOf(repeats, omega),
				Gain:      meanOf(repeats, func(t experiment.Trial) float64 { return trace(t) - omega(t) }),
			}
			row.T, row.P = experiment.PairedT(valuesOf(repeats, trace), valuesOf(repeats, omega))
			for _, t := range repeats {
				if omega(t) < trace(t) {
					row.OmegaWins++
				}
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// TimingRow sums up the repeats at one size.
type TimingRow struct {
	Size, Repeats                int
	Trace, Exact, Subgradient    Mean    // milliseconds for an iteration
	ExactRatio, SubgradientRatio Mean    // to the trace norm's time on the same draw
	ExactP, SubgradientP         float64 // paired t-tests against the trace norm's time
}

// paperRatios are the two ratios of running time that the paper prints, by size.
var paperRatios = map[int]float64{20: 22.661, 200: 1.9113}

// SummariseTiming returns one row for each size.
func SummariseTiming(times []experiment.Times) []TimingRow {
	trace := func(t experiment.Times) float64 { return 1000 * t.Trace.Seconds() }
	exact := func(t experiment.Times) float64 { return 1000 * t.Exact.Seconds() }
	subgradient := func(t experiment.Times) float64 { return 1000 * t.Subgradient.Seconds() }
	var rows []TimingRow
	for _, repeats := range groupBy(times, func(t experiment.Times) int { return t.Size }) {
		row := TimingRow{
			Size:             repeats[0].Size,
			Repeats:          len(repeats),
			Trace:            meanOf(repeats, trace),
			Exact:            meanOf(repeats, exact),
			Subgradient:      meanOf(repeats, subgradient),
			ExactRatio:       meanOf(repeats, func(t experiment.Times) float64 { return exact(t) / trace(t) }),
			SubgradientRatio: meanOf(repeats, func(t experiment.Times) float64 { return subgradient(t) / trace(t) }),
		}
		_, row.ExactP = experiment.PairedT(valuesOf(repeats, exact), valuesOf(repeats, trace))
		_, row.SubgradientP = experiment.PairedT(valuesOf(repeats, subgradient), valuesOf(repeats, trace))
		rows = append(rows, row)
	}
	return rows
}
