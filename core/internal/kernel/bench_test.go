package kernel

import (
	"math/rand/v2"
	"testing"
)

func BenchmarkProducts(b *testing.B) {
	const side, fibres = 112, 384
	o := operands{rand.New(rand.NewPCG(1, 2))}
	square, standing, lying := o.matrix(side, side), o.matrix(side, fibres), o.matrix(fibres, side)
	out, gram := o.matrix(side, fibres), o.matrix(side, side)
	run := func(name string, flops float64, product func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				product()
			}
			b.ReportMetric(flops*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "GFLOP/s")
		})
	}
	run("Mul", 2*side*side*fibres, func() { Mul(out, square, standing) })
	run("AddRowGram", side*side*fibres, func() { AddRowGram(gram, standing) })
	run("AddColGram", side*side*fibres, func() { AddColGram(gram, lying) })
}
