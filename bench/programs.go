//go:build !js

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// output runs a program with more environment, and returns what it printed.
func output(env []string, program string, args ...string) ([]byte, error) {
	var complaints bytes.Buffer
	command := exec.Command(program, args...)
	command.Env, command.Stderr = append(os.Environ(), env...), &complaints
	printed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", program, err, complaints.Bytes())
	}
	return printed, nil
}

// inChromium runs one of the scripts beside this file, and decodes its JSON.
func inChromium(result any, script string, args ...string) error {
	if _, err := os.Stat("node_modules/playwright-core"); err != nil {
		if _, err := output(nil, "npm", "ci", "--no-audit", "--no-fund"); err != nil {
			return fmt.Errorf("the browser is driven by Node.js 20 or later, with npm: %w", err)
		}
	}
	printed, err := output(nil, "node", append([]string{filepath.Join("bench", script)}, args...)...)
	if err != nil {
		return err
	}
	return json.Unmarshal(printed, result)
}

// browserProbe builds this program for WebAssembly, and runs the probe there.
func (s *session) browserProbe(extent string) (p probe, browser string, err error) {
	if _, err := output([]string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-o", filepath.Join(s.scratch, "probe.wasm"), "./bench"); err != nil {
		return p, "", err
	}
	root, err := output(nil, "go", "env", "GOROOT")
	if err != nil {
		return p, "", err
	}
	loader, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return p, "", err
	}
	for name, content := range map[string][]byte{"wasm_exec.js": loader, "levels": s.large.levels} {
		if err := os.WriteFile(filepath.Join(s.scratch, name), content, 0o600); err != nil {
			return p, "", err
		}
	}
	var result struct {
		probe
		Browser string
	}
	err = inChromium(&result, "probe.mjs", s.scratch, strings.ReplaceAll(fmt.Sprint(s.large.shape), " ", ","), extent)
	return result.probe, result.Browser, err
}
