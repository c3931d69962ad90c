//go:build goexperiment.simd && go1.27

#include "textflag.h"

// The tiles of simd_product.go. The compiler sends every turn of a loop through
// a jump table; these are real loops. Locals start at zero. The assembler reads
// the immediate of a vector store or a lane from the second operand, so those
// are given twice.

#define ADDRESS(p) Get p; I32WrapI64
#define ADD(dst, a, b) Get a; Get b; I64Add; Set dst
#define BUMP(p, n) Get p; I64Const $n; I64Add; Set p
#define LOAD(v, p, offset) ADDRESS(p); V128Load $offset; Set v
#define STORE(v, p, offset) ADDRESS(p); Get v; V128Store $offset, $offset
#define MULADD(sum, a, b) Get sum; Get a; Get b; F32x4Mul; F32x4Add; Set sum
#define WHILE_NONZERO(count, step, label) Get count; I64Const $step; I64Sub; Tee count; I32WrapI64; BrIf label

// One row of an outer product: the entry of a, times the row of b in V8 and V9.
#define OUTER_ROW(p, left, right) \
	ADDRESS(p); F32Load $0; F32x4Splat; Set V10; ADD(p, p, R4); \
	MULADD(left, V10, V8); MULADD(right, V10, V9)

#define LOAD_ROW(left, right) LOAD(left, R11, 0); LOAD(right, R11, 16); ADD(R11, R11, R1)
#define STORE_ROW(left, right) STORE(left, R0, 0); STORE(right, R0, 16); ADD(R0, R0, R1)

TEXT ·outer128(SB), NOSPLIT, $0-65
	MOVD c+0(FP), R0
	MOVD cRow+8(FP), R1
	MOVD a+16(FP), R2
	MOVD aRow+24(FP), R3
	MOVD aCol+32(FP), R4
	MOVD b+40(FP), R5
	MOVD bRow+48(FP), R6
	MOVD depth+56(FP), R7
	ADD(R8, R2, R3); ADD(R9, R8, R3); ADD(R10, R9, R3)
	MOVB add+64(FP), R11
	ADDRESS(R11)
	If
		MOVD R0, R11
		LOAD_ROW(V0, V1); LOAD_ROW(V2, V3); LOAD_ROW(V4, V5); LOAD_ROW(V6, V7)
	End

loop:
	Loop
		LOAD(V8, R5, 0); LOAD(V9, R5, 16); ADD(R5, R5, R6)
		OUTER_ROW(R2, V0, V1)
		OUTER_ROW(R8, V2, V3)
		OUTER_ROW(R9, V4, V5)
		OUTER_ROW(R10, V6, V7)
		WHILE_NONZERO(R7, 1, loop)
	End
	STORE_ROW(V0, V1); STORE_ROW(V2, V3); STORE_ROW(V4, V5); STORE_ROW(V6, V7)
	RET

// One row of a, times the three rows of b in V9 to V11.
#define INNER_ROW(p, s0, s1, s2) \
	LOAD(V12, p, 0); BUMP(p, 16); \
	MULADD(s0, V12, V9); MULADD(s1, V12, V10); MULADD(s2, V12, V11)

#define LANES(v, i, j) Get v; F32x4ExtractLane $i, $i; Get v; F32x4ExtractLane $j, $j; F32Add

// Adds the total of a sum to an entry of g.
#define TOTAL(sum, offset) \
	ADDRESS(R0); ADDRESS(R0); F32Load $offset; \
	LANES(sum, 0, 1); LANES(sum, 2, 3); F32Add; F32Add; F32Store $offset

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
		LOAD(V9, R5, 0); LOAD(V10, R6, 0); LOAD(V11, R7, 0)
		BUMP(R5, 16); BUMP(R6, 16); BUMP(R7, 16)
		INNER_ROW(R2, V0, V1, V2)
		INNER_ROW(R3, V3, V4, V5)
		INNER_ROW(R4, V6, V7, V8)
		WHILE_NONZERO(R9, 16, loop)
	End
	TOTALS(V0, V1, V2); TOTALS(V3, V4, V5); TOTALS(V6, V7, V8)
	RET
