package lesson

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"lacuna/core/admm"
	"lacuna/core/mask"
	"lacuna/core/tensor"
)

// Iteration is the inside of one ADMM iteration on a still picture.
type Iteration struct {
	Known  Picture `json:"known"`
	Truth  Picture `json:"truth"`
	Before Picture `json:"before"` // W as the iteration finds it
	After  Picture `json:"after"`  // and as it leaves it
	Copies []Copy  `json:"copies"` // height, width, colour
	// History starts with iteration 0, the mean fill, and ends with this one.
	History []Record `json:"history"`
	Last    bool     `json:"last"` // the solver has converged
}

// Copy is one mode's part in an iteration.
type Copy struct {
	Shrunk Picture `json:"shrunk"`
	Kept   int     `json:"kept"` // singular values above zero
	Of     int     `json:"of"`
	// The multiplier is drawn about mid-grey.
	MultiplierBefore Picture `json:"multiplierBefore"`
	MultiplierAfter  Picture `json:"multiplierAfter"`
}

// Record is how things stand after an iteration, in 0..255.
type Record struct {
	RMSE float64 `json:"rmse"` // on the hidden entries
	// Disagreement is the root mean square of the shrunk copies less W.
	Disagreement float64 `json:"disagreement"`
}

type iterationQuestion struct {
	Method admm.Method
	Number int // from 1
}

// A walk is a solver part-way through, kept for the next question.
type walk struct {
	method  admm.Method
	clip    *video
	known   *tensor.Dense
	solver  *admm.Solver
	history []Record
	next    []pending // by mode
	latest  Iteration
}

type pending struct {
	shrunk     *tensor.Dense
	multiplier Picture
}

const walkClip = "coffee"

// iteration returns the numbered iteration, or the last if the solver stops sooner.
func (l *Lab) iteration(_ context.Context, q iterationQuestion) (Iteration, error) {
	if err := within("the iteration", q.Number, 1, math.MaxInt32); err != nil {
		return Iteration{}, err
	}
	if w := l.walk; w == nil || w.method != q.Method || len(w.history) > q.Number+1 {
		if err := l.startWalk(q.Method); err != nil {
			return Iteration{}, err
		}
	}
	for len(l.walk.history) <= q.Number && !l.walk.latest.Last {
		if err := l.walk.step(); err != nil {
			l.walk = nil
			return Iteration{}, err
		}
	}
	return l.walk.latest, nil
}

func (l *Lab) startWalk(method admm.Method) error {
	v, err := l.video(walkClip, solvingSize)
	if err != nil {
		return err
	}
	known := v.masked(mask.Mask{scattered(mask.Pixels, 50)})
	settings := defaults()
	settings.Method = method
	solver, err := admm.New(admm.Known(known), settings)
	if err != nil {
		return err
	}
	l.walk = &walk{method: method, clip: v, known: known, solver: solver, history: []Record{{RMSE: v.rmse(known, solver.At)}}}
	return l.walk.look()
}

func (w *walk) step() error {
	it := Iteration{Known: frameOf(w.known, 0), Truth: frameOf(w.clip.Dense, 0), Before: frameOf(w.solver.Estimate(), 0)}
	copies := w.next
	progress := w.solver.Step()
	if progress.Err != nil {
		return progress.Err
	}
	if progress.Status == admm.Limit {
		return errors.New("the solver did not converge")
	}
	if err := w.look(); err != nil {
		return err
	}
	after := w.solver.Estimate()
	squares := 0.0
	for i, c := range copies {
		mode := heightMode + i
		it.Copies = append(it.Copies, Copy{
			Shrunk:           frameOf(c.shrunk, 0),
			Kept:             nonZeros(w.solver.Spectrum(mode)),
			Of:               after.Shape[mode],
			MultiplierBefore: c.multiplier,
			MultiplierAfter:  w.next[i].multiplier,
		})
		squares += math.Pow(floats.Distance(c.shrunk.Data, after.Data, 2), 2)
	}
	w.history = append(w.history, Record{
		RMSE:         w.clip.rmse(w.known, w.solver.At),
		Disagreement: levelsPerUnit * math.Sqrt(squares/float64(len(copies)*len(after.Data))),
	})
	it.After, it.History, it.Last = frameOf(after, 0), w.history, progress.Status != admm.Running
	w.latest = it
	return nil
}

// look notes what each mode brings to the next iteration.
func (w *walk) look() error {
	const contrast = 0.7
	w.next = nil
	for mode := heightMode; mode <= colourMode; mode++ {
		shrunk, u := w.solver.Copy(mode)
		if shrunk == nil {
			return errors.New("the solver has no copy of the picture")
		}
		floats.Scale(contrast, u.Data)
		floats.AddConst(0.5, u.Data)
		w.next = append(w.next, pending{shrunk, frameOf(u, 0)})
	}
	return nil
}
