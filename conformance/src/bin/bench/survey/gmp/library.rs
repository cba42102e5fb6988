//! The few functions of GMP that the survey times, loaded from a path that the user gives.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{mem, ptr};

use crate::Result;

/// GMP's `mpz_t`.
#[repr(C)]
struct Raw {
    allocated: c_int,
    size: c_int,
    limbs: *mut c_void,
}

/// `result = left operator right`
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Operator(unsafe extern "C" fn(*mut Raw, *const Raw, *const Raw));

pub struct Gmp {
    pub add: Operator,
    pub multiply: Operator,
    pub divide: Operator,
    pub remainder: Operator,
    init: unsafe extern "C" fn(*mut Raw),
    clear: unsafe extern "C" fn(*mut Raw),
    compare: unsafe extern "C" fn(*const Raw, *const Raw) -> c_int,
    read: unsafe extern "C" fn(*mut Raw, *const c_char, c_int) -> c_int,
    write: unsafe extern "C" fn(*mut u8, c_int, *const Raw) -> *mut u8,
}

impl Gmp {
    pub fn load(path: &Path) -> Result<Self> {
        let name = CString::new(path.as_os_str().as_bytes())?;
        // SAFETY: the user says that this is GMP, and each field has the type that its manual gives
        // the function. The library is never unloaded.
        unsafe {
            let library = libc::dlopen(name.as_ptr(), libc::RTLD_NOW);
            if library.is_null() {
                return Err(format!("cannot load {}", path.display()).into());
            }
            Ok(Self {
                add: function(library, c"__gmpz_add")?,
                multiply: function(library, c"__gmpz_mul")?,
                divide: function(library, c"__gmpz_tdiv_q")?,
                remainder: function(library, c"__gmpz_tdiv_r")?,
                init: function(library, c"__gmpz_init")?,
                clear: function(library, c"__gmpz_clear")?,
                compare: function(library, c"__gmpz_cmp")?,
                read: function(library, c"__gmpz_set_str")?,
                write: function(library, c"__gmpz_get_str")?,
            })
        }
    }

    /// The integer with these decimal digits; zero if there are none.
    pub fn integer(&self, digits: &str) -> Integer<'_> {
        let raw = Raw { allocated: 0, size: 0, limbs: ptr::null_mut() };
        let mut integer = Integer { gmp: self, raw };
        // SAFETY: GMP fills in the structure, and keeps no pointer to it.
        unsafe { (self.init)(&mut integer.raw) };
        integer.read(&CString::new(format!("0{digits}")).expect("digits have no zero byte"));
        integer
    }
}

/// # Safety
/// `library` is open, and `F` is the type of a pointer to the function.
unsafe fn function<F>(library: *mut c_void, name: &CStr) -> Result<F> {
    match unsafe { libc::dlsym(library, name.as_ptr()) } {
        address if address.is_null() => Err(format!("the library has no {name:?}").into()),
        address => Ok(unsafe { mem::transmute_copy(&address) }),
    }
}

/// An integer that GMP has initialised, which is all that its functions ask of their operands.
pub struct Integer<'a> {
    gmp: &'a Gmp,
    raw: Raw,
}

impl Integer<'_> {
    /// A divisor is not zero.
    pub fn set(&mut self, left: &Self, operator: Operator, right: &Self) {
        // SAFETY: all three are initialised.
        unsafe { operator.0(&mut self.raw, &left.raw, &right.raw) }
    }

    pub fn is_less(&self, other: &Self) -> bool {
        // SAFETY: both are initialised.
        unsafe { (self.gmp.compare)(&self.raw, &other.raw) < 0 }
    }

    pub fn read(&mut self, digits: &CStr) {
        // SAFETY: it is initialised, and the text ends with a zero byte.
        unsafe { (self.gmp.read)(&mut self.raw, digits.as_ptr(), 10) };
    }

    /// Writes the decimal digits in the spare room of `text`.
    pub fn write(&self, text: &mut Vec<u8>) {
        text.reserve(20 * self.raw.size.unsigned_abs() as usize + 3);
        // SAFETY: a limb makes at most 20 digits, and there is room for a sign and a zero byte.
        unsafe { (self.gmp.write)(text.as_mut_ptr(), 10, &self.raw) };
    }
}

impl Drop for Integer<'_> {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and is not used again.
        unsafe { (self.gmp.clear)(&mut self.raw) }
    }
}
