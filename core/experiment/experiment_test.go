package experiment

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"lacuna/core/admm"
	"lacuna/core/tensor"
)

func TestTuckerHasThePapersRanks(t *testing.T) {
	w := tucker(seeded(1), []int{40, 20, 10}, syntheticRanks)
	for mode, rank := range []int{12, 6, 3} {
		sigma, err := w.SingularValues(mode)
		if err != nil || sigma[rank-1] < 1e-3*sigma[0] || sigma[rank] > 1e-12*sigma[0] {
			t.Errorf("mode %d: singular values %v, %v; want rank %d", mode, sigma, err, rank)
		}
	}
}

// checkSplit checks the sizes of the sets, and that no measurement, as told
// apart by its value, is in two of them.
func checkSplit(t *testing.T, s Split, train, validation, test int) []float64 {
	t.Helper()
	if got, want := []int{len(s.Train.Values), len(s.Validation.Values), len(s.Test.Values)}, []int{train, validation, test}; !slices.Equal(got, want) {
		t.Errorf("sets of %v values, want %v", got, want)
	}
	all := slices.Concat(s.Train.Values, s.Validation.Values, s.Test.Values)
	if distinct := slices.Compact(slices.Sorted(slices.Values(all))); len(distinct) != len(all) {
		t.Errorf("%d values are in two sets", len(all)-len(distinct))
	}
	return all
}

func TestSyntheticFollowsTheProtocol(t *testing.T) {
	for _, variance := range []float64{0, 0.25} {
		split, err := Synthetic(7, variance, 0.1)
		if err != nil {
			t.Fatal(err)
		}
		mean, total := stat.MeanVariance(checkSplit(t, split, 800, 3600, 3600), nil)
		if tolerance := 1e-12 + 0.15*variance; math.Abs(mean) > tolerance || math.Abs(total-1-variance) > tolerance {
			t.Errorf("σ² = %v: mean %v and variance %v", variance, mean, total)
		}
	}
}

// counting returns 0, 1, 2, …, so that a value tells which measurement it is.
func counting(n int) []float64 {
	values := make([]float64, n)
	for k := range values {
		values[k] = float64(k)
	}
	return values
}

func TestRealDataSplits(t *testing.T) {
	scores := admm.Problem{Shape: []int{5, 4}, Values: counting(200), Index: make([]int, 200)}
	for k := range scores.Index {
		scores.Index[k] = k % 20
	}
	ilea := ILEAStudy(scores)
	ocean := OceanStudy(&tensor.Dense{Shape: []int{2, 5, 20}, Data: counting(200)})
	for _, c := range []struct {
		study             Study
		cells, test, most int
	}{{ilea, 20, 10, 180}, {ocean, 200, 160, 189}} {
		split, err := c.study.Draw(1, 30)
		if err != nil {
			t.Fatal(err)
		}
		checkSplit(t, split, 30, 10, c.test)
		for _, set := range []admm.Problem{split.Train, split.Validation, split.Test} {
			for k, v := range set.Values {
				if want := int(math.Round(v*c.study.Unit)) % c.cells; set.Index[k] != want {
					t.Fatalf("value %v is at cell %d, want %d", v*c.study.Unit, set.Index[k], want)
				}
			}
		}
		if _, err := c.study.Draw(1, float64(c.most)); err != nil {
			t.Error(err)
		}
		for _, m := range []float64{0, 1.5, float64(c.most + 1), math.NaN()} {
			if _, err := c.study.Draw(1, m); err == nil {
				t.Errorf("m = %v was accepted", m)
			}
		}
	}
	if _, err := OceanStudy(&tensor.Dense{Shape: []int{1, 2}, Data: []float64{1, math.NaN()}}).Draw(1, 1); err == nil || !strings.Contains(err.Error(), "hidden") {
		t.Errorf("error %v for a hidden entry", err)
	}
}

// smallStudy has tiny tensors with a mean of 3, which an offset takes away.
func smallStudy() Study {
	study := newStudy(2, 10, 60, 120)
	study.Grid, study.Settings.Iterations = []float64{0.01, 1}, 30
	study.Draw = func(seed uint64, m float64) (Split, error) {
		rng := seeded(seed)
		w := tucker(rng, []int{7, 6, 5}, []int{1, 1, 1})
		for i := range w.Data {
			w.Data[i] += 3
		}
		return deal(rng, admm.Known(w), int(m), 40, 40), nil
	}
	return study
}

func runStudy(t *testing.T, study Study) []Trial {
	t.Helper()
	reached := 0
	trials, err := study.Run(t.Context(), func(done, _ int) { reached = done })
	if err != nil || reached != len(trials) {
		t.Fatalf("error %v, with progress at %d of %d", err, reached, len(trials))
	}
	return trials
}

func TestStudyDependsOnTheSeedAlone(t *testing.T) {
	study := smallStudy()
	study.Settings.Threads = 3
	trials := runStudy(t, study)
	if trials[0].MeanFill == trials[3].MeanFill {
		t.Error("two repeats had the same data")
	}
	study.Settings.Threads, study.Conditions = 1, []float64{120}
	if part := runStudy(t, study); !reflect.DeepEqual(part, trials[6:]) {
		t.Errorf("one condition alone on one thread gives\n%v, not\n%v", part, trials[6:])
	}
	study.Seed++
	if reflect.DeepEqual(runStudy(t, study), trials[6:]) {
		t.Error("the seed changes nothing")
	}
}

func TestStudyMatchesPlainSolves(t *testing.T) {
	study := smallStudy()
	study.Conditions, study.Repeats, study.Grid = []float64{120}, 1, []float64{0.1}
	split, _ := study.Draw(trialSeed(study.Seed, 120, 1), 120)
	for i, trial := range runStudy(t, study) {
		settings := study.Settings
		settings.Gamma = 0.1
		if trial.Recipe == "printed" {
			settings.Offset = admm.FixedOffset(0)
		}
		if trial.Recipe != "defaults" {
			settings.AlphaScale = 1
		}
		for method, got := range map[admm.Method]float64{admm.Trace: trial.Trace.RMSE, admm.Omega: trial.Omega.RMSE} {
			settings.Method = method
			result, err := admm.Complete(t.Context(), split.Train, settings)
			if err != nil {
				t.Fatal(err)
			}
			squares := 0.0
			for k, cell := range split.Test.Index {
				miss := result.Estimate.Data[cell] - split.Test.Values[k]
				squares += miss * miss
			}
			if want := 10 * math.Sqrt(squares/40); math.Abs(got-want) > 1e-9 {
				t.Errorf("trial %d, %s: RMSE %v, want %v", i, method, got, want)
			}
		}
	}
}

func TestMeanFillUsesTheTrainingMean(t *testing.T) {
	split := Split{Train: admm.Problem{Values: []float64{1, 3}}, Test: admm.Problem{Values: []float64{3, 9}}}
	if got := split.MeanFill(); got != 5 {
		t.Errorf("RMSE %v, want 5", got)
	}
}

func TestRunsStopWhenCancelled(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	if _, err := smallStudy().Run(ctx, func(int, int) { stop() }); !errors.Is(err, context.Canceled) {
		t.Errorf("study: error %v", err)
	}
	if _, err := PaperTiming().Run(ctx, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("timing: error %v", err)
	}
}

func TestTimingTimesAllThreeSolvers(t *testing.T) {
	times, err := Timing{Sizes: []int{20}, Repeats: 1, Iterations: 2}.Run(t.Context(), nil)
	if err != nil || len(times) != 1 || times[0].Size != 20 || min(times[0].Trace, times[0].Exact, times[0].Subgradient) <= 0 {
		t.Errorf("times %v, error %v", times, err)
	}
	for _, sizes := range [][]int{nil, {11}, {20, 100_000}, {20, 20}} {
		if _, err := (Timing{Sizes: sizes, Repeats: 1, Iterations: 1}).Run(t.Context(), nil); err == nil {
			t.Errorf("sizes %v were accepted", sizes)
		}
	}
}

func TestPairedT(t *testing.T) {
	// Student's sleep data; the answers are those of scipy.stats.ttest_rel.
	a := []float64{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2}
	b := []float64{1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}
	if statistic, p := PairedT(a, b); math.Abs(statistic+4.062127683) > 1e-8 || math.Abs(p-0.002832890197) > 1e-11 {
		t.Errorf("t = %v, p = %v", statistic, p)
	}
	if statistic, p := PairedT(a, a); statistic != 0 || p != 1 {
		t.Errorf("equal pairs: t = %v, p = %v", statistic, p)
	}
	if statistic, p := PairedT([]float64{2, 3}, []float64{1, 2}); !math.IsInf(statistic, 1) || p != 0 {
		t.Errorf("a constant difference: t = %v, p = %v", statistic, p)
	}
	if _, p := PairedT(a[:1], b[:1]); !math.IsNaN(p) {
		t.Errorf("one pair: p = %v", p)
	}
}
