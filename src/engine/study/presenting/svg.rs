//! What the two kinds of figure share.

pub const MARGIN: f64 = 20.0;
/// Where the drawing starts, under the title.
pub const TOP: f64 = 48.0;
/// The page's light palette.
pub const PALETTE: [&str; 6] = ["#c2500f", "#0b6bc4", "#0d8161", "#9a3fb5", "#8c7200", "#c42d63"];
pub const INK: &str = "#171c23";
pub const SMALL: &str = r##"font-size="11" fill="#3f4751""##;
pub const CENTRED: &str = r#"text-anchor="middle""#;
/// About the widest that a letter of small text is, on average.
pub const LETTER_WIDTH: f64 = 5.6;

#[derive(Default)]
pub struct Svg(pub String);

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

impl Svg {
    pub fn text(&mut self, x: f64, y: f64, attributes: &str, text: &str) {
        if !text.is_empty() {
            let text = escaped(text);
            self.0 += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{text}</text>\n");
        }
    }

    pub fn path(&mut self, path: &str, attributes: &str) {
        self.0 += &format!("<path d=\"{path}\" {attributes}/>\n");
    }

    /// The whole file: the title, the drawing down to `bottom`, then lines of small print.
    pub fn finish(mut self, title: &str, width: f64, bottom: f64, notes: &[&str]) -> String {
        self.text(MARGIN, 30.0, r#"font-size="15" font-weight="600""#, title);
        let (mut width, mut height) = (width.max(2.0 * MARGIN + 1.5 * LETTER_WIDTH * title.len() as f64), bottom + 6.0);
        for note in notes {
            height += 16.0;
            width = width.max(2.0 * MARGIN + LETTER_WIDTH * note.len() as f64);
            self.text(MARGIN, height, SMALL, note);
        }
        height += MARGIN;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
             font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"{INK}\">\n\
             <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>\n",
            escaped(title),
            self.0
        )
    }
}
