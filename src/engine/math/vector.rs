//! Vectors and matrices in `D` dimensions, of plain numbers or of lanes. Sums run from x to z.

use std::ops::{Add, Mul, Neg, Sub};

use glam::{Mat3, Vec3};

use super::fields::{Fields, Number, give, take};
use super::lanes::Lane;

#[derive(Clone, Copy, Debug)]
pub struct Vector<T, const D: usize>(pub [T; D]);

pub type Lanes<const D: usize> = Vector<Lane, D>;

/// A vector from an expression for its component `$axis`. The compiler does not always inline a closure.
macro_rules! each {
    ($axis:ident => $component:expr) => {{
        let mut components = [T::ZERO; D];
        let mut $axis = 0;
        while $axis < D {
            components[$axis] = $component;
            $axis += 1;
        }
        Vector(components)
    }};
}

impl<T: Number, const D: usize> Vector<T, D> {
    pub const ZERO: Self = Self([T::ZERO; D]);

    #[inline(always)]
    pub fn sum(self) -> T {
        let mut total = self.0[0];
        for axis in 1..D {
            total = total + self.0[axis];
        }
        total
    }

    /// Component by component.
    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        each!(axis => self.0[axis] * other.0[axis])
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> T {
        self.times(other).sum()
    }

    /// self ⊗ other.
    #[inline(always)]
    pub fn outer(self, other: Self) -> Matrix<T, D> {
        let mut rows = [other; D];
        for (row, scale) in rows.iter_mut().zip(self.0) {
            *row = other * scale;
        }
        Matrix(rows)
    }
}

impl<const D: usize> From<Vec3> for Vector<f32, D> {
    #[inline(always)]
    fn from(vector: Vec3) -> Self {
        Self::read(&vector.to_array())
    }
}

impl<const D: usize> From<Vector<f32, D>> for Vec3 {
    #[inline(always)]
    fn from(vector: Vector<f32, D>) -> Self {
        let mut components = [0.0; 3];
        vector.write(&mut components);
        components.into()
    }
}

impl<const D: usize> Lanes<D> {
    #[inline(always)]
    pub fn splat(vector: Vec3) -> Self {
        Self::read(&[Lane::splat(vector.x), Lane::splat(vector.y), Lane::splat(vector.z)])
    }
}

impl<T: Number, const D: usize> Add for Vector<T, D> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        each!(axis => self.0[axis] + other.0[axis])
    }
}

impl<T: Number, const D: usize> Sub for Vector<T, D> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        each!(axis => self.0[axis] - other.0[axis])
    }
}

impl<T: Number, const D: usize> Mul<T> for Vector<T, D> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, scale: T) -> Self {
        each!(axis => self.0[axis] * scale)
    }
}

impl<T: Number, const D: usize> Neg for Vector<T, D> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        each!(axis => -self.0[axis])
    }
}

impl<T: Number, const D: usize> Fields<T> for Vector<T, D> {
    const COUNT: usize = D;
    const PARITIES: u128 = if D == 2 { 0x21 } else { 0x421 };

    #[inline(always)]
    fn read(row: &[T]) -> Self {
        each!(axis => row[axis])
    }

    #[inline(always)]
    fn write(self, mut row: &mut [T]) {
        for component in self.0 {
            give(component, &mut row);
        }
    }
}

/// Some of a matrix's entries. They are stored as a vector's are, but a mirror changes their signs as `PARITIES` says.
#[derive(Clone, Copy, Debug)]
pub struct Entries<T, const N: usize, const PARITIES: u128>(pub Vector<T, N>);

/// The entries xx, yy and zz.
pub type Diagonal<T, const D: usize> = Entries<T, D, 0>;
/// The entries xy, xz and yz.
pub type OffDiagonal<T> = Entries<T, 3, 0x653>;

impl<T: Number, const N: usize, const PARITIES: u128> Fields<T> for Entries<T, N, PARITIES> {
    const COUNT: usize = N;
    const PARITIES: u128 = PARITIES;

    #[inline(always)]
    fn read(row: &[T]) -> Self {
        Self(Vector::read(row))
    }

    #[inline(always)]
    fn write(self, row: &mut [T]) {
        self.0.write(row);
    }
}

/// Row by row.
#[derive(Clone, Copy, Debug)]
pub struct Matrix<T, const D: usize>(pub [Vector<T, D>; D]);

impl<T: Number, const D: usize> Matrix<T, D> {
    /// The symmetric matrix with this one's upper triangle.
    #[inline(always)]
    pub fn mirrored(mut self) -> Symmetric<T, D> {
        for row in 0..D {
            for column in 0..row {
                self.0[row].0[column] = self.0[column].0[row];
            }
        }
        Symmetric(self)
    }
}

impl<T: Number, const D: usize> Fields<T> for Matrix<T, D> {
    const COUNT: usize = D * D;
    const PARITIES: u128 = if D == 2 { 0x0330 } else { 0x065_603_530 };

    #[inline(always)]
    fn read(mut numbers: &[T]) -> Self {
        let mut rows = [Vector::ZERO; D];
        for row in &mut rows {
            *row = take(&mut numbers);
        }
        Self(rows)
    }

    #[inline(always)]
    fn write(self, mut numbers: &mut [T]) {
        for row in self.0 {
            give(row, &mut numbers);
        }
    }
}

/// In 2D the third row and column are zero.
impl<const D: usize> From<Matrix<f32, D>> for Mat3 {
    #[inline(always)]
    fn from(matrix: Matrix<f32, D>) -> Self {
        let row = |row: usize| if row < D { matrix.0[row].into() } else { Vec3::ZERO };
        Self::from_cols(row(0), row(1), row(2)).transpose()
    }
}

/// Only its upper triangle is stored in a row of numbers.
#[derive(Clone, Copy, Debug)]
pub struct Symmetric<T, const D: usize>(pub Matrix<T, D>);

impl<T: Number, const D: usize> Symmetric<T, D> {
    /// r · self r.
    #[inline(always)]
    pub fn along(self, r: Vector<T, D>) -> T {
        (self * r).dot(r)
    }
}

impl<T: Number, const D: usize> Mul<Vector<T, D>> for Symmetric<T, D> {
    type Output = Vector<T, D>;
    #[inline(always)]
    fn mul(self, vector: Vector<T, D>) -> Vector<T, D> {
        each!(row => self.0.0[row].dot(vector))
    }
}

impl<T: Number, const D: usize> Fields<T> for Symmetric<T, D> {
    const COUNT: usize = D * (D + 1) / 2;
    const PARITIES: u128 = if D == 2 { 0x030 } else { 0x060_530 };

    #[inline(always)]
    fn read(mut numbers: &[T]) -> Self {
        let mut upper = Matrix([Vector::ZERO; D]);
        for row in 0..D {
            for column in row..D {
                upper.0[row].0[column] = take(&mut numbers);
            }
        }
        upper.mirrored()
    }

    #[inline(always)]
    fn write(self, mut numbers: &mut [T]) {
        for row in 0..D {
            for column in row..D {
                give(self.0.0[row].0[column], &mut numbers);
            }
        }
    }
}

/// A symmetric matrix of either dimension, stored small: xx, xy, xz, yy, yz, zz.
#[derive(Clone, Copy, Debug, Default)]
pub struct Packed([f32; 6]);

impl Packed {
    /// From the columns' lower triangle.
    #[inline(always)]
    pub fn new(Mat3 { x_axis, y_axis, z_axis }: Mat3) -> Self {
        Self([x_axis.x, x_axis.y, x_axis.z, y_axis.y, y_axis.z, z_axis.z])
    }

    #[inline(always)]
    pub fn unpack<const D: usize>(self) -> Symmetric<f32, D> {
        let [xx, xy, _, yy, ..] = self.0;
        if D == 2 { Symmetric::read(&[xx, xy, yy]) } else { Symmetric::read(&self.0) }
    }
}
