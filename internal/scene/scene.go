// Package scene declares the page's settings, and reads and writes links.
//
// Each setting is one row of [Table]. Controls, links and window.lacuna.set
// all follow from it. A [Scene] holds every setting as the text that a link
// would carry. A bad value is never an error: it gets its default, and a note
// that the page shows.
package scene

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"lacuna/core/admm"
	"lacuna/core/mask"
)

// A Scene has a checked value for each key of [Table].
type Scene map[string]string

// Default returns the scene that the page opens with.
func Default() Scene {
	s := make(Scene, len(Table))
	for _, setting := range Table {
		s[setting.Key] = setting.Default
	}
	return s
}

// With returns s with some settings changed, and a note for each bad key or
// value. A nil value stands for the default. A new value for a shared setting
// replaces the methods' own values of it, unless those are changed too.
func (s Scene) With(changes map[string]*string) (Scene, []string) {
	next := maps.Clone(s)
	for _, setting := range Table {
		if _, changed := changes[setting.Overrides]; changed && setting.Overrides != "" {
			next[setting.Key] = ""
		}
	}
	var notes []string
	for _, key := range slices.Sorted(maps.Keys(changes)) {
		value := changes[key]
		if key == "clip" && value != nil && *value == Own && s[key] == Own {
			continue
		}
		if note := next.set(key, value); note != "" {
			notes = append(notes, note)
		}
	}
	return next, notes
}

func (s Scene) set(key string, value *string) (note string) {
	i := slices.IndexFunc(Table, func(setting Setting) bool { return setting.Key == key })
	if i < 0 {
		return fmt.Sprintf("There is no setting “%s”, so it was ignored.", excerpt(key))
	}
	setting := Table[i]
	s[key] = setting.Default
	if value == nil {
		return ""
	}
	if key == "clip" && *value == Own {
		return "This scene was made with someone's own clip, which a link cannot carry. It is shown on a built-in clip."
	}
	text, err := setting.canonical(*value)
	if err != nil {
		return fmt.Sprintf("%s=%s was not understood: %v. The default is used.", key, excerpt(*value), err)
	}
	s[key] = text
	return ""
}

func excerpt(text string) string {
	if short := fmt.Sprintf("%.40s", text); len(short) < len(text) {
		return short + "…"
	}
	return text
}

// Fit returns s made to suit a tensor of the given order and number of frames,
// and a note for each value that did not.
func (s Scene) Fit(order, frames int) (Scene, []string) {
	next := maps.Clone(s)
	var notes []string
	if s.Frame() >= frames {
		next["frame"] = "0"
		notes = append(notes, fmt.Sprintf("There is no frame=%d: they run from 0 to %d. The first is shown.", s.Frame(), frames-1))
	}
	edits, _ := mask.Parse(s["mask"]) // a scene's values have been checked
	if i := slices.IndexFunc(edits, func(e mask.Edit) bool { return e.Frame >= frames }); i >= 0 {
		notes = append(notes, fmt.Sprintf("mask=%s is in frame %d, but they run from 0 to %d. It goes into the last.", excerpt(edits[i].String()), edits[i].Frame, frames-1))
	}
	for _, setting := range Table {
		if setting.Kind != PerMode {
			continue
		}
		if n := len(numbers(s[setting.Key])); n != 0 && n != order {
			next[setting.Key] = setting.Default
			notes = append(notes, fmt.Sprintf("%s=%s needs %d numbers, one for each mode. The default is used.", setting.Key, s[setting.Key], order))
		}
	}
	return next, notes
}

// Frame returns the index of the frame on show.
func (s Scene) Frame() int {
	frame, _ := strconv.Atoi(s["frame"])
	return frame
}

// Solver returns the settings of one method's solver.
func (s Scene) Solver(method admm.Method) admm.Settings {
	text := func(key string) string { return cmp.Or(s[string(method)+"."+key], s[key]) }
	number := func(key string) float64 {
		v, _ := strconv.ParseFloat(text(key), 64)
		return v
	}
	settings := admm.Defaults()
	settings.Method = method
	settings.Gamma = number("gamma")
	settings.Offset, _ = admm.ParseOffset(text("offset"))
	settings.Weights = numbers(text("weights"))
	settings.Smooth = numbers(text("smooth"))
	settings.Iterations = int(number("iterations"))
	settings.Tolerance = number("tolerance")
	if method == admm.Omega {
		settings.Prox = admm.Prox(text("prox"))
		settings.Alpha = number("alpha")
		settings.AlphaScale = number("alpha-scale")
	}
	return settings
}
