package main

import (
	"image"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"lacuna/wasm/internal/view"
)

// main hands the stage to the frame's script, web/src/stage/stage.frame.ts.
func main() {
	glue := js.Global().Get("lacunaStage")
	s := newStage(func() { glue.Call("drawn") })
	glue.Call("ready", js.FuncOf(func(_ js.Value, args []js.Value) any {
		s.receive(args[0])
		return nil
	}))
	ebiten.SetTPS(ebiten.SyncWithFPS)
	// The script sizes the canvas in device pixels, because ebiten would not notice a change of zoom.
	options := &ebiten.RunGameOptions{InitUnfocused: true, ScreenTransparent: true, DisableHiDPI: true}
	if err := ebiten.RunGameWithOptions(s, options); err != nil {
		glue.Call("failed", err.Error())
	}
	// Ebiten leaves listeners behind, which would throw if the program had ended.
	select {}
}

// receive applies a Cue of web/src/stage/protocol.ts.
func (s *stage) receive(cue js.Value) {
	switch cue.Get("kind").String() {
	case "layout":
		s.density, s.boxes = cue.Get("density").Float(), map[string]image.Rectangle{}
		boxes := cue.Get("boxes")
		for i := range boxes.Length() {
			box := boxes.Index(i)
			s.boxes[box.Get("name").String()] = image.Rect(box.Get("left").Int(), box.Get("top").Int(), box.Get("right").Int(), box.Get("bottom").Int())
		}
	case "picture":
		size := image.Pt(cue.Get("width").Int(), cue.Get("height").Int())
		s.upload(cue.Get("name").String(), size, cue.Get("cells").Int(), func(dst []byte) { js.CopyBytesToGo(dst, cue.Get("pixels")) })
	case "pointer":
		s.pointer = nil
		if at := cue.Get("at"); at.Truthy() {
			s.pointer = &view.Pointer{X: at.Get("x").Float(), Y: at.Get("y").Float(), Radius: at.Get("radius").Float(), Panel: at.Get("panel").String()}
		}
	}
}
