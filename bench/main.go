//go:build !js

// Bench measures Lacuna against its speed and memory targets, each as a ratio to
// a baseline in the same run, and prints Markdown. Run it by ./build.sh bench,
// on a machine that is doing nothing else.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"

	"lacuna/core/admm"
)

// A session is one run of the benchmark.
type session struct {
	large   footage // of the size of the paper's video
	scratch string
	targets table
}

var parts = []struct {
	name string
	run  func(*session) error
}{
	{"race", (*session).race},
	{"iteration", (*session).iteration},
	{"convergence", (*session).convergence},
	{"growth", (*session).growth},
	{"page", (*session).page},
	{"quality", (*session).quality}, // only when named: it measures errors, not speed
}

func main() {
	log.SetFlags(0)
	var names []string
	for _, part := range parts {
		names = append(names, part.name)
	}
	data := flag.String("data", "", "the Ocean video, as a .npy file or a folder of frames (default: the city clip, at the same size)")
	flag.Usage = func() {
		log.Printf("usage: ./build.sh bench [-data PATH] [%s]…", strings.Join(names, "|"))
		flag.PrintDefaults()
	}
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.Contains(names, name) {
			log.Printf("there is no part %q", name)
			flag.Usage()
			os.Exit(2)
		}
	}
	if err := run(*data, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

// run goes on past a part that fails, which is usually for want of a program.
func run(data string, wanted []string) (err error) {
	s := &session{targets: table{{"Measure", "Target", "Measured", ""}}}
	if s.large, err = largeFootage(data); err != nil {
		return err
	}
	if s.scratch, err = os.MkdirTemp("", "lacuna-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(s.scratch) }()

	fmt.Printf("%s, %s/%s, %d cores, %s kernels; %s, %v\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), admm.Kernel(), s.large.name, s.large.shape)
	var failed []string
	for _, part := range parts {
		if len(wanted) == 0 && part.name != "quality" || slices.Contains(wanted, part.name) {
			if err := part.run(s); err != nil {
				failed = append(failed, fmt.Sprintf("%s: %v", part.name, err))
			}
		}
	}
	s.targets.print("Targets")
	if failed != nil {
		return fmt.Errorf("\nnot measured in full:\n%s", strings.Join(failed, "\n"))
	}
	return nil
}

// atMost records a measure that has an upper bound.
func (s *session) atMost(name string, measured, bound float64) {
	s.targets.add(name, fmt.Sprintf("≤ %.3g", bound), measured, verdict(measured <= bound))
}

func verdict(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}
