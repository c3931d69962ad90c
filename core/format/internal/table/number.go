package table

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

func isMissing(cell string) bool {
	if len(cell) > 4 {
		return false
	}
	switch strings.ToLower(cell) {
	case "", "na", "n/a", "#n/a", "nan", "-nan", "null", "none":
		return true
	}
	return false
}

// isNumber reports whether the cell is a number under either decimal mark.
func isNumber(cell string) bool {
	_, ok := parseNumber(cell, false)
	if !ok {
		_, ok = parseNumber(cell, true)
	}
	return ok
}

func isText(cell string) bool { return !isMissing(cell) && !isNumber(cell) }

// groupMarks gives the marks between thousands, and the typographic minus, one spelling.
var groupMarks = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ", "−", "-")

// parseNumber reads a finite decimal number. Thousands may be set off by spaces,
// apostrophes or the other mark, but only in proper groups of three.
func parseNumber(cell string, decimalComma bool) (float64, bool) {
	if !only(cell, "+-.eE") || decimalComma {
		decimal, group := ".", ","
		if decimalComma {
			decimal, group = ",", "."
		}
		cell = groupMarks.Replace(cell)
		whole, fraction, hasFraction := strings.Cut(cell, decimal)
		whole = strings.ReplaceAll(whole, group, " ")
		if strings.Contains(whole, " ") && !inThrees(strings.TrimLeft(whole, "+-")) {
			return 0, false
		}
		cell = strings.ReplaceAll(whole, " ", "")
		if hasFraction {
			cell += "." + fraction
		}
		if !only(cell, "+-.eE") {
			return 0, false
		}
	}
	v, err := strconv.ParseFloat(cell, 64)
	return v, err == nil
}

// only reports whether s holds nothing but digits and the extra characters.
func only(s, extra string) bool {
	for i := range len(s) {
		if (s[i] < '0' || s[i] > '9') && strings.IndexByte(extra, s[i]) < 0 {
			return false
		}
	}
	return true
}

func inThrees(digits string) bool {
	groups := strings.Split(digits, " ")
	for _, group := range groups[1:] {
		if len(group) != 3 {
			return false
		}
	}
	return only(digits, " ") && len(groups[0]) >= 1 && len(groups[0]) <= 3 && digits[0] != '0'
}

// numbers reads the body's columns from first on, row by row, with NaN for what is missing.
func (r *reader) numbers(first int) ([]float64, error) {
	if err := r.chooseDecimal(first); err != nil {
		return nil, err
	}
	values := make([]float64, 0, len(r.body)*(r.width()-first))
	for _, row := range r.body {
		for column := first; column < r.width(); column++ {
			cell := row.cells[column]
			v, ok := parseNumber(cell, r.Style.decimalComma)
			switch {
			case ok:
			case isMissing(cell):
				v = math.NaN()
			case isNumber(cell):
				return nil, fmt.Errorf("%s: %.40q has another decimal mark than the rest of the table; use one mark throughout", r.place(row.line, column), cell)
			default:
				return nil, fmt.Errorf("%s: %.40q is not a finite number; correct it, or leave the cell empty to hide it", r.place(row.line, column), cell)
			}
			values = append(values, v)
		}
	}
	return values, nil
}

// chooseDecimal looks for a value that only one decimal mark explains, such as 2,5.
// Values like 1,234 have two readings.
func (r *reader) chooseDecimal(first int) error {
	if r.Decimal != "" {
		r.Style.decimalComma = r.Decimal == "comma"
		return nil
	}
	var doubtful, where string
	for _, row := range r.body {
		for column := first; column < r.width(); column++ {
			cell := row.cells[column]
			if !strings.ContainsAny(cell, ".,") {
				continue
			}
			_, point := parseNumber(cell, false)
			_, comma := parseNumber(cell, true)
			if point != comma {
				r.Style.decimalComma = comma
				return nil
			}
			if point && (doubtful == "" || strings.Contains(cell, ",") && !strings.Contains(doubtful, ",")) {
				doubtful, where = cell, r.place(row.line, column)
			}
		}
	}
	semicolons := r.Style.Separator == ';'
	switch hasComma := strings.Contains(doubtful, ","); {
	case hasComma && !semicolons:
		return fmt.Errorf("%s: the comma in %q may mark decimals or thousands; choose the decimal mark (--decimal comma or point)", where, doubtful)
	case hasComma:
		r.Style.decimalComma = true // which is why spreadsheets write semicolons
	case doubtful != "" && semicolons:
		r.warn("%s: the point in %q was read as a decimal mark; if it marks thousands, choose the decimal comma (--decimal comma)", where, doubtful)
	}
	return nil
}
