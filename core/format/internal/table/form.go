package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"lacuna/core/tensor"
)

// chooseForm decides between a matrix and long form.
func (r *reader) chooseForm() error {
	if r.Value != "" {
		if err := r.moveValueLast(); err != nil {
			return err
		}
	}
	last := r.width() - 1
	if !r.numeric[last] && r.Value == "" {
		row := r.body[len(r.body)-1]
		return fmt.Errorf("%s: the last column must hold numbers, not text like %.40q; remove it, or name the column of values (--value NAME)", r.place(row.line, last), row.cells[last])
	}
	textAfterFirst := slices.Contains(r.numeric[1:], false)
	if r.Form == "long" || r.Value != "" || r.Form == "" && textAfterFirst {
		r.Style.Long = true
		r.dropRowNumbers()
		return nil
	}
	if r.Form == "matrix" {
		return nil
	}

	skip := 0
	if r.hasRowNumbers() && r.width() > 3 {
		skip = 1
	}
	if order := last - skip; order < 2 || order > tensor.MaxOrder {
		return nil
	}
	repeats, complete := true, true
	for column := skip; column < last; column++ {
		repeats = repeats && r.repeatsLikeLabels(column)
		complete = complete && (!r.numeric[column] || !slices.ContainsFunc(r.body, func(row row) bool { return isMissing(row.cells[column]) }))
	}
	r.Ambiguous = complete
	switch {
	case !complete || !repeats:
	case r.header != nil || !r.numeric[0]:
		r.Style.Long = true
		r.dropRowNumbers()
	default:
		r.warn("the table has no header and was read as a matrix, but its first columns could be labels; if they are, choose long form (--form long)")
	}
	return nil
}

// repeatsLikeLabels reports whether a column's cells recur as a mode's labels do.
// Fractions must recur often to pass for labels.
func (r *reader) repeatsLikeLabels(column int) bool {
	distinct := map[string]bool{}
	fractions := false
	for _, row := range r.body {
		if cell := row.cells[column]; !distinct[cell] {
			distinct[cell] = true
			v, ok := parseNumber(strings.Replace(cell, ",", ".", 1), false)
			fractions = fractions || ok && v != math.Trunc(v)
		}
	}
	if fractions {
		return 2*len(distinct) <= len(r.body)
	}
	return len(distinct) < len(r.body)
}

func (r *reader) hasRowLabels() bool {
	if r.width() == 1 {
		return false
	}
	if !r.numeric[0] {
		return true
	}
	// An empty corner, or a word in front of a row of years, heads the row labels.
	return r.header != nil && (r.header.cells[0] == "" || isText(r.header.cells[0]) && isNumber(r.header.cells[1]))
}

// hasRowNumbers recognises the unnamed first column in which pandas and R count the rows.
func (r *reader) hasRowNumbers() bool {
	if r.header == nil || r.header.cells[0] != "" || !r.numeric[0] {
		return false
	}
	return !r.repeatsLikeLabels(0)
}

func (r *reader) dropRowNumbers() {
	if r.hasRowNumbers() {
		r.rearrange(func(cells []string) []string { return cells[1:] })
	}
}

func (r *reader) moveValueLast() error {
	if r.Form == "matrix" {
		return errors.New("a matrix has no column of values to name; that is for long form")
	}
	if r.header == nil {
		return fmt.Errorf("the table has no header in which to find the column %q", r.Value)
	}
	column := slices.IndexFunc(r.header.cells, func(name string) bool { return strings.EqualFold(name, r.Value) })
	if column < 0 {
		return fmt.Errorf("no column is called %q; the header has %.200q", r.Value, strings.Join(r.header.cells, ", "))
	}
	r.rearrange(func(cells []string) []string {
		value := cells[column]
		return append(slices.Delete(cells, column, column+1), value)
	})
	return nil
}

// rearrange changes the columns of the header and of every row.
func (r *reader) rearrange(change func(cells []string) []string) {
	r.header.cells = change(r.header.cells)
	for i, row := range r.body {
		r.body[i].cells = change(row.cells)
	}
	r.typeColumns()
}
