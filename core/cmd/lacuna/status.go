package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// statusLine is one line of progress that is written over and over.
// It shows only on a terminal, so that logs and pipes stay clean.
type statusLine struct {
	out   io.Writer // nil if not a terminal
	width int

	mutex sync.Mutex
	shown time.Time
}

func newStatusLine(stderr io.Writer) *statusLine {
	if file, ok := stderr.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		width, _, err := term.GetSize(int(file.Fd()))
		if err != nil || width < 2 {
			width = 80
		}
		return &statusLine{out: file, width: width - 1}
	}
	return &statusLine{}
}

// show replaces the line, at most ten times a second.
func (s *statusLine) show(format string, args ...any) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.out != nil && time.Since(s.shown) >= 100*time.Millisecond {
		_, _ = fmt.Fprintf(s.out, "\r%-*.*s", s.width, s.width, fmt.Sprintf(format, args...))
		s.shown = time.Now()
	}
}

// clear makes way for ordinary output.
func (s *statusLine) clear() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.shown.IsZero() {
		_, _ = fmt.Fprintf(s.out, "\r%s\r", strings.Repeat(" ", s.width))
		s.shown = time.Time{}
	}
}
