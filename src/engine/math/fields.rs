//! Structs that are a flat row of numbers. Each is written once, over a number type `T`: with `f32` it describes one
//! particle, and with `Lane` four.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::lanes::Lane;

pub trait Fields<T>: Copy {
    const COUNT: usize;

    /// Four bits for each number in turn. Bit k is set if a mirror across axis k changes that number's sign.
    const PARITIES: u128 = 0;

    /// From the first `COUNT` of `row`.
    fn read(row: &[T]) -> Self;

    /// To the first `COUNT` of `row`.
    fn write(self, row: &mut [T]);
}

pub trait Number:
    Fields<Self> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Neg<Output = Self>
{
    const ZERO: Self;
}

macro_rules! number {
    ($number:ty, $zero:expr) => {
        impl Number for $number {
            const ZERO: Self = $zero;
        }

        impl Fields<$number> for $number {
            const COUNT: usize = 1;

            #[inline(always)]
            fn read(row: &[Self]) -> Self {
                row[0]
            }

            #[inline(always)]
            fn write(self, row: &mut [Self]) {
                row[0] = self;
            }
        }
    };
}

number!(f32, 0.0);
number!(Lane, Lane::ZERO);

impl<T> Fields<T> for () {
    const COUNT: usize = 0;

    #[inline(always)]
    fn read(_: &[T]) {}

    #[inline(always)]
    fn write(self, _: &mut [T]) {}
}

/// Declares a struct of `Fields`. Its parameters are `T`, any other `Fields`, and after a semicolon the dimension.
macro_rules! fields {
    (
        $(#[$about:meta])*
        $visible:vis struct $name:ident<T $(, $part:ident)* $(; $dimension:ident)?> {
            $($(#[$field_about:meta])* $field_visible:vis $field:ident: $kind:ty,)+
        }
    ) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug)]
        $visible struct $name<T $(, $part)* $(, const $dimension: usize)?> {
            $($(#[$field_about])* $field_visible $field: $kind,)+
        }

        impl<T: $crate::engine::math::fields::Number $(, $part: $crate::engine::math::fields::Fields<T>)* $(, const $dimension: usize)?>
            $crate::engine::math::fields::Fields<T> for $name<T $(, $part)* $(, $dimension)?>
        {
            const COUNT: usize = 0 $(+ <$kind as $crate::engine::math::fields::Fields<T>>::COUNT)+;

            const PARITIES: u128 = $crate::engine::math::fields::joined(&[$((
                <$kind as $crate::engine::math::fields::Fields<T>>::PARITIES,
                <$kind as $crate::engine::math::fields::Fields<T>>::COUNT,
            )),+]);

            #[inline(always)]
            fn read(mut row: &[T]) -> Self {
                Self { $($field: $crate::engine::math::fields::take(&mut row),)+ }
            }

            #[inline(always)]
            fn write(self, mut row: &mut [T]) {
                $($crate::engine::math::fields::give(self.$field, &mut row);)+
            }
        }
    };
}

pub(crate) use fields;

/// The parities of a row, from those of its parts and their counts.
pub const fn joined(parts: &[(u128, usize)]) -> u128 {
    match parts {
        [] => 0,
        [(parities, count), rest @ ..] => *parities | joined(rest) << (4 * *count),
    }
}

#[inline(always)]
pub fn take<T, F: Fields<T>>(row: &mut &[T]) -> F {
    let field = F::read(row);
    *row = &row[F::COUNT..];
    field
}

#[inline(always)]
pub fn give<T, F: Fields<T>>(field: F, row: &mut &mut [T]) {
    field.write(row);
    *row = &mut std::mem::take(row)[F::COUNT..];
}
