package main

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/jpeg"

	"lacuna/internal/clip"
	"lacuna/internal/lesson"
	"lacuna/internal/scene"
	"lacuna/web/clips"
)

// goData lists the tables that are declared in Go and imported by TypeScript, as JSON.
// The page can so draw its controls before any WebAssembly has arrived.
var goData = map[string]func() (any, error){
	"go:clips":    clipData,
	"go:settings": func() (any, error) { return map[string]any{"settings": scene.Table}, nil },
	"go:lessons":  func() (any, error) { return map[string]any{"studies": lesson.Studies()}, nil },
}

func clipData() (any, error) {
	var list []map[string]any
	for _, c := range clip.Catalogue {
		picture, err := poster(c.Name)
		if err != nil {
			return nil, err
		}
		shapes := map[string][]int{}
		for _, size := range clip.Sizes {
			shapes[size.Name] = c.Shape(size)
		}
		list = append(list, map[string]any{
			"name": c.Name, "title": c.Title, "about": c.About, "credit": c.Credit,
			"asset": c.Asset, "poster": picture, "shapes": shapes,
		})
	}
	var sizes []string
	for _, size := range clip.Sizes {
		sizes = append(sizes, size.Name)
	}
	return map[string]any{"clips": list, "sizes": sizes}, nil
}

// poster returns the first frame of a clip, at the smallest size, as a data URL.
func poster(name string) (string, error) {
	pixels, shape, err := clips.Load(name, clip.Sizes[0].Name)
	if err != nil {
		return "", err
	}
	frame := image.NewRGBA(image.Rect(0, 0, shape[2], shape[1]))
	for i := range shape[1] * shape[2] {
		copy(frame.Pix[4*i:], pixels[3*i:3*i+3])
		frame.Pix[4*i+3] = 0xff
	}
	var out bytes.Buffer
	err = jpeg.Encode(&out, frame, &jpeg.Options{Quality: 92})
	return "data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(out.Bytes()), err
}
