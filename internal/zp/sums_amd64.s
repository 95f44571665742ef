//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "lanes_amd64.h"

// The combine and convolve kernels come in three widths. Packed sums fit 32
// bits, narrow sums fit one 52-bit limb, and wide sums take three limbs.
// Masked lanes are never read, so an address may lie outside its slice.
// A sum has at most maxTerms terms, which keeps the limbs from overflowing.
//
// DI, SI: dst and addend   CX: results left   R8, R9: a   R10, R11: b
// R12: stride, or the index of the next result in the whole product
#define P      Z31
#define UNIT   Z30
#define WEIGHT Z29
#define LIMB   Z28

#define ARGUMENTS \
	MOVQ         f+0(FP), DX;                              \
	MOVQ         dst_base+8(FP), DI;                       \
	MOVQ         dst_len+16(FP), CX;                       \
	MOVQ         addend_base+32(FP), SI;                   \
	VPBROADCASTQ weight+56(FP), WEIGHT;                    \
	MOVQ         a_base+64(FP), R8;                        \
	MOVQ         a_len+72(FP), R9;                         \
	MOVQ         b_base+88(FP), R10;                       \
	MOVQ         b_len+96(FP), R11;                        \
	MOVQ         step+112(FP), R12;                        \
	VPBROADCASTQ Field_p(DX), P;                           \
	VPBROADCASTQ Field_limbs+multiplier_companion(DX), UNIT

#define NEXT(lanes) \
	ADDQ $(8*lanes), DI; \
	ADDQ $(8*lanes), SI; \
	SUBQ $lanes, CX

// WINDOW finds the BX terms from (AX) on that reach the next results. DX is
// the index in b that the first lane reads, and R13 marks the lanes inside b.
#define WINDOW(lanes) \
	LEAQ    -1(R11), DX; \
	CMPQ    R12, DX;     \
	CMOVQLT R12, DX;     \
	MOVQ    R11, BX;     \
	SUBQ    DX, BX;      \
	LANES(BX, R13);      \
	MOVQ    $lanes, BX;  \
	CMPQ    CX, BX;      \
	CMOVQLT CX, BX;      \
	ADDQ    R12, BX;     \
	CMPQ    R9, BX;      \
	CMOVQLT R9, BX;      \
	MOVQ    R12, AX;     \
	SUBQ    DX, AX;      \
	ADDQ    $lanes, R12; \
	SUBQ    AX, BX;      \
	LEAQ    (R8)(AX*8), AX

// SLIDE moves the window on by one term.
#define SLIDE \
	ADDQ $8, AX;   \
	DECQ DX;       \
	CMPQ DX, R11;  \
	ADCQ R13, R13; \
	DECQ BX

// QUARTERS spreads 32 mask bits over K1 to K4.
#define QUARTERS(mask) \
	KMOVD    mask, K1;    \
	KSHIFTRD $8, K1, K2;  \
	KSHIFTRD $16, K1, K3; \
	KSHIFTRD $24, K1, K4

#define NARROW_START \
	LANES(CX, R14); \
	ZERO(Z0); ZERO(Z1); ZERO(Z2); ZERO(Z3)

// HALF_TERM and NARROW_TERM add (AX) times 16 or 32 words at row to Z0 onwards.
#define HALF_TERM(row) \
	VPBROADCASTQ (AX), Z4;          \
	VPMADD52LUQ  (row), Z4, K1, Z0; \
	VPMADD52LUQ  64(row), Z4, K2, Z1

#define NARROW_TERM(row) \
	HALF_TERM(row);                   \
	VPMADD52LUQ 128(row), Z4, K3, Z2; \
	VPMADD52LUQ 192(row), Z4, K4, Z3

#define NEXT_ROW \
	ADDQ $8, AX;          \
	LEAQ (DX)(R12*8), DX; \
	DECQ BX

#define NARROW_STORE(sum, offset, mask) \
	VPMADD52LUQ offset(SI), WEIGHT, mask, sum; \
	ZERO(Z5);                                  \
	VPMADD52HUQ UNIT, sum, Z5;                 \
	VPMULLQ     P, Z5, Z5;                     \
	VPSUBQ      Z5, sum, sum;                  \
	FOLD(P, sum, Z5);                          \
	VMOVDQU64   sum, mask, offset(DI)

// NARROW_FINISH stores up to 32 results, and leaves by done after the last.
#define NARROW_FINISH(done) \
	NARROW_STORE(Z0, 0, K1);   \
	CMPQ CX, $8;               \
	JLE  done;                 \
	NARROW_STORE(Z1, 64, K2);  \
	CMPQ CX, $16;              \
	JLE  done;                 \
	NARROW_STORE(Z2, 128, K3); \
	NARROW_STORE(Z3, 192, K4); \
	NEXT(32);                  \
	JLE  done

TEXT ·combineNarrowAVX512(SB), NOSPLIT, $0-120
	ARGUMENTS

block:
	NARROW_START
	QUARTERS(R14)
	MOVQ  R8, AX
	MOVQ  R10, DX
	MOVQ  R9, BX
	TESTQ BX, BX
	JZ    finish
	CMPQ  CX, $16
	JLE   halfTerm

term:
	NARROW_TERM(DX)
	NEXT_ROW
	JNZ term
	JMP finish

halfTerm:
	HALF_TERM(DX)
	NEXT_ROW
	JNZ halfTerm

finish:
	NARROW_FINISH(done)
	ADDQ $256, R10
	JMP  block

done:
	VZEROUPPER
	RET

TEXT ·convolveNarrowAVX512(SB), NOSPLIT, $0-120
	ARGUMENTS

block:
	NARROW_START
	WINDOW(32)
	JLE  finish
	CMPQ CX, $16
	JLE  halfTerm

term:
	QUARTERS(R13)
	LEAQ (R10)(DX*8), R15
	NARROW_TERM(R15)
	SLIDE
	JNZ  term
	JMP  finish

halfTerm:
	KMOVD    R13, K1
	KSHIFTRD $8, K1, K2
	LEAQ     (R10)(DX*8), R15
	HALF_TERM(R15)
	SLIDE
	JNZ      halfTerm

finish:
	QUARTERS(R14)
	NARROW_FINISH(done)
	JMP block

done:
	VZEROUPPER
	RET

#define WIDE_CONSTANTS \
	LIMB_MASK(LIMB);                                              \
	VPBROADCASTQ Field_limbs+multiplier__size(DX), Z27;           \
	VPBROADCASTQ Field_limbs+multiplier__size+8(DX), Z26;         \
	VPBROADCASTQ Field_limbs+2*multiplier__size(DX), Z25;         \
	VPBROADCASTQ Field_limbs+2*multiplier__size+8(DX), Z24

// WIDE_TERM adds x*Z8 to the sums of weight 1 (Z0), 2^52 (Z1 to Z3) and
// 2^104 (Z4 to Z6).
#define WIDE_TERM(x) \
	VPSRLQ      $52, x, Z9;   \
	VPSRLQ      $52, Z8, Z10; \
	VPMADD52LUQ x, Z8, Z0;    \
	VPMADD52HUQ x, Z8, Z1;    \
	VPMADD52LUQ x, Z10, Z2;   \
	VPMADD52LUQ Z9, Z8, Z3;   \
	VPMADD52HUQ x, Z10, Z4;   \
	VPMADD52HUQ Z9, Z8, Z5;   \
	VPMADD52LUQ Z9, Z10, Z6

#define WIDE_START \
	LANES(CX, R14);                        \
	KMOVD       R14, K1;                   \
	ZERO(Z0); ZERO(Z1); ZERO(Z2); ZERO(Z3); \
	ZERO(Z4); ZERO(Z5); ZERO(Z6);          \
	VMOVDQU64.Z (SI), K1, Z8;              \
	WIDE_TERM(WEIGHT)

// SETTLE reduces product, which is the limb x times a constant with this
// companion, modulo 2^64.
#define SETTLE(x, companion, product) \
	ZERO(Z9);                         \
	VPMADD52HUQ companion, x, Z9;     \
	VPMULLQ     P, Z9, Z9;            \
	VPSUBQ      Z9, product, product; \
	FOLD(P, product, Z9)

#define WIDE_FINISH \
	VPADDQ    Z3, Z2, Z2;   \
	VPADDQ    Z6, Z5, Z5;   \
	VPSRLQ    $52, Z0, Z9;  \
	VPADDQ    Z9, Z1, Z1;   \
	VPADDQ    Z2, Z1, Z1;   \
	VPADDQ    Z5, Z4, Z4;   \
	VPSRLQ    $52, Z1, Z9;  \
	VPADDQ    Z9, Z4, Z4;   \
	VPANDQ    LIMB, Z0, Z0; \
	VPANDQ    LIMB, Z1, Z1; \
	VPMULLQ   Z27, Z1, Z2;  \
	VPMULLQ   Z25, Z4, Z5;  \
	SETTLE(Z0, UNIT, Z0);   \
	SETTLE(Z1, Z26, Z2);    \
	SETTLE(Z4, Z24, Z5);    \
	VPADDQ    Z2, Z0, Z0;   \
	FOLD(P, Z0, Z9);        \
	VPADDQ    Z5, Z0, Z0;   \
	FOLD(P, Z0, Z9);        \
	VMOVDQU64 Z0, K1, (DI); \
	NEXT(8)

TEXT ·combineWideAVX512(SB), NOSPLIT, $0-120
	ARGUMENTS
	WIDE_CONSTANTS

block:
	WIDE_START
	MOVQ  R8, AX
	MOVQ  R10, DX
	ADDQ  $64, R10
	MOVQ  R9, BX
	TESTQ BX, BX
	JZ    finish

term:
	VPBROADCASTQ (AX), Z7
	VMOVDQU64.Z  (DX), K1, Z8
	WIDE_TERM(Z7)
	NEXT_ROW
	JNZ          term

finish:
	WIDE_FINISH
	JG block
	VZEROUPPER
	RET

TEXT ·convolveWideAVX512(SB), NOSPLIT, $0-120
	ARGUMENTS
	WIDE_CONSTANTS

block:
	WIDE_START
	WINDOW(8)
	JLE finish

term:
	KMOVD        R13, K2
	VPBROADCASTQ (AX), Z7
	VMOVDQU64.Z  (R10)(DX*8), K2, Z8
	WIDE_TERM(Z7)
	SLIDE
	JNZ          term

finish:
	WIDE_FINISH
	JG block
	VZEROUPPER
	RET

// The frame holds a as 16-bit words, then the 32-bit pairs (b[j], b[j-1])
// between margins of zeros. One instruction takes two terms for 16 results.
#define WORDS 0
#define PAIRS (2*const_maxPackedLength+64+256)

// WIDEN moves the 32-bit sums in two registers to Z0 to Z3.
#define WIDEN(zLow, yLow, zHigh, yHigh) \
	VPMOVZXDQ     yLow, Z0;      \
	VEXTRACTI64X4 $1, zLow, Y1;  \
	VPMOVZXDQ     Y1, Z1;        \
	VPMOVZXDQ     yHigh, Z2;     \
	VEXTRACTI64X4 $1, zHigh, Y3; \
	VPMOVZXDQ     Y3, Z3;        \
	LANES(CX, R14);              \
	QUARTERS(R14)

#define MARGIN(at) \
	VMOVDQU64 Z7, (at);    \
	VMOVDQU64 Z7, 64(at);  \
	VMOVDQU64 Z7, 128(at); \
	VMOVDQU64 Z7, 192(at)

TEXT ·convolvePackedAVX512(SB), 0, $3840-120
	ARGUMENTS
	ZERO(Z7)
	LEAQ WORDS(SP), DX
	MOVQ R9, BX

packWords:
	LANES(BX, R14)
	KMOVD       R14, K1
	VMOVDQU64.Z (R8), K1, Z0
	VPMOVQW     Z0, X0
	VMOVDQU     X0, (DX)
	ADDQ        $64, R8
	ADDQ        $16, DX
	SUBQ        $8, BX
	JG          packWords

	LEAQ (PAIRS-256)(SP), DX
	MARGIN(DX)
	ADDQ $256, DX
	MOVQ R11, BX
	ZERO(Z1)

packPairs:
	LANES(BX, R14)
	KMOVD       R14, K1
	VMOVDQU64.Z (R10), K1, Z0
	VALIGNQ     $7, Z1, Z0, Z2
	VMOVDQA64   Z0, Z1
	VPSLLQ      $16, Z2, Z2
	VPORQ       Z2, Z0, Z0
	VPMOVQD     Z0, Y0
	VMOVDQU     Y0, (DX)
	ADDQ        $64, R10
	ADDQ        $32, DX
	SUBQ        $8, BX
	JGE         packPairs
	MARGIN(DX)

block:
	// The terms run over even AX from R12-len(b) to min(len(a), R12+64).
	ZERO(Z8); ZERO(Z9); ZERO(Z10); ZERO(Z11)
	XORL    BX, BX
	LEAQ    1(R12), AX
	SUBQ    R11, AX
	CMOVQLT BX, AX
	ANDQ    $-2, AX
	LEAQ    64(R12), BX
	CMPQ    R9, BX
	CMOVQLT R9, BX
	MOVQ    R12, DX
	SUBQ    AX, DX
	LEAQ    PAIRS(SP)(DX*4), DX
	ADDQ    $64, R12
	CMPQ    AX, BX
	JGE     finish
	CMPQ    CX, $32
	JLE     halfTerm

term:
	VPBROADCASTD WORDS(SP)(AX*2), Z4
	VPDPWSSD     (DX), Z4, Z8
	VPDPWSSD     64(DX), Z4, Z9
	VPDPWSSD     128(DX), Z4, Z10
	VPDPWSSD     192(DX), Z4, Z11
	SUBQ         $8, DX
	ADDQ         $2, AX
	CMPQ         AX, BX
	JLT          term
	JMP          finish

halfTerm:
	VPBROADCASTD WORDS(SP)(AX*2), Z4
	VPMADDWD     (DX), Z4, Z5
	VPMADDWD     64(DX), Z4, Z6
	VPADDD       Z5, Z8, Z8
	VPADDD       Z6, Z9, Z9
	SUBQ         $8, DX
	ADDQ         $2, AX
	CMPQ         AX, BX
	JLT          halfTerm

finish:
	WIDEN(Z8, Y8, Z9, Y9)
	NARROW_FINISH(done)
	WIDEN(Z10, Y10, Z11, Y11)
	NARROW_FINISH(done)
	JMP block

done:
	VZEROUPPER
	RET
