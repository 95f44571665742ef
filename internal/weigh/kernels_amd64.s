//go:build amd64 && !purego

#include "textflag.h"

// func addCarryless(sums *Sums, linear *uint64, strideBytes int, second *uint64, factors *[Steps]uint64, values *[Lanes]uint64, spare int)
TEXT ·addCarryless(SB), NOSPLIT, $0-56
	MOVQ sums+0(FP), DI
	MOVQ second+24(FP), SI
	MOVQ factors+32(FP), R8
	MOVQ values+40(FP), R9
	MOVQ spare+48(FP), X7
	XORQ CX, CX

step:
	MOVQ  CX, BX
	ORQ   $64, BX
	BSFQ  BX, BX
	IMULQ strideBytes+16(FP), BX
	ADDQ  linear+8(FP), BX
	MOVQ  (R8)(CX*8), X6
	XORQ  DX, DX

pair:
	MOVOU (R9)(DX*8), X0
	MOVOU (BX)(DX*8), X1
	MOVOU (SI)(DX*8), X2
	PXOR  X1, X0
	PXOR  X2, X0
	MOVOU X0, (R9)(DX*8)

	// The high word of a product wraps round; the low word moves back down.
	MOVO       X0, X1
	PCLMULQDQ  $0x00, X6, X0
	PCLMULQDQ  $0x01, X6, X1
	MOVO       X0, X2
	PUNPCKLQDQ X1, X0
	PUNPCKHQDQ X1, X2
	PSRLQ      X7, X0
	PXOR       X2, X0
	MOVQ       X0, AX
	PEXTRQ     $1, X0, R10
	POPCNTQ    AX, AX
	POPCNTQ    R10, R10
	SHLL       $16, R10
	ADDL       R10, AX
	ADDL       AX, (DI)(DX*2)
	ADDQ       $2, DX
	CMPQ       DX, $64
	JB         pair

	ADDQ $128, DI
	ADDQ $512, SI
	INCQ CX
	CMPQ CX, $64
	JB   step
	RET

// func makeMatrices(matrices *[Steps][16]uint64, factors *[Steps]uint64, rotations *[16]uint64, n int)
// Byte y of a matrix is the eight bits from bit y of the rotated factor.
TEXT ·makeMatrices(SB), NOSPLIT, $0-32
	MOVQ         matrices+0(FP), DI
	MOVQ         factors+8(FP), SI
	MOVQ         rotations+16(FP), AX
	VMOVDQU64    (AX), Z1
	VMOVDQU64    64(AX), Z2
	MOVQ         n+24(FP), AX
	VPBROADCASTQ AX, Z0
	VPSUBQ       Z1, Z0, Z3
	VPSUBQ       Z2, Z0, Z4
	MOVQ         $0x0706050403020100, AX
	VPBROADCASTQ AX, Z5
	MOVQ         $64, CX

step:
	VPBROADCASTQ   (SI), Z0
	VPSRLVQ        Z1, Z0, Z6
	VPSLLVQ        Z3, Z0, Z7
	VPORQ          Z6, Z7, Z6
	VPMULTISHIFTQB Z6, Z5, Z6
	VMOVDQU64      Z6, (DI)
	VPSRLVQ        Z2, Z0, Z6
	VPSLLVQ        Z4, Z0, Z7
	VPORQ          Z6, Z7, Z6
	VPMULTISHIFTQB Z6, Z5, Z6
	VMOVDQU64      Z6, 64(DI)
	ADDQ           $8, SI
	ADDQ           $128, DI
	DECQ           CX
	JNZ            step
	VZEROUPPER
	RET

// func stepsAtMost(sums *Sums, limit int) uint64
TEXT ·stepsAtMost(SB), NOSPLIT, $0-24
	MOVQ         sums+0(FP), SI
	MOVQ         limit+8(FP), AX
	VPBROADCASTW AX, Z1
	MOVQ         $(63*128), CX
	XORQ         AX, AX

step:
	VMOVDQU64 (SI)(CX*1), Z0
	VPMINUW   64(SI)(CX*1), Z0, Z0
	VPCMPUW   $2, Z1, Z0, K1
	KMOVD     K1, DX
	NEGL      DX                    // sets the carry when any lane is low enough
	ADCQ      AX, AX
	SUBQ      $128, CX
	JGE       step
	MOVQ      AX, ret+16(FP)
	VZEROUPPER
	RET
