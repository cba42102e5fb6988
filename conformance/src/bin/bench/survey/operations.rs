//! The operators, built-ins, statements and dc commands that the survey times. It leaves out those
//! that read standard input, end the run or start a shell.
//!
//! Each is text on the operands `x` and `y`, which leaves its result in `z` or prints it. `n` is the
//! size in digits, `h` is half of it, and `i` counts the passes. `job.rs` defines the functions and macros.

use self::Work::{
    Comparison, Decimal, Drawing, Other, Printing, Product, Quotient, Reading, Remainder, Root, Sum,
};

/// What an operation does with its operands.
#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    Sum,
    Product,
    Quotient,
    Remainder,
    Comparison,
    /// Of `x`, which must not be negative.
    Root,
    Reading,
    Printing,
    /// Of `n` random decimal digits, which must then be read.
    Drawing,
    /// Anything else that is cheap on decimal digits.
    Decimal,
    Other,
}

pub type Table = &'static [(&'static str, Work)];

/// The operations of one language, by the operands that they are crossed with.
pub struct Operations {
    /// With every pair.
    pub on_all_pairs: Table,
    /// With two pairs for each shape: these are other ways to the same arithmetic.
    pub on_some_pairs: Table,
    pub on_one_operand: Table,
    /// With `y` as 1, and with scales that cut or pad `x`.
    pub on_scales: Table,
    /// With `y` as `10^h`.
    pub on_powers_of_ten: Table,
    /// With the size alone.
    pub on_size: Table,
}

/// Stands for the digits of `x`. The operation is then written out for each pass, since a loop
/// would convert a constant only once.
pub const LITERAL: &str = "LITERAL";

pub const BC: Operations = Operations {
    on_all_pairs: &[
        ("z=x+y", Sum),
        ("z=x-y", Sum),
        ("z=x*y", Product),
        ("z=x/y", Quotient),
        ("z=x%y", Remainder),
        ("z=(x<y)", Comparison),
    ],
    on_some_pairs: &[
        ("z=x;z+=y", Sum),
        ("z=x;z-=y", Sum),
        ("z=x;z*=y", Product),
        ("z=x;z/=y", Quotient),
        ("z=x;z%=y", Remainder),
        ("z=(x<=y)", Comparison),
        ("z=(x>y)", Comparison),
        ("z=(x>=y)", Comparison),
        ("z=(x!=y)", Comparison),
        ("if(x==y)z=1 else z=2", Comparison),
        ("z=!(x&&y)", Other),
        ("z=!(x||y)", Other),
    ],
    on_one_operand: &[
        ("z=x", Other),
        ("z=-x", Other),
        ("z=!x", Other),
        ("z+=1", Decimal),
        ("w=z++;w=z--", Decimal),
        ("z=x;w=++z", Decimal),
        ("z=x;w=--z", Decimal),
        ("z=length(x)", Decimal),
        ("z=scale(x)", Other),
        ("z=sqrt(x)", Root),
        ("z=x^0", Other),
        ("z=x^1", Other),
        ("z=x;z^=2", Other),
        ("z=x^3", Other),
        ("z=(x+2)^-1", Other),
        ("a[5]=x;z=a[5]", Other),
        ("z=same(x)", Other),
        ("a[0]=x;z=first(a[])", Other),
        ("a[0]=x;z=shared(a[])", Other),
        ("if(x)z=1", Other),
        ("while(x){z=1;break}", Other),
        ("for(z=0;z<2;z++)if(x)continue", Other),
        ("x", Printing),
        ("print x,\" \";z=last", Printing),
        ("obase=16;x;obase=A", Printing),
        ("obase=7;x;obase=A", Printing),
        ("obase=1000;x;obase=A", Printing),
        ("z=LITERAL", Reading),
        ("ibase=16;z=LITERAL;ibase=A", Reading),
    ],
    on_scales: &[],
    on_powers_of_ten: &[],
    on_size: &[
        ("z=10^n", Decimal),
        ("scale=0;z=10^(n+i%64)", Decimal),
        ("scale=0;z=length(10^(n+i%64))", Decimal),
        ("z=10^n-1", Decimal),
        ("z=length(10^n-1)", Decimal),
        ("z=100^n", Decimal),
        ("z=10^-n", Decimal),
        ("z=.1^n", Decimal),
        ("z=1/7", Decimal),
        ("z=1/8", Decimal),
        ("scale=0;scale=n+i%64;z=1/7", Decimal),
        ("z=2^n", Other),
        ("z=1.01^n", Other),
        ("z=sqrt(2)", Other),
        ("z=sqrt(4)", Other),
        ("z=a[n]", Other),
        ("\"text\"", Other),
        ("z=scale+ibase+obase", Other),
    ],
};

pub const DC: Operations = Operations {
    on_all_pairs: &[],
    on_some_pairs: &[
        ("lxly+sz", Sum),
        ("lxly-sz", Sum),
        ("lxly*sz", Product),
        ("lxly/sz", Quotient),
        ("lxly%sz", Remainder),
        ("lxly~+sz", Remainder),
        ("lxly<t", Comparison),
        ("lxly>t", Comparison),
        ("lxly=t", Comparison),
        ("lxly!<t", Comparison),
        ("lxly!>t", Comparison),
        ("lxly!=t", Comparison),
    ],
    on_one_operand: &[
        ("lxvsz", Root),
        ("lx2^sz", Other),
        ("lxZsz", Decimal),
        ("lxXsz", Other),
        ("lxdrszc", Other),
        ("lxlx2Rc", Other),
        ("lxSaLasz", Other),
        ("lx5:a5;asz", Other),
        ("lxpc", Printing),
        ("lxn", Printing),
        ("lxfc", Printing),
        ("0klx1/P", Printing),
        ("LITERALsz", Reading),
    ],
    on_scales: &[],
    on_powers_of_ten: &[],
    on_size: &[
        ("0k3 65537 10ln^1+|sz", Other),
        ("0k10ln^1+asz", Other),
        ("KkIiOozsz", Other),
        ("ltx", Other),
        ("[[q]x]x", Other),
        ("[[2Q]x]x", Other),
        ("[text]P", Other),
    ],
};

/// What the bc of the BSDs adds, and its library. A result that goes to `w` is not compared: it is
/// random, or its last digit is not always right there.
pub const BSD: Operations = Operations {
    on_all_pairs: &[],
    on_some_pairs: &[("z=divmod(x,y,a[])", Remainder), ("z=max(x,y)", Comparison)],
    on_one_operand: &[("z=abs(x)", Other), ("z=is_number(x)", Other), ("z=x>>h", Decimal)],
    on_scales: &[
        ("z=x@scale", Quotient),
        ("z=r(x,scale)", Quotient),
        ("z=ceil(x,scale)", Quotient),
    ],
    on_powers_of_ten: &[("z=x<<h", Product)],
    on_size: &[
        ("z=(1<<n)$", Decimal),
        ("w=s(1)", Other),
        ("w=c(.5)", Other),
        ("w=t(1)", Other),
        ("w=a(.2)", Other),
        ("w=a2(1,2)", Other),
        ("w=l(2)", Other),
        ("w=l10(1<<n)", Other),
        ("w=e(1)", Other),
        ("w=j(1,2)", Other),
        ("w=pi(n)", Other),
        ("w=p(2,.5)", Other),
        ("w=cbrt(2)", Other),
        ("w=root(1<<n,3)", Other),
        ("w=r2d(1)", Other),
        ("z=f(n)", Other),
        ("z=fib(n)", Other),
        ("z=comb(n,h)", Other),
        ("z=perm(n,h)", Other),
        ("z=gcd(3^n,6^h)", Other),
        ("z=lcm(3^n,6^h)", Other),
        ("z=modexp(3,65537,(1<<n)+1)", Other),
        ("z=band(3^n,7^h)", Other),
        ("z=bshl(3^n,h)", Other),
        ("z=ubytes(3^n)", Other),
        ("w=rand()", Other),
        ("w=irand(1<<n)", Drawing),
        ("w=frand(n)", Drawing),
    ],
};
