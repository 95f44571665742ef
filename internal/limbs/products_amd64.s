//go:build !purego

#include "textflag.h"

// The three words of a column's sum.
#define LOW    R8
#define MIDDLE R9
#define TOP    R10

#define COLUMN R11
#define WORD_I R12 // the word of a that meets word COLUMN - WORD_I of b
#define LAST_I R13
#define A_END  R14
#define A_STEP BX
#define B_STEP CX

// func addProducts(x *wide, a, b []uint64, aWords, bWords, start, step int)
TEXT ·addProducts(SB), NOSPLIT, $16-88
	MOVQ a_base+8(FP), AX
	MOVQ a_len+16(FP), DX
	LEAQ (AX)(DX*8), A_END
	MOVQ b_base+32(FP), AX
	MOVQ start+72(FP), DX
	LEAQ (AX)(DX*8), AX
	MOVQ AX, first-8(SP)
	MOVQ aWords+56(FP), A_STEP
	MOVQ bWords+64(FP), AX
	LEAQ -1(AX)(A_STEP*1), AX
	MOVQ AX, columns-16(SP)
	SHLQ $3, A_STEP
	MOVQ step+80(FP), B_STEP
	SHLQ $3, B_STEP
	XORQ LOW, LOW
	XORQ MIDDLE, MIDDLE
	XORQ COLUMN, COLUMN

column:
	XORQ    TOP, TOP
	MOVQ    x+0(FP), AX
	ADDQ    (AX)(COLUMN*8), LOW
	ADCQ    $0, MIDDLE
	LEAQ    1(COLUMN), WORD_I
	SUBQ    bWords+64(FP), WORD_I
	CMOVQLT TOP, WORD_I
	MOVQ    aWords+56(FP), LAST_I
	DECQ    LAST_I
	CMPQ    COLUMN, LAST_I
	CMOVQLT COLUMN, LAST_I

word:
	MOVQ a_base+8(FP), SI
	LEAQ (SI)(WORD_I*8), SI
	MOVQ COLUMN, AX
	SUBQ WORD_I, AX
	MOVQ first-8(SP), DI
	LEAQ (DI)(AX*8), DI

product:
	MOVQ (SI), AX
	MULQ (DI)
	ADDQ AX, LOW
	ADCQ DX, MIDDLE
	ADCQ $0, TOP
	ADDQ A_STEP, SI
	ADDQ B_STEP, DI
	CMPQ SI, A_END
	JCS  product

	INCQ WORD_I
	CMPQ WORD_I, LAST_I
	JLE  word

	MOVQ x+0(FP), AX
	MOVQ LOW, (AX)(COLUMN*8)
	MOVQ MIDDLE, LOW
	MOVQ TOP, MIDDLE
	INCQ COLUMN
	CMPQ COLUMN, columns-16(SP)
	JLT  column

	MOVQ LOW, (AX)(COLUMN*8)
	MOVQ MIDDLE, 8(AX)(COLUMN*8)
	RET
