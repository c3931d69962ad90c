package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"lacuna/core/experiment"
)

// Table is a header and rows of text.
type Table [][]string

func newTable(header string) Table {
	return Table{strings.Split(header, ",")}
}

// add appends a row. A NaN, such as the spread of one repeat, is an empty cell.
func (t *Table) add(cells ...any) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		if v, isFloat := cell.(float64); !isFloat {
			row[i] = fmt.Sprint(cell)
		} else if !math.IsNaN(v) {
			row[i] = strconv.FormatFloat(v, 'g', 7, 64)
		}
	}
	*t = append(*t, row)
}

// WriteCSV writes the table as comma-separated values.
func (t Table) WriteCSV(w io.Writer) error {
	return csv.NewWriter(w).WriteAll(t)
}

// WriteText writes the table in aligned columns.
func (t Table) WriteText(w io.Writer) error {
	aligned := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, row := range t {
		if _, err := fmt.Fprintln(aligned, strings.Join(row, "\t")+"\t"); err != nil {
			return err
		}
	}
	return aligned.Flush()
}

// StudyTable has every figure of rows. condition heads the column of conditions.
func StudyTable(condition string, rows []Row) Table {
	table := newTable("recipe," + condition + ",repeats,mean_fill,mean_fill_se,trace,trace_se,omega,omega_se,gain,gain_se,t,p,omega_wins")
	for _, r := range rows {
		table.add(r.Recipe, r.Condition, r.Repeats, r.MeanFill.Value, r.MeanFill.Error, r.Trace.Value, r.Trace.Error,
			r.Omega.Value, r.Omega.Error, r.Gain.Value, r.Gain.Error, r.T, r.P, r.OmegaWins)
	}
	return table
}

// StudyDigest has the main figures of rows, rounded for reading.
func StudyDigest(condition string, rows []Row) Table {
	table := newTable("recipe," + condition + ",mean fill,trace norm,ω**,ω** wins,p")
	rounded := func(m Mean) string { return fmt.Sprintf("%#.4g", m.Value) }
	for _, r := range rows {
		table.add(r.Recipe, r.Condition, rounded(r.MeanFill), rounded(r.Trace), rounded(r.Omega),
			fmt.Sprintf("%d/%d", r.OmegaWins, r.Repeats), formatP(r.P))
	}
	return table
}

// TrialTable has one row for each fit.
func TrialTable(condition string, trials []experiment.Trial) Table {
	table := newTable("recipe," + condition + ",repeat,method,rmse,mean_fill,gamma,at_grid_end,converged,iterations")
	for _, t := range trials {
		add := func(method string, f experiment.Fit) {
			table.add(t.Recipe, t.Condition, t.Repeat, method, f.RMSE, t.MeanFill, f.Gamma, f.AtGridEnd, f.Converged, f.Iterations)
		}
		add("trace", t.Trace)
		add("omega", t.Omega)
	}
	return table
}

// TimingTable has every figure of rows.
func TimingTable(rows []TimingRow) Table {
	table := newTable("size,repeats,trace_ms,exact_ms,subgradient_ms,exact_ratio,exact_ratio_se,exact_p," +
		"subgradient_ratio,subgradient_ratio_se,subgradient_p,paper_ratio")
	for _, r := range rows {
		table.add(r.Size, r.Repeats, r.Trace.Value, r.Exact.Value, r.Subgradient.Value, r.ExactRatio.Value, r.ExactRatio.Error, r.ExactP,
			r.SubgradientRatio.Value, r.SubgradientRatio.Error, r.SubgradientP, paperRatio(r.Size))
	}
	return table
}

// TimingDigest has the main figures of rows, rounded for reading.
func TimingDigest(rows []TimingRow) Table {
	table := newTable("p,trace norm (ms),exact ÷ trace,subgradient ÷ trace,the paper's")
	for _, r := range rows {
		table.add(r.Size, fmt.Sprintf("%.3f", r.Trace.Value), fmt.Sprintf("%.2f", r.ExactRatio.Value),
			fmt.Sprintf("%.2f", r.SubgradientRatio.Value), paperRatio(r.Size))
	}
	return table
}

func paperRatio(size int) float64 {
	if ratio, printed := paperRatios[size]; printed {
		return ratio
	}
	return math.NaN()
}

func formatP(p float64) string {
	switch {
	case math.IsNaN(p):
		return "-"
	case p < 0.001:
		return strings.Replace(fmt.Sprintf("%.0e", p), "e-0", "e-", 1)
	}
	return fmt.Sprintf("%.2g", p)
}

// Warnings says how many fits chose an end of the grid or did not converge.
func Warnings(trials []experiment.Trial) []string {
	var warnings []string
	for _, method := range []struct {
		name string
		fit  func(experiment.Trial) experiment.Fit
	}{
		{"trace norm", func(t experiment.Trial) experiment.Fit { return t.Trace }},
		{"ω**", func(t experiment.Trial) experiment.Fit { return t.Omega }},
	} {
		var ends []float64
		unfinished := 0
		for _, t := range trials {
			fit := method.fit(t)
			if fit.AtGridEnd {
				ends = append(ends, fit.Gamma)
			}
			if !fit.Converged {
				unfinished++
			}
		}
		for _, end := range groupBy(ends, func(gamma float64) float64 { return gamma }) {
			warnings = append(warnings, fmt.Sprintf("%s: %d of %d fits chose γ = %g, an end of the grid; --gammas sets a wider one", method.name, len(end), len(trials), end[0]))
		}
		if unfinished > 0 {
			warnings = append(warnings, fmt.Sprintf("%s: %d of %d fits stopped at the limit; --iterations raises it", method.name, unfinished, len(trials)))
		}
	}
	return warnings
}
