package spectral

import (
	"lacuna/core/internal/kernel"
	"lacuna/core/internal/team"
)

// A Workshop is a team and its scratch memory. The modes of a tensor share one.
type Workshop struct {
	Team    *team.Team
	Benches []Bench // one for each worker

	partial []kernel.Buffer // one Gram matrix for each lot of panels
}

// A Bench is one worker's scratch memory.
type Bench struct{ In, Middle, Out kernel.Buffer }

// maxLots bounds the tasks of a Gram matrix. Their number follows from the
// shape alone and they are summed in order, so the threads cannot move a result.
const maxLots = 32

// NewWorkshop returns a workshop of so many threads; 0 means all cores.
func NewWorkshop(threads int) *Workshop {
	crew := team.New(threads)
	return &Workshop{Team: crew, Benches: make([]Bench, crew.Size()), partial: make([]kernel.Buffer, maxLots)}
}
