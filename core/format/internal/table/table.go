// Package table reads and writes CSV as spreadsheets and scripts really save it.
//
// Reading is a chain of small decisions, one to a file: the encoding (text.go),
// the separator (split.go), where the table starts (body.go), whether it is a matrix
// or in long form (form.go), and the decimal mark (number.go).
package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Options overrule what Read would work out. An empty field leaves the choice to Read.
type Options struct {
	Form    string // "matrix" or "long"
	Header  string // "yes" or "no"
	Decimal string // "point" or "comma"
	Value   string // the name of the long form's value column

	// Check refuses a shape that is too large, before its values are allocated.
	Check func(shape []int) error
}

// Mode names one mode of a table. Labels is nil where the file has none.
type Mode struct {
	Name   string
	Labels []string
}

// Style is what a result keeps of the file that it came from.
// The zero value is a matrix with commas and decimal points.
type Style struct {
	Long         bool
	Separator    rune
	decimalComma bool
	mark         bool // write a byte-order mark, without which Excel misreads UTF-8
}

// Table is a tensor with labels.
type Table struct {
	Shape  []int
	Values []float64
	Index  []int // long form: the cell that each value measures; nil for a matrix
	Modes  []Mode
	Style  Style

	ValueName string // the heading of the long form's values

	// Ambiguous says that the file could also be read in the other form.
	Ambiguous bool
	Warnings  []string
}

// row is one record, with the line that it starts on.
type row struct {
	line  int
	cells []string
}

// reader carries one file through the chain.
type reader struct {
	Options
	Table

	header  *row
	body    []row
	numeric []bool // for each column, whether most of its cells are numbers
	gaps    []int  // lines that hold only separators
	trimmed bool   // an empty column at the side was left out
}

// Read reads a matrix or a table in long form.
func Read(raw []byte, o Options) (*Table, error) {
	r := &reader{Options: o}
	text, err := r.decode(raw)
	if err != nil {
		return nil, err
	}
	for _, step := range []func() error{
		func() error { return r.split(text) },
		r.findBody, r.chooseForm,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if r.Style.Long {
		err = r.readLong()
	} else {
		err = r.readMatrix()
	}
	if err != nil {
		return nil, err
	}
	table := r.Table // a copy, so that the cells can be collected
	return &table, nil
}

func (r *reader) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

func (r *reader) width() int { return len(r.numeric) }

func (r *reader) readMatrix() error {
	first := 0 // the first column of values
	r.Modes = make([]Mode, 2)
	if r.hasRowLabels() {
		first = 1
		for _, row := range r.body {
			r.Modes[0].Labels = append(r.Modes[0].Labels, cleanLabel(row.cells[0]))
		}
	}
	if r.header != nil {
		for column, cell := range r.header.cells {
			if column < first {
				r.Modes[0].Name = cleanLabel(cell)
			} else {
				r.Modes[1].Labels = append(r.Modes[1].Labels, cleanLabel(cell))
			}
		}
	}
	for _, line := range r.gaps {
		if first == 0 && line > r.body[0].line && line < r.body[len(r.body)-1].line {
			r.warn("line %d has only empty cells and was skipped; write NA in it to keep it as a hidden row", line)
			break
		}
	}
	if r.trimmed && r.header == nil {
		r.warn("an empty column at the side was skipped; write NA in it to keep it as a hidden column")
	}
	r.Shape = []int{len(r.body), r.width() - first}
	if err := r.Check(r.Shape); err != nil {
		return err
	}
	var err error
	r.Values, err = r.numbers(first)
	return err
}

func (r *reader) readLong() error {
	order := r.width() - 1
	if order < 2 {
		return errors.New("long form needs at least two columns of labels and one of values")
	}
	r.Modes = make([]Mode, order)
	positions := make([]map[string]int, order)
	for column := range order {
		var err error
		if r.Modes[column], positions[column], err = r.readMode(column); err != nil {
			return err
		}
		r.Shape = append(r.Shape, len(r.Modes[column].Labels))
	}
	if err := r.Check(r.Shape); err != nil && r.Ambiguous {
		return fmt.Errorf("in long form (--form matrix reads it the other way), %w", err)
	} else if err != nil {
		return fmt.Errorf("in long form, %w", err)
	}
	if r.header != nil {
		r.ValueName = cleanLabel(r.header.cells[order])
	}
	values, err := r.numbers(order)
	if err != nil {
		return err
	}
	r.Index = make([]int, 0, len(values))
	for k, row := range r.body {
		if math.IsNaN(values[k]) {
			continue // its labels count, but it measures nothing
		}
		cell := 0
		for column, length := range r.Shape {
			cell = cell*length + positions[column][row.cells[column]]
		}
		r.Index = append(r.Index, cell)
	}
	r.Values = slices.DeleteFunc(values, math.IsNaN)
	return nil
}

// place names a cell for a message.
func (r *reader) place(line, column int) string {
	if r.header != nil && r.header.cells[column] != "" {
		return fmt.Sprintf("line %d, column %.40q", line, r.header.cells[column])
	}
	return fmt.Sprintf("line %d, column %d", line, column+1)
}
