package main

import (
	"context"
	"fmt"
	"time"

	"lacuna/core/admm"
	"lacuna/core/format"
	"lacuna/core/tune"
)

// tuning is how the chosen settings scored on the entries that were held out.
type tuning struct {
	Seed    uint64  `json:"seed"`
	Trials  int     `json:"trials"`
	HeldOut int     `json:"heldOut"`
	RMSE    float64 `json:"rmse"`
	Untuned float64 `json:"untunedRMSE"`
	Seconds float64 `json:"seconds"`
}

// tuneSettings replaces the settings by the best that a search from them finds.
func (c *completion) tuneSettings(ctx context.Context, data *format.Data, problem admm.Problem) error {
	start := time.Now()
	tuner, err := tune.New(problem, c.settings, tune.Options{Seed: c.seed, Ordered: orderedModes(data)})
	if err != nil {
		return err
	}
	for progress := (tune.Progress{}); !progress.Done; {
		if err := ctx.Err(); err != nil {
			return err
		}
		if progress = tuner.Step(); progress.Err != nil {
			return progress.Err
		}
		c.status.show("tuning: %.0f%%, %d settings tried", 100*progress.Share, tuner.Best().Trials)
	}
	best := tuner.Best()
	if best.HeldOut == 0 {
		c.warn("there is nothing to tune on, so the settings are unchanged: nothing is hidden, or the known entries are too few or all equal")
		return nil
	}
	if best.Settings.Gamma > 0 && c.settings.Gamma == 0 {
		c.warn(fmt.Sprintf("tuning chose gamma %.4g, which treats the known values as noisy, so they do not come back exactly", best.Settings.Gamma))
	}
	scale := 1.0
	if data.White != 0 {
		scale = 255
	}
	c.settings = best.Settings
	c.summary.Tuning = &tuning{c.seed, best.Trials, best.HeldOut, scale * best.RMSE, scale * best.Untuned, time.Since(start).Seconds()}
	return nil
}

// orderedModes says along which modes neighbours may be alike: not among labels or colours.
// For an array that is a guess, but the tuner keeps smoothness only where it scores better.
func orderedModes(data *format.Data) []bool {
	ordered := make([]bool, len(data.Shape))
	for mode, length := range data.Shape {
		isColour := mode >= 2 && mode == len(data.Shape)-1 && length <= 4
		ordered[mode] = !data.Labelled() && !isColour
	}
	return ordered
}
