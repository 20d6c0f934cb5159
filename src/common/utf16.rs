//! From byte offsets to UTF-16 units, in which editors and browsers count.

const STRETCH: usize = 64;

/// After each character beyond ASCII: the offset in bytes, and in UTF-16 units.
pub struct Utf16Offsets(Vec<(usize, usize)>);

impl Utf16Offsets {
    pub fn new(text: &str) -> Self {
        let (mut wide, mut saved) = (Vec::new(), 0);
        let mut end = 0;
        while end < text.len() {
            // Most stretches are all ASCII, which is quick to see.
            let stretch = text.as_bytes()[end..].get(..STRETCH);
            if stretch.is_some_and(<[u8]>::is_ascii) {
                end += STRETCH;
                continue;
            }
            for character in text[end..].chars().take(STRETCH) {
                end += character.len_utf8();
                saved += character.len_utf8() - character.len_utf16();
                wide.extend((!character.is_ascii()).then_some((end, end - saved)));
            }
        }
        Self(wide)
    }

    pub fn units_before(&self, offset: usize) -> usize {
        let before = &self.0[..self.0.partition_point(|&(end, _)| end <= offset)];
        before
            .last()
            .map_or(offset, |&(end, units)| units + offset - end)
    }
}
