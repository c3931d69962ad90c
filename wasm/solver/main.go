// Solver is the Go program in the page's web workers. It holds no ebiten, so
// that it is small and starts quickly.
//
// Each file of this package registers some calls with package host, and the
// page starts one worker for each role: a referee that holds the truth and the
// mask, a solver for each method, which is given the known entries alone, and
// others for lessons and tuning.
package main

import "lacuna/wasm/internal/host"

func main() { host.Serve() }
