//! Portable text for the operations of `bsd`. Few programs need them, and the runtime has no
//! registers left, so each is written out where it is used.

/// ( a b -- a+b ), where a zero adds no places.
pub const SUM: &str = "s{y} s{x} [l{x} l{y}+]s{then} [[l{y}]s{then}]s{choose} l{x} 0={choose} \
    [[l{x}]s{then}]s{choose} l{y} 0={choose} l{then}x";

/// ( x -- n ): an error unless it is whole and not negative.
pub const COUNT: &str = "d 0>{fail} d d l{whole}x !={fail} l{whole}x";

/// ( a n -- a@n )
pub const PLACES: &str = "Ks{scale} k 1/ l{scale}k";

/// ( a n -- a*10^n ), with n fewer places. n may be negative.
pub const SHIFT: &str = "s{n} KS{saved} dX l{n}- 0 l{least}x k [10 l{n}^* 1/]s{then} \
    [[10 0 l{n}-^/]s{then}]s{choose} l{n} 0>{choose} l{then}x L{saved}k";

/// ( a -- |a| )
pub const ABSOLUTE: &str = "[_1*]s{then} d 0>{then}";

/// ( a b m -- a^b%m )
pub const MODULAR_POWER: &str = "KS{saved} 0k 1/s{n} d 0>{fail} 1/s{y} 1/ l{n}%s{x} 1 \
    [[l{x}* l{n}%]s{then} l{y} 2% 1={then} l{x} d* l{n}%s{x} l{y} 2/ ds{y} 0<{again}]s{again} \
    l{y} 0<{again} L{saved}k";

/// ( a b -- 0|1 )
pub const AND: &str = "s{y} s{x} 1 [s_ 0]s{then} l{x} 0={then} l{y} 0={then}";
pub const OR: &str = "s{y} s{x} 0 [s_ 1]s{then} l{x} 0!={then} l{y} 0!={then}";

/// ( n -- ): writes its digits in base 256.
pub const BYTES: &str = "[_1*]s{then} d 0>{then} l{whole}x l{emit}x";
