//go:build !purego

#include "textflag.h"

// Each kernel does what its namesake in portable.go describes.

// func mulWordCarryless(a, b uint64) (hi, lo uint64)
TEXT ·mulWordCarryless(SB), NOSPLIT, $0-32
	FMOVD  a+0(FP), F0
	FMOVD  b+8(FP), F1
	VPMULL V0.D1, V1.D1, V0.Q1
	VMOV   V0.D[1], R0
	MOVD   R0, hi+16(FP)
	FMOVD  F0, lo+24(FP)
	RET

// func squareCarryless(dst, a []uint64)
TEXT ·squareCarryless(SB), NOSPLIT, $0-48
	MOVD dst_base+0(FP), R0
	MOVD a_base+24(FP), R1
	MOVD a_len+32(FP), R2
	CBZ  R2, done

word:
	FMOVD.P 8(R1), F0
	VPMULL  V0.D1, V0.D1, V0.Q1
	VST1.P  [V0.D2], 16(R0)
	SUBS    $1, R2
	BNE     word

done:
	RET

// func addColumnsCarryless(dst, a, b []uint64, from int)
TEXT ·addColumnsCarryless(SB), NOSPLIT, $0-80
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R1
	MOVD a_base+24(FP), R2
	MOVD a_len+32(FP), R3
	MOVD b_base+48(FP), R4
	MOVD b_len+56(FP), R5
	MOVD from+72(FP), R6
	VEOR V0.B16, V0.B16, V0.B16 // the carry from the column below
	VEOR V7.B16, V7.B16, V7.B16
	CBZ  R1, done

column:
	// R8 words of a, from R7 up, meet words of b from R9 down.
	FMOVD (R0), F1
	ADD   $1, R6
	SUBS  R5, R6, R7
	CSEL  LT, ZR, R7, R7
	CMP   R3, R6
	CSEL  GT, R3, R6, R8
	SUBS  R7, R8
	BLE   store
	SUB   R7, R6, R9
	ADD   R7<<3, R2, R7
	ADD   R9<<3, R4, R9
	TBZ   $0, R8, pair

	FMOVD.P 8(R7), F2
	FMOVD.W -8(R9), F3
	VPMULL  V2.D1, V3.D1, V2.Q1
	VEOR    V2.B16, V1.B16, V1.B16
	SUBS    $1, R8
	BEQ     store

pair:
	FMOVQ.P 16(R7), F2
	FMOVQ.W -16(R9), F3
	VEXT    $8, V3.B16, V3.B16, V3.B16
	VPMULL  V2.D1, V3.D1, V4.Q1
	VPMULL2 V2.D2, V3.D2, V2.Q1
	VEOR    V4.B16, V2.B16, V2.B16
	VEOR    V2.B16, V1.B16, V1.B16
	SUBS    $2, R8
	BNE     pair

store:
	VEOR    V1.B16, V0.B16, V0.B16
	FMOVD.P F0, 8(R0)
	VEXT    $8, V7.B16, V1.B16, V0.B16
	SUBS    $1, R1
	BNE     column

done:
	RET

// HALVES fills low and high with the halves of the combination in R3.
#define HALVES(low, high) \
	MOVWU R3, R4     \
	LSR   $32, R3    \
	VDUP  R4, low.D2 \
	VDUP  R3, high.D2

// ROW stores low*V0 + high*V1, with the carry from the odd column below.
#define ROW(low, high, below, at) \
	VPMULL  V0.D1, low.D1, V2.Q1          \
	VPMULL  V1.D1, high.D1, V4.Q1         \
	VEOR    V4.B16, V2.B16, V2.B16        \
	VPMULL2 V0.D2, low.D2, V3.Q1          \
	VPMULL2 V1.D2, high.D2, V4.Q1         \
	VEOR    V4.B16, V3.B16, V3.B16        \
	VEXT    $8, V3.B16, below.B16, V4.B16 \
	VMOV    V3.B16, below.B16             \
	VEOR    V4.B16, V2.B16, V2.B16        \
	VST1.P  [V2.D2], 16(at)

// func transformCarryless(u, v []uint64, p, q combination)
TEXT ·transformCarryless(SB), NOSPLIT, $0-64
	MOVD u_base+0(FP), R0
	MOVD u_len+8(FP), R2
	MOVD v_base+24(FP), R1
	MOVD p+48(FP), R3
	HALVES(V16, V17)
	MOVD q+56(FP), R3
	HALVES(V18, V19)
	VEOR V20.B16, V20.B16, V20.B16
	VEOR V21.B16, V21.B16, V21.B16

pair:
	VLD1 (R0), [V0.D2]
	VLD1 (R1), [V1.D2]
	ROW(V16, V17, V20, R0)
	ROW(V18, V19, V21, R1)
	SUBS $2, R2
	BGT  pair
	RET
