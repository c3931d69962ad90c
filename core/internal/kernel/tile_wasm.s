//go:build goexperiment.simd && go1.27

#include "textflag.h"
#include "macros_wasm.h"

// The tiles of simd_product.go.

// One row of an outer product: an entry of a, times the row of b in V8 to V11.
#define OUTER_ROW(p, offset, s0, s1, s2, s3) \
	ADDRESS(p); F32Load $offset; F32x4Splat; Set V12; \
	MULADD(s0, V12, V8); MULADD(s1, V12, V9); MULADD(s2, V12, V10); MULADD(s3, V12, V11)

#define LOAD_ROW(p, s0, s1, s2, s3) LOAD(s0, p, 0); LOAD(s1, p, 16); LOAD(s2, p, 32); LOAD(s3, p, 48)
#define STORE_ROW(p, s0, s1, s2, s3) STORE(s0, p, 0); STORE(s1, p, 16); STORE(s2, p, 32); STORE(s3, p, 48)

#define OUTER(offset) \
	LOAD_ROW(R5, V8, V9, V10, V11); ADD(R5, R5, R6); \
	OUTER_ROW(R2, offset, V0, V1, V2, V3); OUTER_ROW(R3, offset, V4, V5, V6, V7)

TEXT ·outer128(SB), NOSPLIT, $0-65
	MOVD c+0(FP), R0
	MOVD cRow+8(FP), R1
	MOVD a+16(FP), R2
	MOVD aRow+24(FP), R3
	MOVD aCol+32(FP), R4
	MOVD b+40(FP), R5
	MOVD bRow+48(FP), R6
	MOVD depth+56(FP), R7
	ADD(R1, R0, R1); ADD(R3, R2, R3) // the second rows of c and a
	MOVB add+64(FP), R8
	ADDRESS(R8)
	If
		LOAD_ROW(R0, V0, V1, V2, V3); LOAD_ROW(R1, V4, V5, V6, V7)
	End

	// Where the entries of a row of a are neighbours, four share one address.
	Get R4; I64Const $4; I64Eq; Get R7; I64Const $3; I64GtU; I32And
	If
fours:
		Loop
			OUTER(0); OUTER(4); OUTER(8); OUTER(12)
			BUMP(R2, 16); BUMP(R3, 16)
			Get R7; I64Const $4; I64Sub; Tee R7; I64Const $3; I64GtU; BrIf fours
		End
	End
	ADDRESS(R7)
	If
ones:
		Loop
			OUTER(0)
			ADD(R2, R2, R4); ADD(R3, R3, R4)
			WHILE_NONZERO(R7, 1, ones)
		End
	End
	STORE_ROW(R0, V0, V1, V2, V3); STORE_ROW(R1, V4, V5, V6, V7)
	RET

// One row of a, times the three rows of b in V9 to V11.
#define INNER_ROW(p, offset, s0, s1, s2) \
	LOAD(V12, p, offset); MULADD(s0, V12, V9); MULADD(s1, V12, V10); MULADD(s2, V12, V11)

#define INNER(offset) \
	LOAD(V9, R5, offset); LOAD(V10, R6, offset); LOAD(V11, R7, offset); \
	INNER_ROW(R2, offset, V0, V1, V2); INNER_ROW(R3, offset, V3, V4, V5); INNER_ROW(R4, offset, V6, V7, V8)

// Adds the total of a sum to an entry of g.
#define TOTAL(sum, offset) \
	ADDRESS(R0); ADDRESS(R0); F32Load $offset; \
	ALL_LANES(sum); F32Add; F32Store $offset

#define TOTALS(s0, s1, s2) TOTAL(s0, 0); TOTAL(s1, 4); TOTAL(s2, 8); ADD(R0, R0, R1)

TEXT ·inner128(SB), NOSPLIT, $0-48
	MOVD gram+0(FP), R0
	MOVD gRow+8(FP), R1
	MOVD a+16(FP), R2
	MOVD b+24(FP), R5
	MOVD stride+32(FP), R8
	MOVD length+40(FP), R9
	ADD(R3, R2, R8); ADD(R4, R3, R8)
	ADD(R6, R5, R8); ADD(R7, R6, R8)

loop:
	Loop
		INNER(0); INNER(16); INNER(32); INNER(48)
		BUMP(R2, 64); BUMP(R3, 64); BUMP(R4, 64); BUMP(R5, 64); BUMP(R6, 64); BUMP(R7, 64)
		WHILE_NONZERO(R9, 64, loop)
	End
	TOTALS(V0, V1, V2); TOTALS(V3, V4, V5); TOTALS(V6, V7, V8)
	RET
