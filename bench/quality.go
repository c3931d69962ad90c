//go:build !js

package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"lacuna/core/admm"
	"lacuna/core/interpolate"
	"lacuna/core/mask"
	"lacuna/core/tensor"
	"lacuna/core/tune"
	"lacuna/internal/clip"
)

const (
	strokeInOne = "stroke in one frame"
	// unseenError is half a level: a picture of bytes cannot show less. It keeps a
	// clip that is recovered exactly from dominating a mean of ratios.
	unseenError = 0.5
)

type namedMask struct {
	name string
	mask.Mask
}

// qualityMasks lists the masks for a clip. A still has no frame to single out.
func qualityMasks(frames int) []namedMask {
	stroke := func(frame int) mask.Mask {
		e := mask.Edit{Kind: mask.Stroke, Frame: frame, Radius: 40}
		for i := range 101 {
			along := float64(i) / 100
			e.Extend(mask.At(0.15+0.7*along, 0.5+0.2*math.Sin(2*math.Pi*along)))
		}
		return mask.Mask{e}
	}
	pixels := namedMask{"70% of pixels", mask.Mask{{Kind: mask.Pixels, Share: 700, Seed: 1}}}
	entries := namedMask{"90% of entries", mask.Mask{{Kind: mask.Entries, Share: 900, Seed: 1}}}
	if frames == 1 {
		return []namedMask{{"stroke", stroke(0)}, pixels, entries}
	}
	return []namedMask{
		{strokeInOne, stroke(frames / 2)}, {"stroke in all frames", stroke(mask.AllFrames)}, pixels, entries,
		{"one whole frame", mask.Mask{{Kind: mask.Frame, Frame: frames / 2}}},
	}
}

// A trial is one method on one clip under one mask. Errors are RMSE on the
// hidden entries, from 0 to 255. Costs are in plain solves.
type trial struct {
	untuned, tuned        float64
	searchCost, totalCost float64 // without and with the solve at the chosen settings
}

// A contest is every way of filling one clip under one mask.
type contest struct {
	mean, interpolation float64
	trials              [2]trial // trace norm, ω**
}

func (c contest) worstTuned() float64 { return max(c.trials[0].tuned, c.trials[1].tuned) }

// quality compares the baselines with both methods, untuned and tuned.
func (s *session) quality() error {
	rows := table{{"Clip", "Hidden", "Mean fill", "Interpolation", "Trace norm", "ω\\*\\*", "Trace, tuned", "ω\\*\\*, tuned", "Cost"}}
	var worst, worstSeen, searchCost, totalCost, logGain, count float64
	enter := func(f footage, m namedMask) (contest, error) {
		c, err := compete(f, m.Mask)
		a, b := c.trials[0], c.trials[1]
		row := []any{f.name, m.name}
		for _, rmse := range []float64{c.mean, c.interpolation, a.untuned, b.untuned, a.tuned, b.tuned} {
			row = append(row, fmt.Sprintf("%#.3g", rmse))
		}
		rows.add(append(row, fmt.Sprintf("%.0f / %.0f", a.totalCost, b.totalCost))...)
		searchCost, totalCost = max(searchCost, a.searchCost, b.searchCost), max(totalCost, a.totalCost, b.totalCost)
		return c, err
	}
	for _, entry := range clip.Catalogue {
		f, err := shipped(entry.Name, "small")
		if err != nil {
			return err
		}
		for _, m := range qualityMasks(f.shape[0]) {
			c, err := enter(f, m)
			if err != nil {
				return err
			}
			for _, t := range c.trials {
				worst = max(worst, t.tuned/min(t.untuned, c.interpolation))
				worstSeen = max(worstSeen, max(t.tuned, unseenError)/max(min(t.untuned, c.interpolation), unseenError))
				logGain += math.Log(max(t.tuned, unseenError) / max(t.untuned, unseenError))
				count++
			}
			if f.name == "city" && m.name == strokeInOne {
				s.atMost("City, stroke in one frame: tuned RMSE", c.worstTuned(), 3.5)
			}
		}
	}
	c, err := enter(s.large, qualityMasks(1)[2])
	if err != nil {
		return err
	}
	rows.print("Quality")
	s.atMost(s.large.name+", 10% known: tuned RMSE", c.worstTuned(), 17.5)
	s.atMost("Tuned ÷ the better of untuned and interpolation, worst cell", worst, 1.05)
	s.atMost("The same, counting errors under half a level as half a level", worstSeen, 1.05)
	s.atMost("Tuned ÷ untuned, geometric mean", math.Exp(logGain/count), 0.8)
	s.atMost("Plain solves that the search costs, worst cell", searchCost, 30)
	s.atMost("The same with the final solve", totalCost, 30)
	return nil
}

func compete(f footage, m mask.Mask) (c contest, err error) {
	hidden := m.Render(mask.Size{Frames: f.shape[0], Height: f.shape[1], Width: f.shape[2], Channels: f.shape[3]})
	problem := f.hiding(func(cell int) bool { return hidden[cell] })
	rmse := func(estimate *tensor.Dense) float64 {
		var squares, count float64
		for cell, v := range estimate.Data {
			if miss := 255*v - float64(f.levels[cell]); hidden[cell] {
				squares, count = squares+miss*miss, count+1
			}
		}
		return math.Sqrt(squares / count)
	}
	// With no neighbours at all, interpolation is the mean fill.
	for baseline, weights := range map[*float64][]float64{&c.mean: {0, 0, 0, 0}, &c.interpolation: {1, 1, 1, 0}} {
		filled, err := interpolate.Fill(context.Background(), &tensor.Dense{Shape: f.shape, Data: problem.Values}, weights)
		if err != nil {
			return c, err
		}
		*baseline = rmse(filled)
	}
	for i, method := range []admm.Method{admm.Trace, admm.Omega} {
		if c.trials[i], err = tryTuning(problem, method, rmse); err != nil {
			return c, err
		}
	}
	return c, nil
}

func tryTuning(problem admm.Problem, method admm.Method, rmse func(*tensor.Dense) float64) (t trial, err error) {
	ctx, settings := context.Background(), admm.Defaults()
	settings.Method, settings.Threads = method, 1
	var times []float64
	for range 3 {
		start := time.Now()
		result, err := admm.Complete(ctx, problem, settings)
		if err != nil {
			return t, err
		}
		times = append(times, time.Since(start).Seconds())
		t.untuned = rmse(result.Estimate)
	}
	slices.Sort(times)
	plain, start := times[1], time.Now()

	tuner, err := tune.New(problem, settings, tune.Options{Seed: 1, Ordered: []bool{true, true, true, false}})
	if err != nil {
		return t, err
	}
	choice, err := tuner.Run(ctx)
	if err != nil {
		return t, err
	}
	t.searchCost = time.Since(start).Seconds() / plain
	result, err := admm.Complete(ctx, problem, choice.Settings)
	if err != nil {
		return t, err
	}
	t.totalCost, t.tuned = time.Since(start).Seconds()/plain, rmse(result.Estimate)
	return t, nil
}
