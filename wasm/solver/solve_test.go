package main

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"lacuna/core/admm"
	"lacuna/internal/scene"
	"lacuna/wasm/internal/host"
	"lacuna/wasm/internal/referee"
)

// invoke makes a call as the page would, and returns its result and blobs.
func invoke[Out any](t *testing.T, name string, in any, blobs map[string][]byte) (out Out, _ map[string][]byte) {
	t.Helper()
	input, err := json.Marshal(in)
	if err != nil {
		t.Fatal(err)
	}
	port := &host.Memory{In: blobs}
	output, err := host.Invoke(t.Context(), name, input, port)
	if err == nil {
		err = json.Unmarshal(output, &out)
	}
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return out, port.Out
}

var rampShape = []int{4, 10, 12, 1}

func loadRamp(t *testing.T) {
	pixels := make([]byte, 4*10*12)
	for i := range pixels {
		pixels[i] = byte((i/120 + 2) * (i/12%10 + 1) * (i%12 + 4) / 3)
	}
	invoke[loaded](t, "referee.load", source{Clip: scene.Own, Shape: rampShape, Picture: true}, map[string][]byte{"bytes": pixels})
}

// solveScene plays the page's part between the referee and a solver, until that stops.
func solveScene(t *testing.T, fragment string, cold bool) (rmse, meanFill float64) {
	settings, _ := scene.Parse(fragment)
	census, _ := invoke[arranged](t, "referee.arrange", settings, nil)
	first, known := invoke[int](t, "referee.news", newsRequest{"omega", cold}, nil)
	next := order{Method: admm.Omega, Shape: rampShape, Settings: settings, Cold: cold, First: first, Steps: 50}
	for {
		progress, estimate := invoke[advance](t, "solver.advance", next, known)
		if next.Settings, known = nil, nil; progress.Status != admm.Running {
			score, _ := invoke[referee.Score](t, "referee.score", "omega", estimate)
			return *score.RMSE, *census.MeanFill
		}
	}
}

func TestAStrokeWarmStartsToTheColdAnswer(t *testing.T) {
	loadRamp(t)
	stroke := gesture{Mask: "entries:0.4", Kind: "stroke", Frame: 1, Radius: 0.15, Points: [][2]float64{{0.2, 0.2}, {0.8, 0.7}}}
	painted, _ := invoke[string](t, "scene.paint", stroke, nil)
	if !strings.HasPrefix(painted, "entries:0.4,stroke:1:0.15:") {
		t.Fatalf("got %s", painted)
	}
	before, _ := solveScene(t, "tolerance=1e-5&mask=entries:0.4", true)
	warm, meanFill := solveScene(t, "tolerance=1e-5&mask="+painted, false)
	cold, _ := solveScene(t, "tolerance=1e-5&mask="+painted, true)
	if warm == before || math.Abs(warm-cold) > 0.01*cold+0.01 || cold > meanFill/4 {
		t.Errorf("RMSE %g before; after, %g warm and %g cold, against a mean fill of %g", before, warm, cold, meanFill)
	}
}

func TestAFailedLoadKeepsTheScene(t *testing.T) {
	loadRamp(t)
	if _, err := host.Invoke(t.Context(), "referee.load", []byte(`{"clip":"own","shape":[2,2]}`), &host.Memory{}); err == nil {
		t.Fatal("a tensor without values was loaded")
	}
	sizes, pictures := invoke[map[string]drawn](t, "referee.draw", drawing{Panels: []string{"masked", "strip"}}, nil)
	if sizes["masked"] != (drawn{12, 10, 1}) || sizes["strip"] != (drawn{48, 10, 4}) || len(pictures["strip"]) != 4*480 {
		t.Errorf("got %v", sizes)
	}
}
