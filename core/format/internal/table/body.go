package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// maxTitleRows bounds the search for a header.
const maxTitleRows = 50

var errNoNumbers = errors.New("no table of numbers was found; expected a matrix, or columns of labels and then a column of values")

// findBody separates the rows into titles, a header, a rectangular body and footnotes.
func (r *reader) findBody() error {
	width := usualWidth(r.body)
	r.dropFootnotes(width)
	// Titles have no say in which columns are empty.
	top := 0
	for top < len(r.body) && len(r.body[top].cells) != width && isText(r.body[top].cells[0]) && filled(r.body[top].cells) <= max(2, width/2) {
		top++
	}
	r.body = r.body[top:]
	if err := r.makeRectangular(width); err != nil {
		return err
	}
	r.typeColumns()
	if !slices.Contains(r.numeric, true) {
		return errNoNumbers
	}
	if err := r.findHeader(); err != nil {
		return err
	}
	if len(r.body) == 0 {
		return errNoNumbers
	}
	r.typeColumns()
	return nil
}

// dropFootnotes leaves out remarks and totals below the table.
func (r *reader) dropFootnotes(width int) {
	for len(r.body) > 1 {
		last := r.body[len(r.body)-1]
		isRemark := len(last.cells) == 1 && width > 1 && isText(last.cells[0]) && !strings.Contains(last.cells[0], "\n") // else an unclosed quote
		isTotal := slices.Contains([]string{"total", "totals", "grand total", "sum"}, strings.ToLower(strings.TrimSuffix(last.cells[0], ":")))
		if !isRemark && !isTotal {
			return
		}
		r.warn("line %d, %.40q, was taken for a footnote or a total and left out", last.line, last.cells[0])
		r.body = r.body[:len(r.body)-1]
	}
}

// makeRectangular gives every row the same cells, without empty columns at either side.
func (r *reader) makeRectangular(width int) error {
	if len(r.body) == 0 {
		return errNoNumbers
	}
	first, end := width, 0
	for _, row := range r.body {
		for column, cell := range row.cells[:min(width, len(row.cells))] {
			if cell != "" {
				first, end = min(first, column), max(end, column+1)
			}
		}
	}
	for i, row := range r.body {
		if i == 0 && len(row.cells) == end-1 && first == 0 && !slices.ContainsFunc(row.cells, isNumber) && !isNumber(r.body[len(r.body)-1].cells[0]) {
			row.cells = append([]string{""}, row.cells...) // R gives the row names no heading
		}
		if len(row.cells) < end || filled(row.cells[end:]) > 0 {
			return fmt.Errorf("line %d has %d cells where most lines have %d; look there for a missing separator, or a stray quote or comma", row.line, len(row.cells), width)
		}
		r.body[i].cells = row.cells[first:end]
	}
	r.trimmed = end-first < width
	return nil
}

// typeColumns judges by the last rows, which are furthest from titles and headers.
// A column of nothing but missing values counts as numbers.
func (r *reader) typeColumns() {
	sample := r.body[max(0, len(r.body)-sampleRows):]
	r.numeric = make([]bool, len(sample[0].cells))
	for column := range r.numeric {
		lead := 0
		for i, row := range sample {
			switch cell := row.cells[column]; {
			case isNumber(cell):
				lead++
			case !isMissing(cell) && (i > 0 || r.header != nil || len(sample) == 1):
				lead--
			}
		}
		r.numeric[column] = lead >= 0
	}
}

// findHeader takes the header, and any titles above it, off the body.
func (r *reader) findHeader() error {
	// A spreadsheet pads a title with empty cells to the table's width.
	for top, row := range r.body[:min(len(r.body), maxTitleRows)] {
		if r.Header != "no" && r.isHeading(row) && filled(row.cells[1:]) == r.width()-1 {
			r.body = r.body[top:]
			break
		}
		if !isText(row.cells[0]) || filled(row.cells) > min(2, r.width()-1) {
			break
		}
	}
	for len(r.body) > 1 && r.width() > 1 && filled(r.body[0].cells) == 1 && isText(r.body[0].cells[0]) {
		r.body = r.body[1:]
	}
	first := r.body[0]
	if r.Header == "no" || r.Header == "" && !r.isHeading(first) && !r.isNumberedHeading() {
		return nil
	}
	r.header, r.body = &first, r.body[1:]
	if len(r.body) > 1 && r.isHeading(r.body[0]) {
		second := r.body[0]
		return fmt.Errorf("line %d, %.60q, has text where numbers belong; keep one header row, without a row of units or groups", second.line, strings.Join(second.cells, ", "))
	}
	return nil
}

// isHeading reports whether the row has text above most columns of numbers.
func (r *reader) isHeading(row row) bool {
	texts, numbers := 0, 0
	for column, cell := range row.cells {
		if r.numeric[column] && isText(cell) {
			texts++
		} else if r.numeric[column] && isNumber(cell) {
			numbers++
		}
	}
	return texts > numbers
}

// isNumberedHeading recognises a header of years or column numbers by its corner cell.
func (r *reader) isNumberedHeading() bool {
	if len(r.body) < 2 || r.width() < 3 || filled(r.body[0].cells[1:]) < r.width()-1 {
		return false
	}
	first := r.body[0]
	start, step := progression(first.cells[1:])
	switch corner := first.cells[0]; {
	case corner == "" && !r.numeric[0]:
		return true
	case corner == "": // pandas numbers both rows and columns from 0
		return start == 0 && step == 1 && r.body[1].cells[0] == "0" && r.body[len(r.body)-1].cells[0] == fmt.Sprint(len(r.body)-2)
	case isName(corner) && step > 0 && (start >= 1000 || r.numeric[0]):
		r.warn("line %d was read as a header; if it holds values, say that there is none (--header no)", first.line)
		return true
	case step == 1 && (corner == "0" && start == 1 || isName(corner)):
		r.warn("line %d counts upwards but was read as values; if it is a header, say so (--header yes)", first.line)
	}
	return false
}

// isName tells a heading from a spoilt number, such as "about 2", "inf" or "#DIV/0!".
func isName(cell string) bool {
	return isText(cell) && !strings.ContainsFunc(cell, func(c rune) bool { return unicode.IsDigit(c) || c == '#' }) &&
		!slices.Contains([]string{"inf", "infinity"}, strings.ToLower(strings.TrimLeft(cell, "+-")))
}

// progression gives the start and step of evenly spaced whole numbers, or a step of 0.
func progression(cells []string) (start, step float64) {
	for i, cell := range cells {
		v, ok := parseNumber(cell, false)
		switch {
		case !ok || !only(cell, ""):
			return 0, 0
		case i == 0:
			start = v
		case i == 1:
			step = v - start
		case v != start+float64(i)*step:
			return 0, 0
		}
	}
	return start, step
}
