//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "lanes_amd64.h"

// The kernels of a channel; see ntt_portable.go for what each computes.
// DI, CX: data and its end   R8, R9: roots and their companions
#define Q       Z31
#define TWO_Q   Z30
#define MINUS_Q Z29
#define LIMB    Z28

#define ARGUMENTS \
	VPBROADCASTQ q+0(FP), Q;          \
	VPADDQ       Q, Q, TWO_Q;         \
	ZERO(MINUS_Q);                    \
	VPSUBQ       Q, MINUS_Q, MINUS_Q; \
	LIMB_MASK(LIMB);                  \
	MOVQ         data_base+8(FP), DI; \
	MOVQ         data_len+16(FP), CX; \
	LEAQ         (DI)(CX*8), CX

#define ROOTS \
	MOVQ roots+32(FP), AX;             \
	MOVQ rootTable_values(AX), R8;     \
	MOVQ rootTable_companions(AX), R9; \
	MOVQ node+40(FP), BX

// TIMES sets out, below 2q, to x times a constant.
#define TIMES(x, value, companion, out) \
	ZERO(Z4);                      \
	ZERO(out);                     \
	VPMADD52HUQ companion, x, Z4;  \
	VPMADD52LUQ value, x, out;     \
	VPMADD52LUQ MINUS_Q, Z4, out;  \
	VPANDQ      LIMB, out, out

// The butterflies act on x and y, with the root in Z2 and its companion in Z3.
#define SPLIT(x, y) \
	TIMES(y, Z2, Z3, Z5); \
	FOLD(TWO_Q, x, Z6);   \
	VPADDQ TWO_Q, x, y;   \
	VPADDQ Z5, x, x;      \
	VPSUBQ Z5, y, y

#define MERGE(x, y) \
	VPADDQ TWO_Q, x, Z5; \
	VPSUBQ y, Z5, Z5;    \
	VPADDQ y, x, x;      \
	FOLD(TWO_Q, x, Z6);  \
	TIMES(Z5, Z2, Z3, y)

#define LOAD_ROOTS(LOAD, index) \
	LOAD (R8)(index*8), Z2; \
	LOAD (R9)(index*8), Z3

#define LAYER(BUTTERFLY) \
	ARGUMENTS;                    \
	ROOTS;                        \
	MOVQ      half+48(FP), DX;    \
block:                            \
	LOAD_ROOTS(VPBROADCASTQ, BX); \
	INCQ      BX;                 \
	LEAQ      (DI)(DX*8), SI;     \
lanes:                            \
	VMOVDQU64 (DI), Z0;           \
	VMOVDQU64 (DI)(DX*8), Z1;     \
	BUTTERFLY(Z0, Z1);            \
	VMOVDQU64 Z0, (DI);           \
	VMOVDQU64 Z1, (DI)(DX*8);     \
	ADDQ      $64, DI;            \
	CMPQ      DI, SI;             \
	JB        lanes;              \
	LEAQ      (DI)(DX*8), DI;     \
	CMPQ      DI, CX;             \
	JB        block;              \
	VZEROUPPER;                   \
	RET

TEXT ·splitAVX512(SB), NOSPLIT, $0-56
	LAYER(SPLIT)

TEXT ·mergeAVX512(SB), NOSPLIT, $0-56
	LAYER(MERGE)

// The last three layers work on 16 words in two registers. Interleaving the
// registers lines up the next layer's pairs and makes its roots repeat every
// 2, 4 and then 8 lanes. The values stay in that shuffled order.
DATA shuffles<>+0(SB)/8, $0x0b030a0209010800
DATA shuffles<>+8(SB)/8, $0x0f070e060d050c04
DATA shuffles<>+16(SB)/8, $0x0e0c0a0806040200
DATA shuffles<>+24(SB)/8, $0x0f0d0b0907050301
GLOBL shuffles<>(SB), RODATA|NOPTR, $32

#define SHUFFLE(x, y) \
	VMOVDQA64 x, Z6;     \
	VPERMT2Q  y, Z26, x; \
	VPERMT2Q  Z6, Z27, y

// LEAVES loads two shuffles. The second takes its registers in the other order.
#define LEAVES(offset) \
	ARGUMENTS;                               \
	ROOTS;                                   \
	VPMOVZXBQ    shuffles<>+offset(SB), Z26; \
	VPMOVZXBQ    shuffles<>+offset+8(SB), Z27; \
	MOVQ         $8, AX;                     \
	VPBROADCASTQ AX, Z0;                     \
	VPXORQ       Z0, Z27, Z27

// Four groups of 16 words go through a layer together, to hide its latency.
#define EACH_GROUP(STEP, LOAD, roots) \
	IMUL3Q $(roots/2), BX, DX;  \
	STEP(LOAD, roots, Z8, Z9);   \
	STEP(LOAD, roots, Z10, Z11); \
	STEP(LOAD, roots, Z12, Z13); \
	STEP(LOAD, roots, Z14, Z15)

#define SPLIT_GROUP(LOAD, roots, x, y) \
	LOAD_ROOTS(LOAD, DX); \
	ADDQ $roots, DX;      \
	SHUFFLE(x, y);        \
	SPLIT(x, y)

#define MERGE_GROUP(LOAD, roots, x, y) \
	LOAD_ROOTS(LOAD, DX); \
	ADDQ $roots, DX;      \
	MERGE(x, y);          \
	SHUFFLE(x, y)

#define EACH_REGISTER(MOVE) \
	MOVE(0, Z8);    MOVE(64, Z9);   MOVE(128, Z10); MOVE(192, Z11); \
	MOVE(256, Z12); MOVE(320, Z13); MOVE(384, Z14); MOVE(448, Z15)

#define GET(offset, x) VMOVDQU64 offset(DI), x
#define PUT(offset, x) VMOVDQU64 x, offset(DI)

#define NEXT_GROUPS \
	EACH_REGISTER(PUT); \
	ADDQ $8, BX;        \
	ADDQ $512, DI;      \
	CMPQ DI, CX

TEXT ·splitLeavesAVX512(SB), NOSPLIT, $0-48
	LEAVES(0)

groups:
	EACH_REGISTER(GET)
	EACH_GROUP(SPLIT_GROUP, VBROADCASTI64X2, 2)
	EACH_GROUP(SPLIT_GROUP, VBROADCASTI64X4, 4)
	EACH_GROUP(SPLIT_GROUP, VMOVDQU64, 8)
	NEXT_GROUPS
	JB groups
	VZEROUPPER
	RET

TEXT ·mergeLeavesAVX512(SB), NOSPLIT, $0-48
	LEAVES(16)

groups:
	EACH_REGISTER(GET)
	EACH_GROUP(MERGE_GROUP, VMOVDQU64, 8)
	EACH_GROUP(MERGE_GROUP, VBROADCASTI64X4, 4)
	EACH_GROUP(MERGE_GROUP, VBROADCASTI64X2, 2)
	NEXT_GROUPS
	JB groups
	VZEROUPPER
	RET

#define NEXT_LANES \
	VMOVDQU64 Z0, (DI); \
	ADDQ      $64, SI;  \
	ADDQ      $64, DI;  \
	CMPQ      DI, CX

TEXT ·loadAVX512(SB), NOSPLIT, $0-56
	ARGUMENTS
	MOVQ src_base+32(FP), SI
	MOVQ src_len+40(FP), BX

lanes:
	LANES(BX, DX)
	KMOVD       DX, K1
	VMOVDQU64.Z (SI), K1, Z0
	VPSRLQ      $const_primeBits, Z0, Z1
	VPMULLQ     Q, Z1, Z1
	VPSUBQ      Z1, Z0, Z0
	NEXT_LANES
	JAE         done
	SUBQ        $8, BX
	JG          lanes
	ZERO(Z0)

padding:
	NEXT_LANES
	JB padding

done:
	VZEROUPPER
	RET

TEXT ·pointwiseAVX512(SB), NOSPLIT, $0-64
	ARGUMENTS
	MOVQ         src_base+32(FP), SI
	VPBROADCASTQ inverse+56(FP), Z7

lanes:
	VMOVDQU64   (DI), Z1
	VMOVDQU64   (SI), Z2
	FOLD(TWO_Q, Z1, Z6)
	FOLD(TWO_Q, Z2, Z6)
	VMOVDQA64   Q, Z0
	ZERO(Z3); ZERO(Z4); ZERO(Z5)
	VPMADD52LUQ Z1, Z2, Z3
	VPMADD52HUQ Z1, Z2, Z0
	VPMADD52LUQ Z7, Z3, Z4
	VPMADD52HUQ Q, Z4, Z5
	VPSUBQ      Z5, Z0, Z0
	NEXT_LANES
	JB          lanes
	VZEROUPPER
	RET

TEXT ·mixAVX512(SB), NOSPLIT, $0-88
	ARGUMENTS
	MOVQ         src_base+32(FP), SI
	VPBROADCASTQ u_value+56(FP), Z8
	VPBROADCASTQ u_companion+64(FP), Z9
	VPBROADCASTQ v_value+72(FP), Z10
	VPBROADCASTQ v_companion+80(FP), Z11

lanes:
	VMOVDQU64 (DI), Z2
	VMOVDQU64 (SI), Z3
	TIMES(Z2, Z8, Z9, Z0)
	TIMES(Z3, Z10, Z11, Z1)
	VPADDQ    Z1, Z0, Z0
	FOLD(TWO_Q, Z0, Z6)
	FOLD(Q, Z0, Z6)
	NEXT_LANES
	JB        lanes
	VZEROUPPER
	RET
