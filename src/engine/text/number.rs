//! Numbers as programs and spreadsheets spell them.

/// What a number's spelling says about its file's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    None,
    Point,
    Comma,
    /// As in `1,234`: read as a decimal comma, though it could be grouping thousands.
    AmbiguousComma,
}

/// Reads `1.5e-3`, `1,5e-3`, `1,234.5`, `−2` and Fortran's `1.5D-3` and `1.5-103`.
/// NaN and infinity are numbers here, so that the caller can refuse them by name.
pub fn parse_number(cell: &str) -> Option<(f64, Mark)> {
    let point = if cell.contains('.') { Mark::Point } else { Mark::None };
    if let Ok(value) = cell.parse() {
        return Some((value, point));
    }
    if cell.len() > 100 {
        return None;
    }
    // Spreadsheets group thousands with spaces that do not break.
    let plain = cell.chars().filter(|c| !['\u{a0}', '\u{202f}'].contains(c)).map(|c| match c {
        '−' | '–' => '-',
        'd' | 'D' | 'q' | 'Q' => 'e',
        _ => c,
    });
    let mut plain: String = plain.collect();
    let mark = match (plain.find('.'), plain.find(',')) {
        (_, None) => point,
        (Some(point), Some(comma)) => {
            let (decimal, group, mark) = if comma < point { ('.', ',', Mark::Point) } else { (',', '.', Mark::Comma) };
            let (whole, fraction) = plain.split_once(decimal)?;
            if !groups_thousands(whole, group) {
                return None;
            }
            plain = format!("{}.{fraction}", whole.replace(group, ""));
            mark
        }
        (None, Some(comma)) => {
            if !plain[comma + 1..].starts_with(|c: char| c.is_ascii_digit()) {
                return None;
            }
            let mark = if groups_thousands(&plain, ',') { Mark::AmbiguousComma } else { Mark::Comma };
            plain = plain.replace(',', ".");
            mark
        }
    };
    restore_exponent_letter(&mut plain);
    Some((plain.parse().ok()?, mark))
}

fn groups_thousands(whole: &str, group: char) -> bool {
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = whole.trim_start_matches(['+', '-']).split(group);
    groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0'))
        && groups.all(|next| next.len() == 3 && digits(next))
}

/// Fortran drops the letter to make room for a three-digit exponent.
fn restore_exponent_letter(number: &mut String) {
    if let [.., b'0'..=b'9', b'+' | b'-', _, _, _] = number.as_bytes()
        && number.contains('.')
    {
        number.insert(number.len() - 4, 'e');
    }
}

/// A value for a message: six digits at most, and no long run of zeros.
pub fn brief(value: f64) -> String {
    let rounded = format!("{value:.5e}").parse().unwrap_or(value) + 0.0;
    if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) { format!("{rounded}") } else { format!("{rounded:e}") }
}
