//go:build goexperiment.simd && go1.27

#include "textflag.h"

// The tiles of simd_product.go. Each is written once, over registers V0 to V14
// of WIDTH bytes, and assembled for AVX-512 and for AVX2.

#define CLEAR3(a, b, c) VXORPS a, a, a; VXORPS b, b, b; VXORPS c, c, c

// One row of an outer product: the entry of a, times the row of b in V12 and V13.
#define OUTER_ROW(entry, left, right) \
	VBROADCASTSS entry, V14;       \
	VFMADD231PS  V12, V14, left;   \
	VFMADD231PS  V13, V14, right

#define LOAD_ROW(left, right) VMOVUPS (R12), left; VMOVUPS WIDTH(R12), right; ADDQ R8, R12
#define STORE_ROW(left, right) VMOVUPS left, (DI); VMOVUPS right, WIDTH(DI); ADDQ R8, DI

#define OUTER_PRODUCT(k) \
	VMOVUPS (BX), V12; VMOVUPS WIDTH(BX), V13; ADDQ R11, BX;                           \
	OUTER_ROW(k(SI), V0, V1); OUTER_ROW(k(SI)(R9*1), V2, V3); OUTER_ROW(k(SI)(R9*2), V4, V5); \
	OUTER_ROW(k(DX), V6, V7); OUTER_ROW(k(DX)(R9*1), V8, V9); OUTER_ROW(k(DX)(R9*2), V10, V11)

// Where the entries of a row of a are neighbours, four share one address.
#define OUTER \
	MOVQ c+0(FP), DI;  MOVQ cRow+8(FP), R8;                           \
	MOVQ a+16(FP), SI; MOVQ aRow+24(FP), R9; MOVQ aCol+32(FP), R10;   \
	MOVQ b+40(FP), BX; MOVQ bRow+48(FP), R11; MOVQ depth+56(FP), CX;  \
	LEAQ (R9)(R9*2), DX; ADDQ SI, DX;                                 \
	CLEAR3(X0, X1, X2); CLEAR3(X3, X4, X5);                           \
	CLEAR3(X6, X7, X8); CLEAR3(X9, X10, X11);                         \
	CMPB add+64(FP), $0;                                              \
	JEQ  fours;                                                       \
	MOVQ DI, R12;                                                     \
	LOAD_ROW(V0, V1); LOAD_ROW(V2, V3); LOAD_ROW(V4, V5);             \
	LOAD_ROW(V6, V7); LOAD_ROW(V8, V9); LOAD_ROW(V10, V11);           \
fours:                                                                    \
	CMPQ R10, $4; JNE ones;                                           \
	CMPQ CX, $4;  JLE ones;                                           \
	OUTER_PRODUCT(0); OUTER_PRODUCT(4);                               \
	OUTER_PRODUCT(8); OUTER_PRODUCT(12);                              \
	ADDQ $16, SI; ADDQ $16, DX; SUBQ $4, CX;                          \
	JMP  fours;                                                       \
ones:                                                                     \
	OUTER_PRODUCT(0);                                                 \
	ADDQ R10, SI; ADDQ R10, DX;                                       \
	DECQ CX;                                                          \
	JNE  ones;                                                        \
	STORE_ROW(V0, V1); STORE_ROW(V2, V3); STORE_ROW(V4, V5);          \
	STORE_ROW(V6, V7); STORE_ROW(V8, V9); STORE_ROW(V10, V11);        \
	VZEROUPPER

// One row of a, times the three rows of b in V12 to V14.
#define INNER_ROW(row, s0, s1, s2) \
	VMOVUPS     row, V11;     \
	VFMADD231PS V12, V11, s0; \
	VFMADD231PS V13, V11, s1; \
	VFMADD231PS V14, V11, s2

// Adds the totals of three 256-bit sums to a row of g, and zero to its fourth entry.
#define TOTALS(s0, s1, s2) \
	VHADDPS      s1, s0, Y12;   \
	VHADDPS      Y9, s2, Y13;   \
	VHADDPS      Y13, Y12, Y12; \
	VEXTRACTF128 $1, Y12, X13;  \
	VADDPS       X13, X12, X12; \
	VADDPS       (DI), X12, X12; \
	VMOVUPS      X12, (DI);     \
	ADDQ         R8, DI

#define INNER \
	MOVQ gram+0(FP), DI;  MOVQ gRow+8(FP), R8;                           \
	MOVQ a+16(FP), SI; MOVQ b+24(FP), BX;                             \
	MOVQ stride+32(FP), R9; MOVQ length+40(FP), CX;                   \
	CLEAR3(X0, X1, X2); CLEAR3(X3, X4, X5); CLEAR3(X6, X7, X8);       \
	VXORPS X9, X9, X9;                                                \
loop:                                                                     \
	VMOVUPS (BX), V12; VMOVUPS (BX)(R9*1), V13; VMOVUPS (BX)(R9*2), V14; \
	INNER_ROW((SI), V0, V1, V2);                                      \
	INNER_ROW((SI)(R9*1), V3, V4, V5);                                \
	INNER_ROW((SI)(R9*2), V6, V7, V8);                                \
	ADDQ $WIDTH, SI; ADDQ $WIDTH, BX;                                 \
	SUBQ $WIDTH, CX;                                                  \
	JNE  loop

#define ALL_TOTALS TOTALS(Y0, Y1, Y2); TOTALS(Y3, Y4, Y5); TOTALS(Y6, Y7, Y8); VZEROUPPER

// Adds the upper half of a 512-bit sum to its lower half.
#define FOLD(z, y) VEXTRACTF64X4 $1, z, Y12; VADDPS Y12, y, y

#define WIDTH 64
#define V0 Z0
#define V1 Z1
#define V2 Z2
#define V3 Z3
#define V4 Z4
#define V5 Z5
#define V6 Z6
#define V7 Z7
#define V8 Z8
#define V9 Z9
#define V10 Z10
#define V11 Z11
#define V12 Z12
#define V13 Z13
#define V14 Z14

TEXT ·outer512(SB), NOSPLIT, $0-65
	OUTER
	RET

TEXT ·inner512(SB), NOSPLIT, $0-48
	INNER
	FOLD(Z0, Y0); FOLD(Z1, Y1); FOLD(Z2, Y2)
	FOLD(Z3, Y3); FOLD(Z4, Y4); FOLD(Z5, Y5)
	FOLD(Z6, Y6); FOLD(Z7, Y7); FOLD(Z8, Y8)
	ALL_TOTALS
	RET

#undef WIDTH
#undef V0
#undef V1
#undef V2
#undef V3
#undef V4
#undef V5
#undef V6
#undef V7
#undef V8
#undef V9
#undef V10
#undef V11
#undef V12
#undef V13
#undef V14

#define WIDTH 32
#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4
#define V5 Y5
#define V6 Y6
#define V7 Y7
#define V8 Y8
#define V9 Y9
#define V10 Y10
#define V11 Y11
#define V12 Y12
#define V13 Y13
#define V14 Y14

TEXT ·outer256(SB), NOSPLIT, $0-65
	OUTER
	RET

TEXT ·inner256(SB), NOSPLIT, $0-48
	INNER
	ALL_TOTALS
	RET
