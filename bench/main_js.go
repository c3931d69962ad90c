package main

import (
	"encoding/json"
	"log"
	"syscall/js"
)

// In the browser, the program runs the probe on the footage that probe.mjs has
// left in global variables, and posts the result.
func main() {
	var large footage
	if err := json.Unmarshal([]byte(js.Global().Get("shape").String()), &large.shape); err != nil {
		log.Fatal(err)
	}
	large.levels = make([]byte, js.Global().Get("levels").Length())
	js.CopyBytesToGo(large.levels, js.Global().Get("levels"))
	var measured probe
	var err error
	switch js.Global().Get("extent").String() {
	case wholeProbe:
		measured, err = runProbe(large)
	case largeOnly:
		measured.Large, err = timePair(large.sparse(), 1, 1)
	}
	if err != nil {
		log.Fatal(err)
	}
	text, err := json.Marshal(measured)
	if err != nil {
		log.Fatal(err)
	}
	js.Global().Call("postMessage", string(text))
}
