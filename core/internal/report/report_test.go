package report

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"lacuna/core/experiment"
)

// someTrials has, under each of two recipes, gains of 1, 2 and 3 at condition
// 10, and ties at condition 5.
func someTrials() []experiment.Trial {
	var trials []experiment.Trial
	for _, condition := range []float64{10, 5} {
		for repeat := 1; repeat <= 3; repeat++ {
			for _, recipe := range []string{"printed", "<mine>"} {
				trial := experiment.Trial{Recipe: recipe, Condition: condition, Repeat: repeat, MeanFill: 20}
				trial.Trace = experiment.Fit{RMSE: 10 + 2*float64(repeat), Gamma: 1, AtGridEnd: repeat == 1, Converged: true}
				trial.Omega = experiment.Fit{RMSE: trial.Trace.RMSE, Converged: condition == 10}
				if condition == 10 {
					trial.Omega.RMSE -= float64(repeat)
				}
				trials = append(trials, trial)
			}
		}
	}
	return trials
}

// wordsOf returns the pieces of text in an SVG, which must be well formed.
func wordsOf(t *testing.T, draw func(io.Writer) error) []string {
	t.Helper()
	var svg bytes.Buffer
	if err := draw(&svg); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(svg.String(), "NaN") {
		t.Error("the figure holds a NaN")
	}
	var words []string
	for decoder := xml.NewDecoder(&svg); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return words
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			words = append(words, string(text))
		}
	}
}

func TestStudyTables(t *testing.T) {
	rows := Summarise(someTrials())
	// For gains 1, 2, 3: t = 2√3, and with two degrees of freedom p = 1 − t/√(2 + t²).
	want := []string{
		"printed,10,3,20,0,14,1.154701,12,0.5773503,2,0.5773503,3.464102,0.0741799,3",
		"printed,5,3,20,0,14,1.154701,14,1.154701,0,0,0,1,0",
	}
	var csv strings.Builder
	if err := StudyTable("m", rows).WriteCSV(&csv); err != nil {
		t.Fatal(err)
	}
	if lines := strings.Split(csv.String(), "\n"); len(lines) != 6 || !slices.Equal(lines[1:3], want) {
		t.Errorf("got\n%swant rows\n%s", &csv, strings.Join(want, "\n"))
	}
	if got := rows[0].Gain.Margin; math.Abs(got-4.302653/math.Sqrt(3)) > 1e-5 {
		t.Errorf("the 95%% margin is %v", got)
	}
	warnings := Warnings(someTrials())
	if len(warnings) != 2 || !strings.Contains(warnings[0], "trace norm: 4 of 12 fits chose γ = 1,") || !strings.Contains(warnings[1], "ω**: 6 of 12 fits stopped") {
		t.Errorf("warnings %q", warnings)
	}
}

func TestStudyFigure(t *testing.T) {
	labels := Labels{Title: "a & b", Condition: "m", Error: "RMSE"}
	words := wordsOf(t, func(w io.Writer) error { return StudyFigure(w, labels, Summarise(someTrials())) })
	for _, want := range []string{"a & b", "<mine>", "p = 0.074", "p = 1", "mean fill"} {
		if !slices.Contains(words, want) {
			t.Errorf("the figure does not say %q", want)
		}
	}
	// Ties alone leave the lower panel with no height.
	words = wordsOf(t, func(w io.Writer) error { return StudyFigure(w, labels, Summarise(someTrials()[6:])) })
	if !slices.Contains(words, "p = 1") {
		t.Error("the figure of ties has no p-value")
	}
}

func TestTiming(t *testing.T) {
	const ms = time.Millisecond
	rows := SummariseTiming([]experiment.Times{
		{Size: 20, Trace: ms, Exact: ms, Subgradient: 10 * ms},
		{Size: 20, Trace: 2 * ms, Exact: 4 * ms, Subgradient: 60 * ms}, // an interval that reaches below zero
	})
	if got, want := TimingDigest(rows)[1], []string{"20", "1.500", "1.50", "20.00", "22.661"}; !slices.Equal(got, want) {
		t.Errorf("digest %q, want %q", got, want)
	}
	if words := wordsOf(t, func(w io.Writer) error { return TimingFigure(w, rows) }); !slices.Contains(words, "22.661") {
		t.Error("the figure lacks the paper's ratio")
	}
	if err := TimingFigure(io.Discard, SummariseTiming(make([]experiment.Times, 2))); err == nil {
		t.Error("times of zero were drawn on a logarithmic axis")
	}
}
