package main

import (
	"fmt"

	"lacuna/core/mask"
	"lacuna/internal/scene"
	"lacuna/wasm/internal/host"
)

// These calls keep no state: the page holds the scene, so a worker that dies takes nothing with it.
func init() {
	host.Register("scene.change", changeScene)
	host.Register("scene.paint", paint)
}

type sceneChange struct {
	Settings scene.Scene
	Fragment *string // if set, it replaces Settings
	Changes  map[string]*string
}

type changedScene struct {
	Settings scene.Scene `json:"settings"`
	Link     string      `json:"link"`
	Notes    []string    `json:"notes,omitempty"`
}

func changeScene(_ *host.Call, in sceneChange) (changedScene, error) {
	var linkNotes []string
	if in.Fragment != nil {
		in.Settings, linkNotes = scene.Parse(*in.Fragment)
	}
	next, notes := in.Settings.With(in.Changes)
	return changedScene{next, next.Link(), append(linkNotes, notes...)}, nil
}

// A gesture is a drag so far, in shares of the picture's width and height.
type gesture struct {
	Mask   string // as it was before the drag
	Kind   mask.Kind
	Frame  int
	Radius float64
	Points [][2]float64
}

// paint returns the text of the mask with the gesture added.
func paint(_ *host.Call, g gesture) (string, error) {
	m, err := mask.Parse(g.Mask)
	if err != nil || len(g.Points) == 0 {
		return g.Mask, err
	}
	edit := mask.Edit{Kind: g.Kind, Frame: g.Frame}
	switch first, last := g.Points[0], g.Points[len(g.Points)-1]; g.Kind {
	case mask.Rect, mask.EraseRect:
		edit.Points = []mask.Point{mask.At(first[0], first[1]), mask.At(last[0], last[1])}
	case mask.Stroke, mask.Erase:
		edit.Radius = int(g.Radius*mask.Unit + 0.5)
		for _, p := range g.Points {
			edit.Extend(mask.At(p[0], p[1]))
		}
	default:
		return "", fmt.Errorf("%q cannot be painted", g.Kind)
	}
	m = append(m, edit)
	return m.String(), m.Check()
}
