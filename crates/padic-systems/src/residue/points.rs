//! Packed lists of points modulo p.

use rug::{Integer, integer::Order};

/// Points with the same number of coordinates, each in as many 32-bit digits as p has.
#[derive(Clone, Debug)]
pub struct Points {
    coordinates: usize,
    width: usize,
    len: usize,
    digits: Vec<u32>,
}

impl Points {
    pub fn new(coordinates: usize, p: &Integer) -> Self {
        Self { coordinates, width: p.significant_digits::<u32>(), len: 0, digits: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The memory of a point, with the room that a growing list keeps.
    pub fn bytes_each(&self) -> u64 {
        (2 * size_of::<u32>() * self.coordinates * self.width) as u64
    }

    /// Adds a point whose coordinates lie in 0..p.
    pub fn push(&mut self, point: &[Integer]) {
        for coordinate in point {
            let start = self.digits.len();
            self.digits.resize(start + self.width, 0);
            coordinate.write_digits(&mut self.digits[start..], Order::Lsf);
        }
        self.len += 1;
    }

    /// The same for a p of one digit.
    pub fn push_digits(&mut self, point: &[u32]) {
        self.digits.extend(point);
        self.len += 1;
    }

    pub fn get(&self, index: usize) -> Vec<Integer> {
        let size = self.coordinates * self.width;
        let coordinates = self.digits[index * size..][..size].chunks(self.width);
        coordinates.map(|digits| Integer::from_digits(digits, Order::Lsf)).collect()
    }

    /// The number of points with 0 in a place.
    pub fn count_zero_at(&self, place: usize) -> usize {
        let coordinates = self.digits.chunks(self.width).skip(place).step_by(self.coordinates);
        coordinates.filter(|digits| digits.iter().all(|&digit| digit == 0)).count()
    }

    pub fn iter(&self) -> impl Iterator<Item = Vec<Integer>> {
        (0..self.len).map(|index| self.get(index))
    }
}
