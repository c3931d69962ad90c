//go:build !js

package host

import (
	"fmt"
	"os"
)

// Serve has no page to answer outside a browser, and says so.
func Serve() {
	fmt.Fprintln(os.Stderr, "This program runs in a web worker. Run ./build.sh to build and serve the page.")
	os.Exit(2)
}
