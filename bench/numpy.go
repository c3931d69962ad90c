//go:build !js

package main

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// A peer is the best result of one of the programs in peers.py.
type peer struct {
	ms    float64
	setup string
}

type peerRun struct {
	MS    []float64
	Norms []float64
}

// numpy times both peers on every OpenBLAS kernel and thread count that might be
// the best, after checking that they compute the same iterates.
func (s *session) numpy() (svd, tuned peer, err error) {
	python, err := findNumPy()
	if err != nil {
		return svd, tuned, err
	}
	values, threshold, err := centred(s.large.sparse())
	if err != nil {
		return svd, tuned, err
	}
	raw, _ := binary.Append(nil, binary.LittleEndian, values)
	path := filepath.Join(s.scratch, "values")
	if err := os.WriteFile(path, raw, 0o600); err != nil {
		return svd, tuned, err
	}
	fastest := func(name string, iterations int) (best peer, norm float64, err error) {
		best.ms = math.Inf(1)
		for _, env := range openBLASSetups() {
			var run peerRun
			var printed []byte
			printed, err = output(env, python, "bench/peers.py", name, path,
				strings.Trim(fmt.Sprint(s.large.shape), "[]"), fmt.Sprint(threshold), strconv.Itoa(iterations))
			if err != nil || json.Unmarshal(printed, &run) != nil {
				continue // a kernel that this processor lacks
			}
			if ms := median(run.MS[1:]); ms < best.ms {
				best, norm = peer{ms, strings.Join(env[:2], " ")}, run.Norms[2]
			}
		}
		if best.setup == "" {
			return best, 0, fmt.Errorf("the %s peer did not run: %w", name, err)
		}
		return best, norm, nil
	}
	svd, want, svdErr := fastest("svd", 4)
	tuned, got, tunedErr := fastest("tuned", 1+timed)
	if err = errors.Join(svdErr, tunedErr); err == nil && !(math.Abs(got/want-1) < 1e-4) {
		err = fmt.Errorf("the peers disagree: after three iterations their norms are %g and %g", want, got)
	}
	return svd, tuned, err
}

// openBLASSetups lists environments to try. An empty kernel name is OpenBLAS's
// own choice, which is poor on a processor that is newer than the library.
func openBLASSetups() (setups [][]string) {
	kernels, threads := []string{""}, []int{1}
	if runtime.GOARCH == "amd64" {
		kernels = append(kernels, "Haswell", "SkylakeX")
	}
	for cores := runtime.GOMAXPROCS(0); cores > 1; cores /= 2 {
		threads = append(threads, cores)
	}
	for _, kernel := range kernels {
		for _, n := range threads {
			setups = append(setups, []string{"OPENBLAS_CORETYPE=" + kernel, "OPENBLAS_NUM_THREADS=" + strconv.Itoa(n), "OPENBLAS_L2_SIZE="})
		}
	}
	return setups
}

func findNumPy() (string, error) {
	for _, python := range []string{os.Getenv("PYTHON"), "python3", "/usr/bin/python3"} {
		if _, err := output(nil, python, "-c", "import numpy"); err == nil {
			return python, nil
		}
	}
	return "", errors.New("no Python has NumPy: set PYTHON, or on Debian install python3-numpy and libopenblas0-pthread")
}
