package lesson

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lacuna/internal/clip"
)

// lab is shared, so that each clip is decoded once.
var lab Lab

func TestMain(m *testing.M) {
	for _, c := range clip.Catalogue {
		if c.Asset != "" {
			file, err := os.ReadFile(filepath.Join("..", "..", "web", "clips", c.Asset))
			if err != nil {
				panic(err)
			}
			lab.Load(c.Name, file)
		}
	}
	m.Run()
}

// ask puts a question as the page does: by name, and through JSON both ways.
func ask[A any](t *testing.T, job string, question any) (answer A) {
	t.Helper()
	text, err := json.Marshal(question)
	if err != nil {
		t.Fatal(err)
	}
	result, err := lab.Jobs()[job](t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	if text, err = json.Marshal(result); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(text, &answer); err != nil {
		t.Fatal(err)
	}
	return answer
}

// claim fails with the lesson's words, and the figures that belie them.
func claim(t *testing.T, holds bool, words string, figures ...any) {
	t.Helper()
	if !holds {
		t.Errorf("untrue: %s: %.5v", words, figures)
	}
}

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }

func TestBadQuestionsNameTheirFault(t *testing.T) {
	all, _ := json.Marshal(cells(0, tableSide*tableSide))
	for _, c := range []struct{ job, question, want string }{
		{"unfold", `{"clip": "city"}`, "not loaded"},
		{"unfold", `{"clip": "ocean"}`, `no clip "ocean"`},
		{"unfold", `{"clip": "tartan", "mode": 4}`, "the mode is 4"},
		{"truncate", `{"clip": "tartan", "mode": 3, "rank": 4}`, "the rank is 4"},
		{"truncate", `{"clip": "tartan", "mode": 3, "rank": 1, "frame": 16}`, "the frame is 16"},
		{"table", `{"hidden": [36]}`, "cell is 36"},
		{"table", `{"hidden": ` + string(all) + `}`, "reveal at least one"},
		{"point", `{"alpha": 0}`, "α is 0"},
		{"point", `{"x": "here"}`, "malformed"},
		{"prox", `{"alpha": 5}`, "the threshold is 0"},
		{"counterexample", `{"side": 1000}`, "the side is 1000"},
		{"iteration", `{"number": 0}`, "the iteration is 0"},
		{"synthetic", `{"trials": 21}`, "trials is 21"},
		{"synthetic", `{"trials": 1, "known": 2}`, "share known is 2"},
		{"case", `{"clip": "tartan", "study": "holes", "case": 9}`, "no case 9"},
	} {
		_, err := new(Lab).Jobs()[c.job](t.Context(), []byte(c.question))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %s: got %v, want an error with %q", c.job, c.question, err, c.want)
		}
	}
}
