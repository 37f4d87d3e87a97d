use std::f64::consts::PI;

use glassbox_sph::lab::inspect;
use serde_json::json;

use crate::own;

/// The transform of 1 − q² goes as the spherical Bessel function j₂, whose first zeros are tabulated.
#[test]
fn negative_stretches_lie_between_the_known_zeros() {
    let inspection = inspect(&own(json!({ "polynomial": [1, 0, -1] })));
    let zeros = inspection.negative_stretches.iter().flat_map(|stretch| [stretch.from, stretch.to]);
    assert!(inspection.negative_stretches.len() >= 2);
    for (found, known) in zeros.zip([5.763459, 9.095011, 12.322941, 15.514603]) {
        assert!((found - known).abs() < 2e-3, "{found} for {known}");
    }
    assert!(inspection.warnings[0].contains("turns negative at kH = 1.8π"));
    assert!(inspection.warnings[1].contains("dw/dq is -2.000 at the edge"));
    assert!((inspection.width - (1.0_f64 / 7.0).sqrt()).abs() < 1e-12);
}

#[test]
fn positive_definite_kernels_get_no_warning() {
    for name in ["C0", "C2", "C4", "C6", "C8", "CM05", "WU2", "WU4", "BUH", "O64"] {
        assert_eq!(inspect(&own(json!(name))).warnings, [""; 0], "{name}");
    }
}

#[test]
fn a_negative_transform_or_a_negative_lobe_is_a_warning_and_no_more() {
    assert!((inspect(&own(json!("OI32"))).negative_stretches[0].from / PI - 4.0).abs() < 0.05);
    let warnings = inspect(&own(json!({ "blend": { "C4": 2, "C2": -1 } }))).warnings.join(" ");
    assert!(warnings.contains("subtract from") && warnings.contains("rises with distance"), "{warnings}");
}

#[test]
fn formulas_are_those_of_the_textbooks() {
    for (name, formula) in [("C0", "(1 − q)²"), ("C2", "(1 − q)⁴ (1 + 4q)"), ("M4", "2(1 − q)₊³ − 8(0.5 − q)₊³")]
    {
        assert_eq!(inspect(&own(json!(name))).formula, formula);
    }
    assert_eq!(inspect(&own(json!({ "polynomial": [1, 0, -3, 2] }))).formula, "1 − 3q² + 2q³");
}
