//! The names by which the commands make settings.
#![allow(non_snake_case, non_upper_case_globals)]

use std::borrow::Cow;
use std::time::Duration;

use super::{OnError, Setting, Warnings};

macro_rules! words {
    ($($function:ident($type:ty) $name:literal)*) => {$(
        pub fn $function(value: $type) -> Self {
            Self(format!("{}={value:?}", $name).to_ascii_lowercase().into())
        }
    )*};
}

impl Setting {
    pub const LeadingZero: Self = Self(Cow::Borrowed("zero=leading"));
    pub const Trim: Self = Self(Cow::Borrowed("trim=zeros"));
    pub const NoShell: Self = Self(Cow::Borrowed("shell=off"));
    pub const ExtendedRegisters: Self = Self(Cow::Borrowed("extended-registers=on"));

    words! {
        Columns(u32) "columns" Round(u32) "round" Pad(u32) "pad" Significant(u32) "significant"
        OnError(OnError) "on-error" Warnings(Warnings) "warnings"
        MaxDigits(u32) "max-digits" MaxDepth(u32) "max-depth" MaxNesting(u32) "max-nesting"
        MaxIndex(u32) "max-index" MaxLine(u32) "max-line" MaxMemory(u64) "max-memory"
    }

    pub fn ClampDigits(clamps: bool) -> Self {
        Self(Cow::Borrowed(if clamps { "digits=letters" } else { "digits=face" }))
    }

    pub fn Test(_: bool) -> Self {
        Self(Cow::Borrowed("test=on"))
    }

    pub fn TimeLimit(limit: Option<Duration>) -> Self {
        Self(format!("time-limit={}", limit.unwrap_or_default().as_secs_f64()).into())
    }
}
