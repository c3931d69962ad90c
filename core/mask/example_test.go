package mask_test

import (
	"fmt"
	"log"
	"slices"

	"lacuna/core/mask"
)

func Example() {
	m, err := mask.Parse("rect:all:0:0:0.25:0.5")
	if err != nil {
		log.Fatal(err)
	}
	stroke := mask.Edit{Kind: mask.Stroke, Frame: mask.AllFrames, Radius: 60}
	stroke.Extend(mask.At(0.4, 0.9))
	stroke.Extend(mask.At(0.9, 0.1))
	m = append(m, stroke)
	fmt.Println(m)

	size := mask.Size{Frames: 1, Height: 6, Width: 16, Channels: 1}
	for row := range slices.Chunk(m.Render(size), size.Width) {
		for _, hidden := range row {
			fmt.Print(map[bool]string{false: ".", true: "#"}[hidden])
		}
		fmt.Println()
	}
	// Output:
	// rect:all:0:0:0.25:0.5,stroke:all:0.06:pSxWxWkc
	// ####.........##.
	// ####.......####.
	// ####.....####...
	// ........###.....
	// ......####......
	// .....###........
}
