package main

import (
	"encoding/json"

	"lacuna/internal/lesson"
	"lacuna/wasm/internal/host"
)

func init() {
	var lab lesson.Lab
	host.Register("lesson.load", func(c *host.Call, clip string) (any, error) {
		lab.Load(clip, host.Read[byte](c, "file", nil))
		return nil, nil
	})
	for name, job := range lab.Jobs() {
		host.Register("lesson."+name, func(c *host.Call, question json.RawMessage) (any, error) {
			return job(c.Context(), question)
		})
	}
}
