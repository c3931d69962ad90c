// Package clips holds the files of the clips in package clip's catalogue, for programs that run
// outside the browser. The page fetches the same files, so WebAssembly programs must not import
// this package. make.sh made the files.
package clips

import (
	"embed"

	"lacuna/internal/clip"
)

//go:embed *.webp
var files embed.FS

// Load returns a clip's bytes, and their shape: frames, height, width, colour.
func Load(name, size string) (pixels []byte, shape []int, err error) {
	c, err := clip.Find(name)
	if err != nil {
		return nil, nil, err
	}
	s, err := clip.FindSize(size)
	if err != nil {
		return nil, nil, err
	}
	var file []byte
	if c.Asset != "" {
		if file, err = files.ReadFile(c.Asset); err != nil {
			return nil, nil, err
		}
	}
	pixels, err = c.Decode(file, s)
	return pixels, c.Shape(s), err
}
