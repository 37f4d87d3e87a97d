/// Which of the two functions of q is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    Value,
    Slope,
}
