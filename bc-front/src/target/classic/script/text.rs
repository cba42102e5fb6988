//! dc text, with a space only where it is needed or asked for.

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Text {
    bytes: Vec<u8>,
    starts_with_number: bool,
    ends_with_number: bool,
    /// A space is to come before whatever is added next.
    wants_space: bool,
}

impl Text {
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// Sets what comes next apart. A space at the end of a macro would spoil a tail call.
    pub fn space(&mut self) {
        self.wants_space = !self.is_empty();
    }

    /// Adds commands, or the name of a register.
    pub fn push(&mut self, bytes: impl AsRef<[u8]>) {
        self.add(bytes.as_ref(), false, false);
    }

    pub fn push_number(&mut self, number: &str) {
        self.add(number.as_bytes(), true, true);
    }

    pub fn append(&mut self, other: &Self) {
        self.add(&other.bytes, other.starts_with_number, other.ends_with_number);
    }

    /// Ends a macro. The oldest dcs would read a number on past its end.
    pub fn close_macro(&mut self) {
        self.wants_space = self.ends_with_number;
        self.push("]");
    }

    /// `[text]`
    pub fn push_macro(&mut self, body: &Self) {
        self.push("[");
        self.append(body);
        self.close_macro();
    }

    fn add(&mut self, bytes: &[u8], starts_with_number: bool, ends_with_number: bool) {
        if bytes.is_empty() {
            return;
        }
        if self.is_empty() {
            self.starts_with_number = starts_with_number;
        } else if self.wants_space || self.ends_with_number && starts_with_number {
            self.bytes.push(b' ');
        }
        self.bytes.extend(bytes);
        (self.ends_with_number, self.wants_space) = (ends_with_number, false);
    }
}
