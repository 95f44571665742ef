//go:build !purego

#include "textflag.h"
#include "lanes_amd64.h"

#define P Z31

#define VECTOR_ARGUMENTS \
	VPBROADCASTQ p+0(FP), P;         \
	MOVQ         dst_base+8(FP), DI; \
	MOVQ         dst_len+16(FP), CX; \
	MOVQ         a_base+32(FP), SI;  \
	MOVQ         b_base+56(FP), R10

#define OPERANDS \
	LANES(CX, R14);            \
	KMOVD       R14, K1;       \
	VMOVDQU64.Z (SI), K1, Z0;  \
	VMOVDQU64.Z (R10), K1, Z1; \
	ADDQ        $64, R10

#define STORE_DIFFERENCE \
	VPCMPUQ   $1, Z1, Z0, K2; \
	VPSUBQ    Z1, Z0, Z0;     \
	VPADDQ    P, Z0, K2, Z0;  \
	VMOVDQU64 Z0, K1, (DI);   \
	ADDQ      $64, DI;        \
	ADDQ      $64, SI;        \
	SUBQ      $8, CX

TEXT ·addVecAVX512(SB), NOSPLIT, $0-80
	VECTOR_ARGUMENTS

block:
	OPERANDS
	VPSUBQ Z1, P, Z1
	STORE_DIFFERENCE
	JG     block
	VZEROUPPER
	RET

TEXT ·subVecAVX512(SB), NOSPLIT, $0-80
	VECTOR_ARGUMENTS

block:
	OPERANDS
	STORE_DIFFERENCE
	JG block
	VZEROUPPER
	RET
