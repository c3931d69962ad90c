// Package spectral changes the singular values of a tensor's unfoldings,
// without an SVD and without unfolding the tensor.
//
// If X is an unfolding and X·Xᵀ = Q·diag(σ²)·Qᵀ, then the matrix with the same
// singular vectors and the singular values p is
//
//	Q·diag(p/σ)·Qᵀ·X.
//
// X·Xᵀ is small, and both products take X a panel at a time.
package spectral

import (
	"math"

	"lacuna/core/internal/eigen"
	"lacuna/core/internal/kernel"
	"lacuna/core/internal/team"
	"lacuna/internal/stopwatch"
)

// A Mode works on one unfolding of tensors of one layout.
type Mode struct {
	Unfolding
	Sigma []float64 // the singular values that Decompose found, from the largest down

	lots  int
	eigen eigen.Solver

	// The map to apply is tall·wide, of side × rank and rank × side.
	tall, wide, square kernel.Matrix
	rank               int

	// The jobs, and what they are working on.
	gramJob, relaxJob team.Job
	shop              *Workshop
	x, w              []float32
	rho               float32
	gaps              []float64
}

// NewMode prepares to work on one mode.
func NewMode(l *Layout, mode int) *Mode {
	u := l.Narrowest(mode)
	n := u.Side
	m := &Mode{
		Unfolding: u,
		Sigma:     make([]float64, n),
		lots:      min(max(u.Fibres/(8*n), 1), u.Panels, maxLots),
		eigen:     eigen.New(n),
		tall:      kernel.NewMatrix(n, n), wide: kernel.NewMatrix(n, n), square: kernel.NewMatrix(n, n),
		gaps: make([]float64, u.Panels),
	}
	m.gramJob, m.relaxJob = team.Func(m.gramLot), team.Func(m.relaxPanel)
	return m
}

// Decompose finds the singular values and vectors of the unfolding of x.
func (m *Mode) Decompose(shop *Workshop, x []float32) error {
	m.shop, m.x = shop, x
	shop.Team.Run(m.lots, m.gramJob)
	gram := shop.partial[0].Matrix(m.Side, m.Side)
	for lot := 1; lot < m.lots; lot++ {
		kernel.Mix(gram.Data, 1, gram.Data, 1, shop.partial[lot].Matrix(m.Side, m.Side).Data)
	}
	stopwatch.Lap(stopwatch.Gram)

	err := m.eigen.Solve(m.Sigma, gram)
	for i, squared := range m.Sigma {
		m.Sigma[i] = math.Sqrt(max(squared, 0))
	}
	stopwatch.Lap(stopwatch.Eigen)
	return err
}

func (m *Mode) gramLot(lot, worker int) {
	gram := m.shop.partial[lot].Matrix(m.Side, m.Side)
	clear(gram.Data)
	from, to := team.Share(m.Panels, m.lots, lot)
	for panel := from; panel < to; panel++ {
		packed := m.Pack(&m.shop.Benches[worker].In, panel, m.x)
		if m.Lying() {
			kernel.AddColGram(gram, packed)
		} else {
			kernel.AddRowGram(gram, packed)
		}
	}
}

// Replace follows Decompose. With y the tensor that has the singular values
// shrunk in place of Sigma, it sets x = 2w − x + rho·(y − w), and returns ‖y − w‖².
func (m *Mode) Replace(shrunk []float64, w []float32, rho float32) (gap float64) {
	m.rank = 0
	for i, p := range shrunk {
		if p > 0 && m.Sigma[i] > 0 {
			m.keep(m.eigen.Vector(i), float32(p/m.Sigma[i]))
		}
	}
	if !m.thin() {
		kernel.Mul(m.square, m.tall.Corner(m.Side, m.rank), m.wide.Corner(m.rank, m.Side))
	}
	m.w, m.rho = w, rho
	m.shop.Team.Run(m.Panels, m.relaxJob)
	for _, part := range m.gaps {
		gap += part
	}
	return gap
}

// keep adds factor·q·qᵀ to the map.
func (m *Mode) keep(q []float32, factor float32) {
	copy(m.wide.Row(m.rank), q)
	for i, v := range q {
		m.tall.Data[i*m.tall.Stride+m.rank] = factor * v
	}
	m.rank++
}

// thin reports whether the map's two factors cost less to apply than their product.
func (m *Mode) thin() bool { return m.rank == 0 || 2*m.rank+kernel.TileRows < m.Side }

func (m *Mode) relaxPanel(panel, worker int) {
	bench := &m.shop.Benches[worker]
	x, y := m.Pack(&bench.In, panel, m.x), m.Shaped(&bench.Out, panel, m.Side)
	tall, wide := m.tall.Corner(m.Side, m.rank), m.wide.Corner(m.rank, m.Side)
	// Sized for any rank, so that a change of rank does not allocate.
	middle := m.Shaped(&bench.Middle, panel, m.Side)
	switch {
	case m.rank == 0:
		clear(y.Data)
	case m.thin() && m.Lying():
		middle.Cols = m.rank
		kernel.Mul(middle, x, tall)
		kernel.Mul(y, middle, wide)
	case m.thin():
		middle.Rows = m.rank
		kernel.Mul(middle, wide, x)
		kernel.Mul(y, tall, middle)
	case m.Lying():
		kernel.Mul(y, x, m.square)
	default:
		kernel.Mul(y, m.square, x)
	}
	stopwatch.Lap(stopwatch.Product)
	m.gaps[panel] = m.Relax(panel, y, m.x, m.w, m.rho)
	stopwatch.Lap(stopwatch.Elementwise)
}
