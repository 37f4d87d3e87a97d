//! What is done with the studies together: choosing cells, reading results, judging them and exporting them.

pub mod export;
mod reader;
pub mod request;
pub mod review;
pub mod selection;
