//go:build goexperiment.simd && go1.27

#include "textflag.h"

// Each chain is loaded and stored, so that the engine can neither merge nor drop it.
#define START(v) Get R1; I32WrapI64; V128Load $0; Set v; Get R1; I32WrapI64; Get v; Get V12; F32x4Mul; V128Store $0
#define KEEP(v) Get R1; I32WrapI64; Get v; Get V12; F32x4Pmin; V128Store $0; Get R1; I32WrapI64; V128Load $0; Set V12
#define BOTH(product, sum) Get product; Get V12; F32x4Mul; Set product; Get sum; Get V12; F32x4Add; Set sum
#define EACH(do) do(V0); do(V1); do(V2); do(V3); do(V4); do(V5); do(V6); do(V7); do(V8); do(V9); do(V10); do(V11)

TEXT ·spin128(SB), NOSPLIT, $0-16
	MOVD turns+0(FP), R0
	MOVD ones+8(FP), R1
	Get R1; I32WrapI64; V128Load $0; Set V12
	EACH(START)
loop:
	Loop
		BOTH(V0, V1); BOTH(V2, V3); BOTH(V4, V5); BOTH(V6, V7); BOTH(V8, V9); BOTH(V10, V11)
		Get R0; I64Const $1; I64Sub; Tee R0; I32WrapI64; BrIf loop
	End
	EACH(KEEP)
	RET
