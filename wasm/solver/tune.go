package main

import (
	"strconv"
	"strings"
	"time"

	"lacuna/core/admm"
	"lacuna/core/tune"
	"lacuna/internal/scene"
	"lacuna/wasm/internal/host"
)

func init() { host.Register("tune", tuneMethod) }

// A tuneRequest comes with the blob "values": float64, NaN where hidden.
type tuneRequest struct {
	Method   admm.Method `json:"method"`
	Shape    []int       `json:"shape"`
	Ordered  []bool      `json:"ordered"`
	Settings scene.Scene `json:"settings"`
}

// A tuneReport is both the progress of a search and its result.
type tuneReport struct {
	Share   float64 `json:"share"`
	Trials  int     `json:"trials"`
	HeldOut int     `json:"heldOut"`
	RMSE    float64 `json:"rmse"`
	Untuned float64 `json:"untuned"`
	// Choice has the settings that differ from the paper's, as a link spells them.
	Choice map[string]string `json:"choice"`
}

// tuneMethod always starts from the paper's settings, so that one scene gives
// one choice however often the button is pressed. Stopping it is no error.
func tuneMethod(c *host.Call, in tuneRequest) (tuneReport, error) {
	given, start := in.Settings.Solver(in.Method), admm.Defaults()
	start.Method, start.Prox, start.Iterations, start.Tolerance = in.Method, given.Prox, given.Iterations, given.Tolerance
	problem := admm.Problem{Shape: in.Shape, Values: host.Read[float64](c, "values", nil)}
	tuner, err := tune.New(problem, start, tune.Options{Seed: 1, Ordered: in.Ordered})
	if err != nil {
		return tuneReport{}, err
	}
	for told := time.Now(); ; {
		progress := tuner.Step()
		if !progress.Done && !progress.Improved && time.Since(told) < 100*time.Millisecond {
			continue
		}
		report := newTuneReport(tuner.Best(), progress.Share)
		if stopped := progress.Done || c.Progress(report) != nil; stopped {
			return report, progress.Err
		}
		told = time.Now()
	}
}

func newTuneReport(best tune.Choice, share float64) tuneReport {
	choice, paper := spellTunable(best.Settings), spellTunable(admm.Defaults())
	for key, text := range paper {
		if choice[key] == text {
			delete(choice, key)
		}
	}
	return tuneReport{share, best.Trials, best.HeldOut, best.RMSE, best.Untuned, choice}
}

func spellTunable(s admm.Settings) map[string]string {
	spell := func(values ...float64) string {
		texts := make([]string, len(values))
		for i, v := range values {
			texts[i] = strconv.FormatFloat(v, 'g', -1, 64)
		}
		return strings.Join(texts, ",")
	}
	return map[string]string{
		"gamma": spell(s.Gamma), "alpha-scale": spell(s.AlphaScale), "offset": s.Offset.String(),
		"weights": spell(s.Weights...), "smooth": spell(s.Smooth...),
	}
}
