// LANES sets the low min(count, 64) bits of mask, for a count that is not
// negative. It uses AX.
#define LANES(count, mask) \
	MOVQ    $64, AX;   \
	CMPQ    count, AX; \
	CMOVQLT count, AX; \
	MOVQ    $-1, mask; \
	BZHIQ   AX, mask, mask

// FOLD subtracts bound from the lanes of x that are not below it.
#define FOLD(bound, x, spare) \
	VPSUBQ  bound, x, spare; \
	VPMINUQ spare, x, x

#define ZERO(x) VPXORQ x, x, x

// LIMB_MASK sets each lane of x to 2^52-1.
#define LIMB_MASK(x) \
	MOVQ         $0xfffffffffffff, AX; \
	VPBROADCASTQ AX, x
