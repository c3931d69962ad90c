package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// startsFormula reports whether a spreadsheet would calculate the text, once
// any apostrophes in front are gone.
func startsFormula(text string) bool {
	text = strings.TrimLeft(text, "' \t\r\n")
	return text != "" && strings.IndexByte("=+-@", text[0]) >= 0
}

// protectLabel puts the spreadsheets' sign for text in front of a would-be formula.
func protectLabel(label string) string {
	if startsFormula(label) {
		return "'" + label
	}
	return label
}

// cleanLabel undoes protectLabel, and spells accents one way.
func cleanLabel(cell string) string {
	if startsFormula(cell) {
		cell = strings.TrimPrefix(cell, "'")
	}
	return strings.Clone(norm.NFC.String(cell))
}

// readMode collects a column's labels, and maps each cell's text to its position.
// Numbers are sorted; other labels keep the order in which they first appear.
func (r *reader) readMode(column int) (Mode, map[string]int, error) {
	var mode Mode
	if r.header != nil {
		mode.Name = cleanLabel(r.header.cells[column])
	}
	labelOf := map[string]string{}
	numberOf := map[string]float64{}
	allNumbers := true
	for _, row := range r.body {
		cell := row.cells[column]
		if _, seen := labelOf[cell]; seen {
			continue
		}
		if cell == "" {
			return Mode{}, nil, fmt.Errorf("%s: the label is empty; in long form every row needs all its labels. If this is a matrix, say so (--form matrix)", r.place(row.line, column))
		}
		label := cleanLabel(cell)
		labelOf[cell] = label
		if _, seen := numberOf[label]; !seen {
			v, ok := parseNumber(strings.Replace(label, ",", ".", 1), false)
			numberOf[label], allNumbers = v, allNumbers && ok
			mode.Labels = append(mode.Labels, label)
		}
	}
	if allNumbers {
		slices.SortStableFunc(mode.Labels, func(a, b string) int { return cmp.Compare(numberOf[a], numberOf[b]) })
	}
	r.warnOfLookAlikes(column, mode.Labels)

	positionOf := make(map[string]int, len(mode.Labels))
	for position, label := range mode.Labels {
		positionOf[label] = position
	}
	positions := make(map[string]int, len(labelOf))
	for cell, label := range labelOf {
		positions[cell] = positionOf[label]
	}
	return mode, positions, nil
}

// warnOfLookAlikes points out the first two labels that may be one label typed in two ways.
func (r *reader) warnOfLookAlikes(column int, labels []string) {
	first := make(map[string]string, len(labels))
	for _, label := range labels {
		key := strings.TrimSuffix(strings.ToLower(norm.NFKC.String(label)), ".")
		if v, ok := parseNumber(key, false); ok && len(key) < 16 {
			key = strconv.FormatFloat(v, 'g', -1, 64)
		}
		if other, seen := first[key]; seen {
			r.warn("column %d has the labels %.40q and %.40q, which count as different; if they are one, spell them alike", column+1, other, label)
			return
		}
		first[key] = label
	}
}
