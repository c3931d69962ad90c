//go:build goexperiment.simd && go1.27

#include "textflag.h"
#include "macros_wasm.h"

// The loops of run_wasm.go, four vectors to a turn.

#define SPLAT(v, argument) Get SP; F32Load argument; F32x4Splat; Set v

#define MIX(offset) \
	ADDRESS(R0); Get V0; PUSH(R1, offset); F32x4Mul; Get V1; PUSH(R2, offset); F32x4Mul; F32x4Add; \
	V128Store $offset, $offset

TEXT ·mix128(SB), NOSPLIT, $0-40
	MOVD dst+0(FP), R0
	MOVD x+8(FP), R1
	MOVD y+16(FP), R2
	MOVD n+24(FP), R3
	SPLAT(V0, a+32(FP))
	SPLAT(V1, b+36(FP))

loop:
	Loop
		MIX(0); MIX(16); MIX(32); MIX(48)
		BUMP(R0, 64); BUMP(R1, 64); BUMP(R2, 64)
		WHILE_NONZERO(R3, 16, loop)
	End
	RET

// Sets V1 to w, and V2 to the distance of p from it, whose square it adds to sum.
#define DISTANCE(p, w, offset, sum) \
	LOAD(V1, w, offset); PUSH(p, offset); Get V1; F32x4Sub; Set V2; MULADD(sum, V2, V2)

#define RETURN_SUMS(result) Get SP; Get V3; Get V4; F32x4Add; Set V3; ALL_LANES(V3); F32Store result; RET

#define RELAX(offset, sum) \
	DISTANCE(R1, R2, offset, sum); \
	ADDRESS(R0); Get V1; Get V1; F32x4Add; PUSH(R0, offset); F32x4Sub; Get V0; Get V2; F32x4Mul; F32x4Add; \
	V128Store $offset, $offset

TEXT ·relax128(SB), NOSPLIT, $0-44
	MOVD x+0(FP), R0
	MOVD y+8(FP), R1
	MOVD w+16(FP), R2
	MOVD n+24(FP), R3
	SPLAT(V0, rho+32(FP))

loop:
	Loop
		RELAX(0, V3); RELAX(16, V4); RELAX(32, V3); RELAX(48, V4)
		BUMP(R0, 64); BUMP(R1, 64); BUMP(R2, 64)
		WHILE_NONZERO(R3, 16, loop)
	End
	RETURN_SUMS(ret+40(FP))

#define REFLECT(offset, sum) \
	DISTANCE(R0, R1, offset, sum); \
	ADDRESS(R0); Get V1; Get V0; Get V2; F32x4Mul; F32x4Sub; V128Store $offset, $offset

TEXT ·reflect128(SB), NOSPLIT, $0-36
	MOVD x+0(FP), R0
	MOVD w+8(FP), R1
	MOVD n+16(FP), R2
	SPLAT(V0, ratio+24(FP))

loop:
	Loop
		REFLECT(0, V3); REFLECT(16, V4); REFLECT(32, V3); REFLECT(48, V4)
		BUMP(R0, 64); BUMP(R1, 64)
		WHILE_NONZERO(R2, 16, loop)
	End
	RETURN_SUMS(ret+32(FP))
