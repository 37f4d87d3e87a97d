//! Patterns that pick cells by name, such as `gresho/*/C2,C4/64`.

/// Whether the parts that the two have in common match. A part may be `*`, or alternatives between commas.
pub fn matches(pattern: &str, id: &str) -> bool {
    let allows = |(choices, part): (&str, &str)| {
        choices.split(',').any(|choice| choice == "*" || choice.eq_ignore_ascii_case(part))
    };
    pattern.split('/').zip(id.split('/')).all(allows)
}

/// Whether `id` is what the pattern names, or lies under it.
pub fn covers(pattern: &str, id: &str) -> bool {
    pattern.split('/').count() <= id.split('/').count() && matches(pattern, id)
}
