package format_test

import (
	"math"
	"slices"
	"testing"

	"lacuna/core/format"
)

func TestMaskSpreadsOverAClip(t *testing.T) {
	red := make([]float64, 2*3*3)
	red[4*3] = 1
	red[0], red[1], red[2] = hidden, hidden, hidden
	only := func(cell int) func(int) bool { return func(i int) bool { return i == cell } }
	for name, c := range map[string]struct {
		mask  *format.Data
		hides func(entry int) bool
	}{
		"every entry":      {format.Mask([]int{3, 2, 3, 3}, only(20)), only(20)},
		"pixels":           {format.Mask([]int{3, 2, 3}, only(7)), func(i int) bool { return i/3 == 7 }},
		"one frame":        {format.Mask([]int{2, 3}, only(4)), func(i int) bool { return i/3%6 == 4 }},
		"a dark red pixel": {&format.Data{Shape: []int{2, 3, 3}, Values: red, White: 255}, func(i int) bool { return i/3%6 == 4 }},
	} {
		d := open(t, "frames")
		if err := d.Hide(c.mask); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for i, v := range d.Values {
			if math.IsNaN(v) != c.hides(i) {
				t.Errorf("%s: entry %d is %v", name, i, v)
			}
		}
	}
	wantError(t, open(t, "frames").Hide(open(t, "pictures/rgb.png")), "4×6, which does not fit the input's 3×2×3×3")
}

func TestJPEGMaskIgnoresRinging(t *testing.T) {
	square := format.Mask([]int{16, 16}, func(i int) bool { return i/16 > 4 && i%16 > 4 })
	file, _ := write(t, square, ".jpg")
	d := format.Mask(square.Shape, func(int) bool { return false })
	if err := d.Hide(mustRead(t, file)); err != nil || d.Hidden() != 11*11 {
		t.Errorf("%d hidden, error %v", d.Hidden(), err)
	}
}

func TestTablesAreMatchedByLabel(t *testing.T) {
	d := mustRead(t, scores)
	got, err := d.Align(mustRead(t, "school,year,score\nBeta,2003,9\nOther,2001,1\nZoë,2001,8\nBeta,2001,7\n"))
	if want := []float64{8, hidden, hidden, 7, hidden, 9}; err != nil || !equal(got, want) {
		t.Errorf("got %v, error %v", got, err)
	}
	swapped, err := d.Align(mustRead(t, "Year,school,score\n2003,Beta,9\n2001,Other,1\n2001,Zoë,8\n2001,Beta,7\n"))
	if err != nil || !equal(swapped, got) {
		t.Errorf("with the columns swapped: got %v, error %v", swapped, err)
	}
	_, err = d.Align(mustRead(t, "when,where,score\n2001,Beta,1\n"))
	wantError(t, err, "none in common")

	if err := d.Hide(mustRead(t, "school,year,hide\nBeta,2001,1\nZoë,2001,0\nZoë,2002,0\n")); err != nil || !slices.Equal(d.Index, []int{1, 0}) {
		t.Errorf("cells %v are left, error %v", d.Index, err)
	}
}

func TestAlignBringsLevelsToOneScale(t *testing.T) {
	d := open(t, "pictures/rgb.png")
	deep, err := d.Align(open(t, "pictures/rgb16.png"))
	if err != nil {
		t.Fatal(err)
	}
	for i, v := range d.Values {
		if math.Abs(deep[i]-v) > 1 {
			t.Fatalf("entry %d is %v in 16 bits and %v in 8", i, deep[i], v)
		}
	}
}
