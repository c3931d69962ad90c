package report

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

// evenTicks marks three to seven multiples of 1, 2 or 5 times a power of ten.
func evenTicks(low, high float64) []plot.Tick {
	power := math.Floor(math.Log10((high - low) / 6))
	step := math.Pow(10, power)
	for _, factor := range []float64{1, 2, 5, 10} {
		if (high-low)/(factor*step) <= 7 {
			step *= factor
			break
		}
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	var ticks []plot.Tick
	for k := int(math.Ceil(low / step)); float64(k)*step <= high; k++ {
		value := float64(k) * step
		ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', decimals, 64)})
	}
	return ticks
}

// logTicks marks 1, 2 and 5 times each power of ten, or the powers alone where
// the range is wide.
func logTicks(low, high float64) []plot.Tick {
	factors := []float64{1, 2, 5}
	if high > 1000*low {
		factors = factors[:1]
	}
	var values []float64
	for power := math.Floor(math.Log10(low)); power <= math.Log10(high); power++ {
		for _, factor := range factors {
			if value := factor * math.Pow(10, power); low <= value && value <= high {
				values = append(values, value)
			}
		}
	}
	return ticksAt(values)
}

func ticksAt(values []float64) []plot.Tick {
	ticks := make([]plot.Tick, len(values))
	for i, value := range values {
		ticks[i] = plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'g', 7, 64)}
	}
	return ticks
}
