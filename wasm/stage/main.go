//go:build !js

// Stage is the ebiten program that draws the page's pictures: the panels, the
// film strip, the brush and the pixel under the pointer.
//
// Ebiten takes over its document and cancels the wheel, Tab and touch
// scrolling, so the stage runs in an inert frame and hears no input itself. The
// page sends it finished frames and the pointer's place. It keeps nothing that
// the page cannot send again, so a lost WebGL context costs only a restart.
package main

import "lacuna/wasm/internal/host"

func main() { host.Serve() }
