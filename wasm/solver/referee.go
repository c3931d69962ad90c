package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lacuna/core/admm"
	"lacuna/core/mask"
	"lacuna/internal/clip"
	"lacuna/internal/scene"
	"lacuna/wasm/internal/host"
	"lacuna/wasm/internal/referee"
)

// A bench is the state of the worker that plays the referee.
type bench struct {
	*referee.Referee
	known  []float64 // reused from call to call
	narrow []float32 // likewise
}

func init() {
	b := new(bench)
	host.Register("referee.load", b.load)
	host.Register("referee.stencil", b.stencil)
	host.Register("referee.arrange", b.arrange)
	host.Register("referee.read", b.read)
	host.Register("referee.news", b.news)
	host.Register("referee.score", b.score)
	host.Register("referee.draw", b.draw)
	host.Register("referee.probe", b.probe)
}

// A source is a built-in clip, whose file is the blob "file", or the user's
// data, which is one of the blobs "bytes", "narrow" and "wide".
type source struct {
	Clip, Size string
	Shape      []int
	Picture    bool
}

type loaded struct {
	referee.Subject
	Kernel     string       `json:"kernel"`
	Heat       referee.Ramp `json:"heat"`
	Glow       referee.Ramp `json:"glow"`
	ErrorReach float64      `json:"errorReach"`
}

// load leaves the last tensor in place if it fails.
func (b *bench) load(c *host.Call, in source) (loaded, error) {
	read := ownData
	if in.Clip != scene.Own {
		read = builtIn
	}
	next, err := read(c, in)
	if err != nil {
		return loaded{}, err
	}
	*b = bench{Referee: next}
	return loaded{next.Subject, admm.Kernel(), referee.Heat, referee.Glow, referee.ErrorReach}, nil
}

func builtIn(c *host.Call, in source) (*referee.Referee, error) {
	found, clipErr := clip.Find(in.Clip)
	size, sizeErr := clip.FindSize(in.Size)
	if err := errors.Join(clipErr, sizeErr); err != nil {
		return nil, err
	}
	pixels, err := found.Decode(host.Read[byte](c, "file", nil), size)
	if err != nil {
		return nil, err
	}
	return referee.New(divided(pixels, 255), found.Shape(size), true)
}

func ownData(c *host.Call, in source) (*referee.Referee, error) {
	if _, err := referee.CheckShape(in.Shape, in.Picture); err != nil {
		return nil, err
	}
	truth := host.Read[float64](c, "wide", nil)
	switch {
	case c.Has("narrow"):
		truth = divided(host.Read[float32](c, "narrow", nil), 1)
	case c.Has("bytes") && in.Picture:
		truth = divided(host.Read[byte](c, "bytes", nil), 255)
	case c.Has("bytes"):
		truth = divided(host.Read[byte](c, "bytes", nil), 1)
	}
	for i, missing := range host.Read[byte](c, "missing", nil) {
		if missing != 0 && i < len(truth) {
			truth[i] = math.NaN()
		}
	}
	return referee.New(truth, in.Shape, in.Picture)
}

func divided[T byte | float32](values []T, by float64) []float64 {
	wide := make([]float64, len(values))
	for i, v := range values {
		wide[i] = float64(v) / by
	}
	return wide
}

func (b *bench) stencil(c *host.Call, shape [4]int) (any, error) {
	return nil, b.SetStencil(host.Read[byte](c, "hidden", nil), shape)
}

type arranged struct {
	changedScene
	referee.Census
}

// arrange fits a scene to the tensor and renders its mask.
func (b *bench) arrange(_ *host.Call, settings scene.Scene) (arranged, error) {
	settings, notes := settings.Fit(len(b.Shape), b.View[0])
	m, err := mask.Parse(settings["mask"])
	if err != nil {
		return arranged{}, err
	}
	return arranged{changedScene{settings, settings.Link(), notes}, b.SetMask(m)}, nil
}

func (b *bench) read(c *host.Call, panel string) (any, error) {
	values := b.Values(panel)
	if panel == referee.Masked {
		b.known = b.Known(b.known[:0])
		values = b.known
	}
	if values == nil {
		return nil, fmt.Errorf("there is no result from %s yet", panel)
	}
	host.Attach(c, "wide", values)
	return nil, nil
}

type newsRequest struct {
	Reader string
	Afresh bool
}

// news attaches a run of the known entries as the blob "wide", and returns where that starts.
func (b *bench) news(c *host.Call, in newsRequest) (first int, _ error) {
	b.known, first = b.News(b.known[:0], in.Reader, in.Afresh)
	host.Attach(c, "wide", b.known)
	return first, nil
}

// score takes an estimate as the blob "narrow" or "wide". With neither, it forgets the last one.
func (b *bench) score(c *host.Call, method string) (referee.Score, error) {
	estimate := b.Values(method)
	switch {
	case c.Has("wide"):
		estimate = host.Read(c, "wide", estimate)
	case c.Has("narrow"):
		b.narrow = host.Read(c, "narrow", b.narrow)
		estimate = slices.Grow(estimate[:0], len(b.narrow))[:len(b.narrow)]
		for i, v := range b.narrow {
			estimate[i] = float64(v)
		}
	default:
		b.Forget(method)
		return referee.Score{}, nil
	}
	return b.Score(method, estimate)
}

type drawing struct {
	Panels []string // "strip" is the film strip
	Frame  int
	View   string
}

// A drawn picture is Cells thumbnails side by side, or one frame. Its RGBA bytes are a blob.
type drawn struct {
	Width  int `json:"width"`
	Height int `json:"height"`
	Cells  int `json:"cells"`
}

func (b *bench) draw(c *host.Call, in drawing) (map[string]drawn, error) {
	sizes := map[string]drawn{}
	for _, panel := range in.Panels {
		if panel == "strip" {
			sheet, cells := b.Strip()
			sizes[panel] = drawn{sheet.Rect.Dx(), sheet.Rect.Dy(), cells}
			host.Attach(c, panel, sheet.Pix)
			continue
		}
		content := panel
		if panel == referee.Masked && in.View == "original" {
			content = referee.Original
		}
		sizes[panel] = drawn{b.View[2], b.View[1], 1}
		host.Attach(c, panel, b.Draw(content, in.Frame, in.View == "error").Pix)
	}
	return sizes, nil
}

type pixel struct {
	Panels      []string
	Frame, Y, X int
}

func (b *bench) probe(_ *host.Call, in pixel) (map[string][]*float64, error) {
	values := map[string][]*float64{}
	for _, panel := range in.Panels {
		values[panel] = b.Probe(panel, in.Frame, in.Y, in.X)
	}
	return values, nil
}
