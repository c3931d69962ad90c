package host

import (
	"context"
	"syscall/js"
)

// Serve answers the page's calls for ever. The worker's script provides the
// global lacunaHost, which carries the messages.
func Serve() {
	glue := js.Global().Get("lacunaHost")
	stops := map[int]context.CancelFunc{}
	var sleepers []chan struct{}

	call := func(_ js.Value, args []js.Value) any {
		id, name, input := args[0].Int(), args[1].String(), args[2].String()
		ctx, stop := context.WithCancel(context.Background())
		stops[id] = stop
		p := &port{glue: glue, id: id, in: args[3], out: newObject(), sleepers: &sleepers}
		go func() {
			output, err := Invoke(ctx, name, []byte(input), p)
			stop()
			delete(stops, id)
			if err != nil {
				p.send("error", err.Error())
				return
			}
			p.send("result", string(output))
		}()
		return nil
	}
	stop := func(_ js.Value, args []js.Value) any {
		if stop := stops[args[0].Int()]; stop != nil {
			stop()
		}
		return nil
	}
	wake := func(js.Value, []js.Value) any {
		close(sleepers[0])
		sleepers = sleepers[1:]
		return nil
	}
	glue.Call("ready", js.FuncOf(call), js.FuncOf(stop), js.FuncOf(wake))
	select {}
}

var (
	object     = js.Global().Get("Object")
	uint8Array = js.Global().Get("Uint8Array")
)

func newObject() js.Value { return object.New() }

type port struct {
	glue     js.Value
	id       int
	in, out  js.Value // objects that hold a Uint8Array for each blob
	sleepers *[]chan struct{}
}

func (p *port) Size(blob string) int {
	data := p.in.Get(blob)
	if data.IsUndefined() {
		return -1
	}
	return data.Length()
}

func (p *port) Read(blob string, dst []byte) { js.CopyBytesToGo(dst, p.in.Get(blob)) }

func (p *port) Attach(blob string, data []byte) {
	array := uint8Array.New(len(data))
	js.CopyBytesToJS(array, data)
	p.out.Set(blob, array)
}

func (p *port) Progress(json []byte) { p.send("progress", string(json)) }

// Yield blocks until a message that the worker sends itself has come round.
// A timer would do, but browsers stretch those to 4 ms.
func (p *port) Yield() {
	woken := make(chan struct{})
	*p.sleepers = append(*p.sleepers, woken)
	p.glue.Call("wakeSoon")
	<-woken
}

func (p *port) send(kind, text string) {
	p.glue.Call("send", p.id, kind, text, p.out)
	p.out = newObject()
}
