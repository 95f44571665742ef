//go:build !purego

#include "textflag.h"

// NEXT_SELECTOR loads the word at SI into AX without the bits past the CX rows that remain.
#define NEXT_SELECTOR \
	MOVQ    (SI), AX   \
	ADDQ    $8, SI     \
	BZHIQ   CX, AX, DX \
	CMPQ    CX, $64    \
	CMOVQLT DX, AX

// Each byte of the selector is the mask for a vector of eight rows.
//
// func combineWordsAVX512(selector, rows *uint64, count int) uint64
TEXT ·combineWordsAVX512(SB), NOSPLIT, $0-32
	MOVQ  selector+0(FP), SI
	MOVQ  rows+8(FP), BX
	MOVQ  count+16(FP), CX
	VPXOR X0, X0, X0

word:
	NEXT_SELECTOR
	MOVL $8, DX

eight:
	KMOVB  AX, K1
	VPXORQ (BX), Z0, K1, Z0
	SHRQ   $8, AX
	ADDQ   $64, BX
	SUBQ   $8, CX
	JLE    fold
	DECL   DX
	JNE    eight
	JMP    word

fold:
	VEXTRACTI64X4 $1, Z0, Y1
	VPXOR         Y1, Y0, Y0
	VEXTRACTI128  $1, Y0, X1
	VPXOR         X1, X0, X0
	VPSRLDQ       $8, X0, X1
	VPXOR         X1, X0, X0
	VMOVQ         X0, ret+24(FP)
	VZEROUPPER
	RET

// WIDTH_MASK sets the low R10 bits of K1.
#define WIDTH_MASK \
	MOVL  $-1, AX     \
	BZHIL R10, AX, AX \
	KMOVW AX, K1

// VECTOR adds vector i of a group of rows to sum, under the next mask in DX.
#define VECTOR(i, sum) \
	KMOVB  DX, K2                   \
	VPXORQ (64*i)(BX), sum, K2, sum \
	SHRQ   $8, DX

#define VECTOR_IF_ANY(i, sum) \
	CMPL R10, $i \
	JEQ  next    \
	VECTOR(i, sum)

// Eight rows fill stride vectors. Repeating each selector bit stride times gives
// their masks, so no branch depends on the selector.
//
// func combineNarrowAVX512(dst, selector, rows *uint64, count, stride int, spacing uint64)
TEXT ·combineNarrowAVX512(SB), NOSPLIT, $384-48
	MOVQ  selector+8(FP), SI
	MOVQ  rows+16(FP), BX
	MOVQ  count+24(FP), CX
	MOVQ  stride+32(FP), R10
	MOVQ  spacing+40(FP), R11
	WIDTH_MASK
	MOVL  AX, R9
	MOVQ  R10, R8
	SHLQ  $6, R8
	VPXOR X0, X0, X0
	VPXOR X1, X1, X1
	VPXOR X2, X2, X2
	VPXOR X3, X3, X3
	VPXOR X4, X4, X4
	VPXOR X5, X5, X5

word:
	NEXT_SELECTOR
	MOVL $8, DI

eight:
	PDEPQ R11, AX, DX
	IMULQ R9, DX
	VECTOR(0, Z0)
	VECTOR(1, Z1)
	VECTOR_IF_ANY(2, Z2)
	VECTOR_IF_ANY(3, Z3)
	VECTOR_IF_ANY(4, Z4)
	VECTOR_IF_ANY(5, Z5)

next:
	SHRQ $8, AX
	ADDQ R8, BX
	SUBQ $8, CX
	JLE  fold
	DECL DI
	JNE  eight
	JMP  word

fold:
	VMOVDQU64 Z0, (SP)
	VMOVDQU64 Z1, 64(SP)
	VMOVDQU64 Z2, 128(SP)
	VMOVDQU64 Z3, 192(SP)
	VMOVDQU64 Z4, 256(SP)
	VMOVDQU64 Z5, 320(SP)
	MOVQ      SP, DX
	MOVL      $7, CX

row:
	LEAQ      (DX)(R10*8), DX
	VPXORQ    (DX), Z0, K1, Z0
	DECL      CX
	JNE       row
	MOVQ      dst+0(FP), DI
	VMOVDQU64 Z0, K1, (DI)
	VZEROUPPER
	RET

// EACH_ROW runs ADD with the address of each chosen row in DX. The rows start
// at BX, R8 words apart.
#define EACH_ROW(ADD, word, row, next) \
	SHLQ   $3, R8   \
	MOVQ   R8, R9   \
	SHLQ   $6, R9   \
word:               \
	NEXT_SELECTOR   \
	TESTQ  AX, AX   \
	JEQ    next     \
row:                \
	TZCNTQ AX, DX   \
	IMULQ  R8, DX   \
	ADDQ   BX, DX   \
	ADD             \
	BLSRQ  AX, AX   \
	JNE    row      \
next:               \
	ADDQ   R9, BX   \
	SUBQ   $64, CX  \
	JGT    word

#define ADD_ONE_512 VPXORQ (DX), Z0, K1, Z0

#define ADD_TWO_512 \
	VPXORQ (DX), Z0, Z0 \
	VPXORQ 64(DX), Z1, K1, Z1

// func combineAVX512(dst, selector, rows *uint64, count, stride, width int)
TEXT ·combineAVX512(SB), NOSPLIT, $0-48
	MOVQ  dst+0(FP), DI
	MOVQ  selector+8(FP), SI
	MOVQ  rows+16(FP), BX
	MOVQ  count+24(FP), CX
	MOVQ  stride+32(FP), R8
	MOVQ  width+40(FP), R10
	VPXOR X0, X0, X0
	WIDTH_MASK
	CMPQ  R10, $8
	JGT   two
	EACH_ROW(ADD_ONE_512, word1, row1, next1)
	VMOVDQU64 Z0, K1, (DI)
	VZEROUPPER
	RET

two:
	KSHIFTRW  $8, K1, K1
	VPXOR     X1, X1, X1
	EACH_ROW(ADD_TWO_512, word2, row2, next2)
	VMOVDQU64 Z0, (DI)
	VMOVDQU64 Z1, K1, 64(DI)
	VZEROUPPER
	RET

DATA lanes<>+0(SB)/8, $0x0706050403020100
GLOBL lanes<>(SB), RODATA|NOPTR, $8

// LANE_MASK marks in mask those of the four words from first that are below R10.
#define LANE_MASK(first, mask) \
	VMOVQ        R10, X2                 \
	VPBROADCASTQ X2, Y2                  \
	VPMOVZXBQ    lanes<>+first(SB), mask \
	VPCMPGTQ     mask, Y2, mask

#define ADD_TWO_256 \
	VPMASKMOVQ (DX), Y8, Y2   \
	VPMASKMOVQ 32(DX), Y9, Y3 \
	VPXOR      Y2, Y0, Y0     \
	VPXOR      Y3, Y1, Y1

// func combineAVX2(dst, selector, rows *uint64, count, stride, width int)
TEXT ·combineAVX2(SB), NOSPLIT, $0-48
	MOVQ       dst+0(FP), DI
	MOVQ       selector+8(FP), SI
	MOVQ       rows+16(FP), BX
	MOVQ       count+24(FP), CX
	MOVQ       stride+32(FP), R8
	MOVQ       width+40(FP), R10
	LANE_MASK(0, Y8)
	LANE_MASK(4, Y9)
	VPXOR      X0, X0, X0
	VPXOR      X1, X1, X1
	EACH_ROW(ADD_TWO_256, word, row, next)
	VPMASKMOVQ Y0, Y8, (DI)
	VPMASKMOVQ Y1, Y9, 32(DI)
	VZEROUPPER
	RET

// The strip kernels keep sixteen tables of sixteen vectors, aligned, on the
// stack at R9. They are written for a vector of 1<<LOG bytes, with the
// instructions MOVE and XOR and the registers V0 to V4.

// ENTRY adds a row to V0 and stores that as a table entry.
#define ENTRY(row, index) \
	XOR  row, V0, V0 \
	MOVE V0, (index<<LOG)(DX)

// TABLES tabulates each four rows of the strip at BX, in Gray code order.
#define TABLES \
	MOVQ SP, R9      \
	ADDQ $63, R9     \
	ANDQ $-64, R9    \
	MOVQ R9, DX      \
	MOVL $16, AX     \
table:               \
	MOVE (BX), V1    \
	MOVE 64(BX), V2  \
	MOVE 128(BX), V3 \
	MOVE 192(BX), V4 \
	ENTRY(V0, 0); ENTRY(V1, 1); ENTRY(V2, 3); ENTRY(V1, 2)     \
	ENTRY(V3, 6); ENTRY(V1, 7); ENTRY(V2, 5); ENTRY(V1, 4)     \
	ENTRY(V4, 12); ENTRY(V1, 13); ENTRY(V2, 15); ENTRY(V1, 14) \
	ENTRY(V3, 10); ENTRY(V1, 11); ENTRY(V2, 9); ENTRY(V1, 8)   \
	ADDQ $256, BX       \
	ADDQ $(16<<LOG), DX \
	DECL AX             \
	JNE  table

// LOOKUP adds to V0 the entry of table t that the selector in AX picks.
#define LOOKUP(t) \
	RORXQ $((4*t+64-LOG)&63), AX, DX \
	ANDL  $(15<<LOG), DX             \
	XOR   (t<<(LOG+4))(R9)(DX*1), V0, V0

// LOOKUPS adds to V0 the rows that the next selector picks.
#define LOOKUPS \
	MOVQ (SI), AX \
	ADDQ $8, SI   \
	LOOKUP(0); LOOKUP(1); LOOKUP(2); LOOKUP(3)   \
	LOOKUP(4); LOOKUP(5); LOOKUP(6); LOOKUP(7)   \
	LOOKUP(8); LOOKUP(9); LOOKUP(10); LOOKUP(11) \
	LOOKUP(12); LOOKUP(13); LOOKUP(14); LOOKUP(15)

#define LOG 6
#define MOVE VMOVDQU64
#define XOR VPXORQ
#define V0 Z0
#define V1 Z1
#define V2 Z2
#define V3 Z3
#define V4 Z4

// func addStripAVX512(dst *uint64, stride, width int, selectors *uint64, count int, rows *strip)
TEXT ·addStripAVX512(SB), 0, $16448-48
	MOVQ dst+0(FP), DI
	MOVQ stride+8(FP), R8
	MOVQ width+16(FP), R10
	MOVQ selectors+24(FP), SI
	MOVQ count+32(FP), CX
	MOVQ rows+40(FP), BX
	WIDTH_MASK
	TABLES

row:
	VPXOR     X0, X0, X0
	LOOKUPS
	VPXORQ    (DI), Z0, K1, Z0
	VMOVDQU64 Z0, K1, (DI)
	LEAQ      (DI)(R8*8), DI
	DECQ      CX
	JNE       row
	VZEROUPPER
	RET

#undef LOG
#undef MOVE
#undef XOR
#undef V0
#undef V1
#undef V2
#undef V3
#undef V4
#define LOG 5
#define MOVE VMOVDQU
#define XOR VPXOR
#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4

// func addStripAVX2(dst *uint64, stride, width int, selectors *uint64, count int, rows *uint64)
TEXT ·addStripAVX2(SB), 0, $8256-48
	MOVQ dst+0(FP), DI
	MOVQ stride+8(FP), R8
	MOVQ width+16(FP), R10
	MOVQ selectors+24(FP), SI
	MOVQ count+32(FP), CX
	MOVQ rows+40(FP), BX
	LANE_MASK(0, Y8)
	TABLES

row:
	VPXOR      X0, X0, X0
	LOOKUPS
	VPMASKMOVQ (DI), Y8, Y1
	VPXOR      Y1, Y0, Y0
	VPMASKMOVQ Y0, Y8, (DI)
	LEAQ       (DI)(R8*8), DI
	DECQ       CX
	JNE        row
	VZEROUPPER
	RET
