//! Patterns that pick cells by name, such as `gresho/*/C2,C4/64`.

/// Whether the parts that the two have in common match. A part may be `*`, or alternatives between commas.
pub fn matches(pattern: &str, id: &str) -> bool {
    let allows = |(choices, part): (&str, &str)| {
        choices.split(',').any(|choice| choice == "*" || choice.eq_ignore_ascii_case(part))
    };
    pattern.split('/').zip(id.split('/')).all(allows)
}

/// Whether the pattern picks `id`. A pattern picks a cell's runs on other seeds and at other α only if it names them,
/// or names just their study. Otherwise a pattern for one cell would pick several.
pub fn covers(pattern: &str, id: &str) -> bool {
    let depth = pattern.split('/').count();
    let is_variation = |part: &str| part.starts_with("seed") || part.starts_with("alpha");
    depth <= id.split('/').count()
        && matches(pattern, id)
        && (depth == 1 || !id.split('/').skip(depth).any(is_variation))
}
