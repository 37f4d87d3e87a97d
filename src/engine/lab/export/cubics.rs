//! A function on [0, 1] as cubics on equal intervals, which join with a continuous slope.

/// `knots` holds the value and the slope at each end of the intervals. Each cubic is in powers of x itself, from the
/// highest down.
pub fn through(knots: &[[f64; 2]]) -> Vec<[f64; 4]> {
    let width = 1.0 / (knots.len() - 1) as f64;
    let cubic = |(index, ends): (usize, &[[f64; 2]])| {
        let (start, [value, slope], [next_value, next_slope]) = (index as f64 * width, ends[0], ends[1]);
        let chord = (next_value - value) / width;
        let square = (3.0 * chord - 2.0 * slope - next_slope) / width;
        let cube = (slope + next_slope - 2.0 * chord) / (width * width);
        [
            cube,
            square - 3.0 * cube * start,
            slope - (2.0 * square - 3.0 * cube * start) * start,
            value - (slope - (square - cube * start) * start) * start,
        ]
    };
    knots.windows(2).enumerate().map(cubic).collect()
}
