//! Reads the names of registers, in each spelling, and bsd's commands that take one.

use super::Pass;
use super::spelling::simple_command;
use crate::code::command::Access;
use crate::code::{Instruction, Slot, scan};
use crate::fault::Fault;
use crate::settings::Spelling;

/// In OpenBSD's dc under `-x`, this byte and the next two are one name.
const WIDE_NAME: u8 = 0xFF;

impl<'a> Pass<'a, '_> {
    /// Reads a register's name. If there is none, the command has been made an error.
    #[inline(always)]
    pub(super) fn register(&mut self) -> Option<Slot> {
        let name = match self.rest() {
            &[byte @ (b'a'..=b'z' | b'.'), ..] => {
                self.state.position += 1;
                return Some(Slot::of_byte(byte));
            }
            _ => self.register_name()?,
        };
        Some(self.symbols.registers.slot(name))
    }

    /// Reads an array's name. In bsd an array has a register of its own, which `S` and `L` leave alone.
    pub(super) fn array(&mut self) -> Option<Slot> {
        if self.symbols.syntax.spelling != Spelling::Bsd {
            return self.register();
        }
        let name = [self.register_name()?, b"[]"].concat();
        Some(self.symbols.registers.slot(&name))
    }

    #[inline]
    fn register_name(&mut self) -> Option<&'a [u8]> {
        if self.symbols.syntax.native
            && let Some(name) = scan::braced(self.rest())
        {
            self.state.position += name.len() + 2;
            return Some(name);
        }
        self.classic_name().map_err(|rule| self.fail(Fault::Malformed(rule))).ok()
    }

    #[inline(never)]
    fn classic_name(&mut self) -> Result<&'a [u8], &'static str> {
        const MISSING: &str = "a register's name must follow";
        let (spelling, extended) =
            (self.symbols.syntax.spelling, self.symbols.syntax.extended_registers);
        let length = match (spelling, *self.rest().first().ok_or(MISSING)?) {
            (Spelling::OpenBsd, WIDE_NAME) if extended => 3,
            (Spelling::Own | Spelling::Bsd, b' ' | b'\t') if extended => {
                self.state.position += scan::blanks(self.rest());
                let is_part = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_');
                match self.rest() {
                    name @ [b'a'..=b'z', ..] => scan::run(name, is_part),
                    _ => return Err("with -x, a name in lower case must follow the blank"),
                }
            }
            (Spelling::Bsd, b'\n') => return Err(MISSING),
            _ => 1,
        };
        let name = self.rest().get(..length).ok_or(MISSING)?;
        self.state.position += length;
        Ok(name)
    }

    /// Passes the `e` between a comparison's two registers.
    pub(super) fn take_else(&mut self) -> bool {
        let syntax = self.symbols.syntax;
        let is_spaced = match syntax.spelling {
            Spelling::Own => syntax.extended_registers,
            Spelling::Bsd => true,
            Spelling::OpenBsd => false,
        };
        let blanks = if is_spaced { scan::blanks(self.rest()) } else { 0 };
        let found = self.rest().get(blanks) == Some(&b'e');
        self.state.position += if found { blanks + 1 } else { 0 };
        found
    }

    pub(super) fn bsd_command(&mut self, byte: u8) -> Result<(), Fault> {
        let both = self.text.get(self.state.start..self.state.start + 2);
        if let Some(command) = both.and_then(|both| simple_command(Spelling::Bsd, both)) {
            self.state.position += 1;
            self.emit(Instruction::Command(command));
            return Ok(());
        }
        let (access, slot) = match byte {
            b'y' => (Access::Depth, self.register()),
            b'Y' => (Access::Count, self.array()),
            _ => return Err(self.unknown_character()),
        };
        if let Some(slot) = slot {
            self.emit_access(access, slot);
        }
        Ok(())
    }
}
