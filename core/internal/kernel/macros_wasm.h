// The compiler sends every turn of a loop through a jump table, so the hottest
// loops are written by hand. Locals start at zero. The assembler reads the
// immediate of a vector store or a lane from the second operand, so those are
// given twice.

#define ADDRESS(p) Get p; I32WrapI64
#define ADD(dst, a, b) Get a; Get b; I64Add; Set dst
#define BUMP(p, n) Get p; I64Const $n; I64Add; Set p
#define PUSH(p, offset) ADDRESS(p); V128Load $offset
#define LOAD(v, p, offset) PUSH(p, offset); Set v
#define STORE(v, p, offset) ADDRESS(p); Get v; V128Store $offset, $offset
#define MULADD(sum, a, b) Get sum; Get a; Get b; F32x4Mul; F32x4Add; Set sum
#define WHILE_NONZERO(count, step, label) Get count; I64Const $step; I64Sub; Tee count; I32WrapI64; BrIf label
#define LANES(v, i, j) Get v; F32x4ExtractLane $i, $i; Get v; F32x4ExtractLane $j, $j; F32Add
#define ALL_LANES(v) LANES(v, 0, 1); LANES(v, 2, 3); F32Add
