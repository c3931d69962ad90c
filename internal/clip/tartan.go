package clip

// A thread is one colour of the tartan. It runs both ways, and brightens and dims in time.
type thread struct {
	colour [3]int
	beats  int // pulses in the length of the clip
}

var (
	ground  = [3]int{12, 20, 44}
	threads = []thread{{[3]int{12, 2, 1}, 1}, {[3]int{0, 8, 10}, 2}, {[3]int{12, 10, 3}, 3}}
)

// sett is the order of the stripes: the number of a thread, or a space for the ground.
const sett = "  000 2 11  11 2 000  1 "

// tartan is the sum of a constant ground and, for each of three threads, pulse(time) × colour ×
// (stripe(height) + stripe(width)). So time, height and width each span a constant and three more
// vectors. All factors are small integers: no rounding to bytes disturbs the ranks.
func tartan(s Size) []byte {
	pixels := make([]byte, 0, s.Frames*s.Height*s.Width*3)
	stripe := func(position int) byte { return sett[position*2*len(sett)/s.Width%len(sett)] }
	for frame := range s.Frames {
		for y := range s.Height {
			for x := range s.Width {
				pixel := ground
				for _, number := range [2]byte{stripe(y), stripe(x)} {
					if number == ' ' {
						continue
					}
					t := threads[number-'0']
					for c := range pixel {
						pixel[c] += t.colour[c] * pulse(frame*t.beats, s.Frames)
					}
				}
				pixels = append(pixels, byte(pixel[0]), byte(pixel[1]), byte(pixel[2]))
			}
		}
	}
	return pixels
}

// pulse falls from 10 to 3 and rises again in each period.
func pulse(time, period int) int {
	distance := 2*(time%period) - period
	return 3 + (7*max(distance, -distance)+period/2)/period
}
