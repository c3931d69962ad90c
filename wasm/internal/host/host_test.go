package host

import (
	"bytes"
	"context"
	"errors"
	"strings"
	"testing"
)

func init() {
	Register("scale", func(c *Call, by float32) (int, error) {
		values := Read[float32](c, "values", nil)
		for i := range values {
			values[i] *= by
			if err := c.Progress(i); err != nil {
				return 0, err
			}
		}
		Attach(c, "values", values)
		return len(values), nil
	})
	Register("panic", func(*Call, any) (any, error) { panic("out of range") })
}

func oneAndTwo() *Memory {
	return &Memory{In: map[string][]byte{"values": {0, 0, 0x80, 0x3f, 0, 0, 0, 0x40}}}
}

func TestCallCarriesJSONBlobsAndProgress(t *testing.T) {
	port := oneAndTwo()
	output, err := Invoke(t.Context(), "scale", []byte("2"), port)
	if err != nil || string(output) != "2" || len(port.Reports) != 2 {
		t.Fatalf("got %s, %v and %d reports", output, err, len(port.Reports))
	}
	if twoAndFour := []byte{0, 0, 0, 0x40, 0, 0, 0x80, 0x40}; !bytes.Equal(port.Out["values"], twoAndFour) {
		t.Errorf("got blob %x", port.Out["values"])
	}
}

func TestStopEndsACallAtItsNextProgress(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	port := oneAndTwo()
	if _, err := Invoke(ctx, "scale", []byte("2"), port); !errors.Is(err, context.Canceled) || len(port.Reports) != 1 {
		t.Errorf("got %v after %d reports", err, len(port.Reports))
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	for name, want := range map[string]string{"absent": "no call named", "scale": "bad input", "panic": "out of range"} {
		if _, err := Invoke(t.Context(), name, []byte(`"text"`), &Memory{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
