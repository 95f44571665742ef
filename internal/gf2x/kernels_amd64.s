//go:build !purego

#include "textflag.h"

// Each kernel does what its namesake in portable.go describes.

// func mulWordCarryless(a, b uint64) (hi, lo uint64)
TEXT ·mulWordCarryless(SB), NOSPLIT, $0-32
	VMOVQ      a+0(FP), X0
	VMOVQ      b+8(FP), X1
	VPCLMULQDQ $0x00, X1, X0, X0
	VPEXTRQ    $1, X0, hi+16(FP)
	VMOVQ      X0, lo+24(FP)
	RET

// func squareCarryless(dst, a []uint64)
TEXT ·squareCarryless(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ a_base+24(FP), SI
	MOVQ a_len+32(FP), CX
	JMP  test

word:
	VMOVQ      (SI), X0
	VPCLMULQDQ $0x00, X0, X0, X0
	VMOVDQU    X0, (DI)
	ADDQ       $8, SI
	ADDQ       $16, DI

test:
	DECQ CX
	JGE  word
	RET

// TERMS finds the words of a that reach the width columns starting at DX, given
// a in SI and R8, and b in BX and R9. It leaves their count in CX, the first
// at R10, and in AX and R11 the index and address of its partner in b.
// It jumps to none if there are no such words.
#define TERMS(width, none) \
	XORL    CX, CX           \
	LEAQ    1(DX), R10       \
	SUBQ    R9, R10          \
	CMOVQLT CX, R10          \
	LEAQ    width(DX), CX    \
	CMPQ    CX, R8           \
	CMOVQGT R8, CX           \
	SUBQ    R10, CX          \
	JLE     none             \
	MOVQ    DX, AX           \
	SUBQ    R10, AX          \
	LEAQ    (BX)(AX*8), R11  \
	LEAQ    (SI)(R10*8), R10

// func addColumnsCarryless(dst, a, b []uint64, from int)
TEXT ·addColumnsCarryless(SB), NOSPLIT, $0-80
	MOVQ  dst_base+0(FP), DI
	MOVQ  dst_len+8(FP), R12
	MOVQ  a_base+24(FP), SI
	MOVQ  a_len+32(FP), R8
	MOVQ  b_base+48(FP), BX
	MOVQ  b_len+56(FP), R9
	MOVQ  from+72(FP), DX
	VPXOR X0, X0, X0          // the carry from the column below
	JMP   test

column:
	VMOVQ (DI), X1
	TERMS(1, store)
	SHRQ  $1, CX
	JCC   pair

	VMOVQ      (R10), X2
	VMOVQ      (R11), X3
	VPCLMULQDQ $0x00, X3, X2, X2
	VPXOR      X2, X1, X1
	LEAQ       8(R10), R10
	LEAQ       -8(R11), R11
	JEQ        store

pair:
	VMOVDQU    (R10), X2
	VMOVDQU    -8(R11), X3
	VPCLMULQDQ $0x10, X3, X2, X4
	VPCLMULQDQ $0x01, X3, X2, X2
	VPXOR      X4, X2, X2
	VPXOR      X2, X1, X1
	ADDQ       $16, R10
	SUBQ       $16, R11
	DECQ       CX
	JNE        pair

store:
	VPXOR   X1, X0, X0
	VMOVQ   X0, (DI)
	VPSRLDQ $8, X1, X0
	ADDQ    $8, DI
	INCQ    DX

test:
	DECQ R12
	JGE  column
	RET

DATA lanes<>+0(SB)/8, $0x0706050403020100
GLOBL lanes<>(SB), RODATA|NOPTR, $8

// Eight columns at a time: each word of a meets a window of b, masked where it
// hangs over either end.
//
// func addColumnsWide(dst, a, b []uint64, from int)
TEXT ·addColumnsWide(SB), NOSPLIT, $0-80
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), R12
	MOVQ         a_base+24(FP), SI
	MOVQ         a_len+32(FP), R8
	MOVQ         b_base+48(FP), BX
	MOVQ         b_len+56(FP), R9
	MOVQ         from+72(FP), DX
	VPMOVZXBQ    lanes<>(SB), Z8
	VPBROADCASTQ R9, Z9
	VPTERNLOGQ   $0xff, Z8, Z8, Z10 // -1
	VPXOR        X2, X2, X2         // the odd columns of the block below

block:
	VPXOR        X0, X0, X0 // even columns
	VPXOR        X1, X1, X1 // odd columns
	TERMS(8, store)
	VPBROADCASTQ AX, Z3
	VPADDQ       Z8, Z3, Z3 // the indices in the window

term:
	VPCMPUQ      $1, Z9, Z3, K1
	VPADDQ       Z10, Z3, Z3
	VMOVDQU64.Z  (R11), K1, Z4
	VPBROADCASTQ (R10), Z5
	VPCLMULQDQ   $0x00, Z5, Z4, Z6
	VPCLMULQDQ   $0x01, Z5, Z4, Z7
	VPXORQ       Z6, Z0, Z0
	VPXORQ       Z7, Z1, Z1
	ADDQ         $8, R10
	SUBQ         $8, R11
	DECQ         CX
	JNE          term

store:
	VALIGNQ    $7, Z2, Z1, Z4
	CMPQ       R12, $8
	JLT        last
	VPTERNLOGQ $0x96, (DI), Z4, Z0
	VMOVDQU64  Z0, (DI)
	VMOVDQA64  Z1, Z2
	ADDQ       $64, DI
	ADDQ       $8, DX
	SUBQ       $8, R12
	JNE        block
	VZEROUPPER
	RET

last:
	VPBROADCASTQ R12, Z3
	VPCMPUQ      $1, Z3, Z8, K1
	VMOVDQU64.Z  (DI), K1, Z5
	VPTERNLOGQ   $0x96, Z5, Z4, Z0
	VMOVDQU64    Z0, K1, (DI)
	VZEROUPPER
	RET

// COLUMNS applies the combination c to the even and to the odd words of u and v.
#define COLUMNS(c, u, v, even, odd, temporary, XOR) \
	VPCLMULQDQ $0x00, c, u, even      \
	VPCLMULQDQ $0x10, c, v, temporary \
	XOR        temporary, even, even  \
	VPCLMULQDQ $0x01, c, u, odd       \
	VPCLMULQDQ $0x11, c, v, temporary \
	XOR        temporary, odd, odd

// func transformCarryless(u, v []uint64, p, q combination)
TEXT ·transformCarryless(SB), NOSPLIT, $0-64
	MOVQ      u_base+0(FP), DI
	MOVQ      u_len+8(FP), CX
	MOVQ      v_base+24(FP), SI
	VMOVQ     p+48(FP), X8
	VMOVQ     q+56(FP), X9
	VPMOVZXDQ X8, X8
	VPMOVZXDQ X9, X9
	VPXOR     X10, X10, X10
	VPXOR     X11, X11, X11

#define ROW(c, below, at) \
	COLUMNS(c, X0, X1, X2, X3, X4, VPXOR) \
	VPALIGNR $8, below, X3, X4 \
	VMOVDQA  X3, below         \
	VPXOR    X4, X2, X2        \
	VMOVDQU  X2, (at)          \
	ADDQ     $16, at

pair:
	VMOVDQU (DI), X0
	VMOVDQU (SI), X1
	ROW(X8, X10, DI)
	ROW(X9, X11, SI)
	SUBQ    $2, CX
	JGT     pair
	RET

// func transformWide(u, v []uint64, p, q combination)
TEXT ·transformWide(SB), NOSPLIT, $0-64
	MOVQ         u_base+0(FP), DI
	MOVQ         u_len+8(FP), CX
	MOVQ         v_base+24(FP), SI
	VPBROADCASTQ p+48(FP), Y8
	VPBROADCASTQ q+56(FP), Y9
	VPMOVZXDQ    Y8, Z8
	VPMOVZXDQ    Y9, Z9
	VPXOR        X10, X10, X10
	VPXOR        X11, X11, X11

#define WIDE_ROW(c, below, at) \
	COLUMNS(c, Z0, Z1, Z2, Z3, Z4, VPXORQ) \
	VALIGNQ   $7, below, Z3, Z4 \
	VMOVDQA64 Z3, below         \
	VPXORQ    Z4, Z2, Z2        \
	VMOVDQU64 Z2, (at)          \
	ADDQ      $64, at

block:
	VMOVDQU64 (DI), Z0
	VMOVDQU64 (SI), Z1
	WIDE_ROW(Z8, Z10, DI)
	WIDE_ROW(Z9, Z11, SI)
	SUBQ      $8, CX
	JGT       block
	VZEROUPPER
	RET

// Needs four words or more. The last four are summed first and stored last, so
// that they may overlap the loop's.
//
// func xorAVX2(dst, a, b []uint64)
TEXT ·xorAVX2(SB), NOSPLIT, $0-72
	MOVQ    dst_base+0(FP), DI
	MOVQ    dst_len+8(FP), CX
	MOVQ    a_base+24(FP), SI
	MOVQ    b_base+48(FP), DX
	SUBQ    $4, CX
	VMOVDQU (SI)(CX*8), Y1
	VPXOR   (DX)(CX*8), Y1, Y1
	XORL    AX, AX

four:
	VMOVDQU (SI)(AX*8), Y0
	VPXOR   (DX)(AX*8), Y0, Y0
	VMOVDQU Y0, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     four
	VMOVDQU Y1, (DI)(CX*8)
	VZEROUPPER
	RET

#define FUNNEL(index, sum) \
	VMOVDQU (SI)(index*8), sum      \
	VMOVDQU 8(SI)(index*8), Y2      \
	VPSRLVQ Y8, sum, sum            \
	VPSLLVQ Y9, Y2, Y2              \
	VPXOR   (DI)(index*8), sum, sum \
	VPXOR   Y2, sum, sum

// Needs four words or more, and ends as xorAVX2 does.
//
// func addFunnelAVX2(dst, src []uint64, down uint)
TEXT ·addFunnelAVX2(SB), NOSPLIT, $0-56
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	VPBROADCASTQ down+48(FP), Y8
	MOVL         $64, AX
	VMOVQ        AX, X9
	VPBROADCASTQ X9, Y9
	VPSUBQ       Y8, Y9, Y9
	SUBQ         $4, CX
	FUNNEL(CX, Y1)
	XORL         AX, AX

four:
	FUNNEL(AX, Y0)
	VMOVDQU Y0, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     four
	VMOVDQU Y1, (DI)(CX*8)
	VZEROUPPER
	RET

// Both remainders are kept shifted up to the top bit, so that a step waits only
// for a sum, a count of leading zeros and a shift. Every CPU with BMI2 has LZCNT.
//
// func leadingStepsBMI2(x, y uint64) (p, q combination)
TEXT ·leadingStepsBMI2(SB), NOSPLIT, $0-32
	MOVQ   x+0(FP), BX    // the kept remainder, its shift in DX, its combination in DI
	MOVQ   y+8(FP), AX    // the new remainder, its shift in CX, its combination in SI
	XORL   DX, DX
	LZCNTQ AX, CX
	SHLXQ  CX, AX, AX
	MOVL   $1, DI
	MOVQ   $(1<<32), SI

step:
	MOVQ    AX, R8
	XORQ    BX, AX
	LZCNTQ  AX, R9
	SHLXQ   R9, AX, AX
	MOVQ    SI, R10
	MOVQ    CX, R11
	CMPQ    CX, DX
	CMOVQHI R8, BX     // keep the remainder of lower degree
	CMOVQHI DI, SI
	CMOVQHI R10, DI
	CMOVQHI DX, CX
	CMOVQHI R11, DX
	MOVQ    DX, R11
	SUBQ    CX, R11
	SHLXQ   R11, DI, R10
	XORQ    R10, SI
	ADDQ    R9, CX
	CMPQ    CX, $32
	JCS     step
	MOVQ    DI, p+16(FP)
	MOVQ    SI, q+24(FP)
	RET
