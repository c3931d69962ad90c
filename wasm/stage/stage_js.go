package main

import (
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"lacuna/wasm/internal/view"
)

// A stage is an ebiten game whose frames run only when the page has news.
type stage struct {
	pictures map[string]*picture
	boxes    map[string]image.Rectangle
	density  float64 // device pixels to a CSS pixel
	pointer  *view.Pointer
	ring     *ebiten.Image
	white    *ebiten.Image
	drawn    func()
}

type picture struct {
	texture *ebiten.Image
	cells   int
	pixels  []byte
}

const strip = "strip"

func newStage(drawn func()) *stage {
	s := &stage{pictures: map[string]*picture{}, density: 1, white: ebiten.NewImage(1, 1), drawn: drawn}
	s.white.Fill(color.White)
	return s
}

// upload replaces a picture by the RGBA bytes that read delivers.
func (s *stage) upload(name string, size image.Point, cells int, read func(dst []byte)) {
	p := s.pictures[name]
	if p == nil || p.texture.Bounds().Size() != size {
		if p != nil {
			p.texture.Deallocate()
		}
		p = &picture{texture: newTexture(size), pixels: make([]byte, 4*size.X*size.Y)}
		s.pictures[name] = p
	}
	p.cells = cells
	read(p.pixels)
	p.texture.WritePixels(p.pixels)
}

// newTexture keeps out of ebiten's atlas, which suits sprites but not pictures that keep changing.
func newTexture(size image.Point) *ebiten.Image {
	return ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true})
}

func (s *stage) Update() error { return nil }

// Layout and Draw leave ebiten's offscreen picture at one pixel. Drawing straight
// to the canvas halves the work, which counts where WebGL is done in software.
func (s *stage) Layout(int, int) (int, int) { return 1, 1 }
func (s *stage) Draw(*ebiten.Image)         {}

func (s *stage) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	for name, box := range s.boxes {
		p := s.pictures[name]
		if p == nil || box.Empty() {
			continue
		}
		size := p.texture.Bounds().Size()
		for _, piece := range view.Pieces(size, p.cells, box) {
			stretch(screen, p.texture, piece, color.White)
		}
		if s.pointer != nil && name != strip {
			s.drawPointer(screen, size, box, name == s.pointer.Panel)
		}
	}
	s.drawn()
}

// drawPointer marks the pixel under the pointer, and in its own panel the brush.
func (s *stage) drawPointer(screen ebiten.FinalScreen, size image.Point, box image.Rectangle, own bool) {
	line := max(int(math.Round(s.density)), 1)
	pixel := s.pointer.Pixel(size, box)
	for i, ink := range []color.Color{color.White, color.Black} {
		for _, bar := range view.Outline(pixel.Inset(-2*i*line), (2-i)*line) {
			stretch(screen, s.white, view.Piece{From: s.white.Bounds(), To: bar.Intersect(box)}, ink)
		}
	}
	if !own || s.pointer.Radius == 0 {
		return
	}
	brush := s.pointer.Brush(size, box)
	if s.ring == nil || s.ring.Bounds().Size() != brush.Size() {
		if s.ring != nil {
			s.ring.Deallocate()
		}
		s.ring = newTexture(brush.Size())
		s.ring.WritePixels(view.Ring(brush.Size(), 1.25*s.density).Pix)
	}
	inside := brush.Intersect(box)
	stretch(screen, s.ring, view.Piece{From: inside.Sub(brush.Min), To: inside}, color.White)
}

func stretch(screen ebiten.FinalScreen, texture *ebiten.Image, piece view.Piece, tint color.Color) {
	if piece.To.Empty() {
		return
	}
	var options ebiten.DrawImageOptions
	options.GeoM.Scale(float64(piece.To.Dx())/float64(piece.From.Dx()), float64(piece.To.Dy())/float64(piece.From.Dy()))
	options.GeoM.Translate(float64(piece.To.Min.X), float64(piece.To.Min.Y))
	options.ColorScale.ScaleWithColor(tint)
	// Entries are enlarged as crisp squares. Only a picture that must shrink is blended.
	if piece.To.Dx() < piece.From.Dx() {
		options.Filter, options.DisableMipmaps = ebiten.FilterLinear, true
	}
	screen.DrawImage(texture.SubImage(piece.From).(*ebiten.Image), &options)
}
