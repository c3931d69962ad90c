//go:build !js

package main

// page builds the site, and measures it in Chromium as a visitor meets it.
func (s *session) page() error {
	if _, err := output(nil, "bash", "build.sh", "site"); err != nil {
		return err
	}
	var seen struct {
		Drag         struct{ FirstMs, BothMs, LongestTaskMs float64 }
		Bytes        float64
		PictureFirst bool
		IdleShare    float64
		Large        pair
	}
	if err := inChromium(&seen, "page.mjs"); err != nil {
		return err
	}
	figures := table{{"Measure", "Measured"}}
	figures.add("Trace-norm iteration at the large size, with ω\\*\\* and drawing beside it, ms", seen.Large.Trace)
	figures.add("ω\\*\\* iteration, likewise, ms", seen.Large.Omega)
	figures.add("CPU at rest, % of a core", 100*seen.IdleShare)
	figures.print("In the page")

	s.atMost("Stroke to first updated result, ms", seen.Drag.FirstMs, 100)
	s.atMost("The same until both methods have one", seen.Drag.BothMs, 100)
	s.atMost("Longest main-thread task in a drag, ms", seen.Drag.LongestTaskMs, 50)
	s.atMost("First visit, MB", seen.Bytes/1e6, 5)
	s.targets.add("A picture on screen before the wasm arrives", true, seen.PictureFirst, verdict(seen.PictureFirst))
	return nil
}
