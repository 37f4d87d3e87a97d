//! Scratch arrays that are written a vector at a time.

/// Makes `buffer` at least `len` long, without the slack of doubling.
#[inline]
pub fn grow<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) {
    #[cold]
    fn extend<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) {
        buffer.reserve_exact(len - buffer.len());
        buffer.resize(len, T::default());
    }
    if buffer.len() < len {
        extend(buffer, len + len / 32);
    }
}

#[inline(always)]
pub fn put<T: Copy, const N: usize>(buffer: &mut [T], place: usize, values: [T; N]) {
    buffer[place..place + N].copy_from_slice(&values);
}

/// The first `len` of `buffer`, to be written.
#[inline(always)]
pub fn room<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) -> &mut [T] {
    grow(buffer, len);
    &mut buffer[..len]
}
