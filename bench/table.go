//go:build !js

package main

import (
	"fmt"
	"strconv"
	"strings"
)

// A table is a header and rows.
type table [][]string

// add appends a row. Floats get three significant digits, and no exponent.
func (t *table) add(cells ...any) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = fmt.Sprint(cell)
		if v, ok := cell.(float64); ok {
			rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64)
			row[i] = strconv.FormatFloat(rounded, 'f', -1, 64)
		}
	}
	*t = append(*t, row)
}

func (t table) print(title string) {
	fmt.Printf("\n## %s\n\n", title)
	for i, row := range t {
		fmt.Printf("| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			fmt.Println(strings.Repeat("|---", len(row)) + "|")
		}
	}
}
