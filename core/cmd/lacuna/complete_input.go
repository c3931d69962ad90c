package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"lacuna/core/format"
	"lacuna/core/internal/ffmpeg"
	"lacuna/internal/picture"
)

// readInputs gives the data with the mask applied, and the truth for each of its cells, if there is one.
func (c *completion) readInputs(ctx context.Context) (data *format.Data, truth []float64, err error) {
	if data, err = c.read(ctx, c.input, c.reading); err != nil {
		return nil, nil, err
	}
	// A mask of zeros and ones can pass for labels, so tables take the input's form.
	reading := c.reading
	if data.Index != nil {
		reading.Form = "long"
	} else if len(data.Shape) == 2 {
		reading.Form = "matrix"
	}

	if c.mask != "" {
		mask, err := c.read(ctx, c.mask, reading)
		if err != nil {
			return nil, nil, err
		}
		before := data.Hidden()
		if err := data.Hide(mask); err != nil {
			return nil, nil, fmt.Errorf("the mask %s: %w", c.mask, err)
		}
		if data.Hidden() == before {
			c.warn(fmt.Sprintf("the mask %s hides no further entry; it must be non-zero (in a picture, not black) where entries are hidden", c.mask))
		}
	}
	if c.truth != "" {
		whole, err := c.read(ctx, c.truth, reading)
		if err != nil {
			return nil, nil, err
		}
		// Align would also spread one frame over a clip, which suits a mask but not a truth.
		if data.Modes == nil && len(whole.Dense().Data) != len(data.Values) {
			return nil, nil, fmt.Errorf("the truth %s is %s, but the input is %s; their shapes must be equal", c.truth, whole.Description, data.Description)
		}
		if truth, err = data.Align(whole); err != nil {
			return nil, nil, fmt.Errorf("the truth %s: %w", c.truth, err)
		}
	}
	return data, truth, nil
}

func (c *completion) read(ctx context.Context, path string, o format.Options) (*format.Data, error) {
	c.status.show("reading %s", path)
	data, err := format.Open(path, o)
	if errors.Is(err, format.ErrUnknown) {
		var videoErr error
		if data, videoErr = readVideo(ctx, path, o); errors.As(videoErr, new(tooLarge)) {
			return nil, fmt.Errorf("%s: %w", path, videoErr)
		} else if videoErr != nil {
			return nil, fmt.Errorf("%w, and %s", err, strings.Replace(videoErr.Error(), "file:"+path+": ", "", 1))
		}
	} else if err != nil {
		return nil, err
	}
	for _, warning := range data.Warnings {
		c.warn(path + ": " + warning)
	}
	return data, nil
}

// tooLarge is a video that was recognised, but is past a limit.
type tooLarge struct{ error }

func readVideo(ctx context.Context, path string, o format.Options) (*format.Data, error) {
	video, warnings, err := ffmpeg.Read(ctx, path, func(size picture.Size) error {
		if err := o.Check(picture.Shape(size, 3)); err != nil {
			return tooLarge{fmt.Errorf("%w, as with: ffmpeg -i IN -t 3 -vf scale=320:-2 part.mp4", err)}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return &format.Data{
		Shape: picture.Shape(video.Size, 3), Values: video.Levels, White: video.White, Delay: video.Delay, Warnings: warnings,
		Description: fmt.Sprintf("%d×%d pixels of video (frames: %d)", video.Width, video.Height, video.Frames),
	}, nil
}
