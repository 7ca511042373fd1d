//! What the SVG pictures share: axes with round ticks, a grid, and labels in which any text stays text.

#![expect(clippy::disallowed_methods, reason = "it only draws, and every coordinate is finite")]

/// No coordinate is larger, so that spans do not overflow.
pub(crate) const LARGEST: f64 = 1e150;
/// The distance of the frame from the left and the top of the picture.
const LEFT: f64 = 84.0;
const TOP: f64 = 48.0;

/// The interval of one coordinate that is shown.
#[derive(Clone, Copy)]
pub(crate) struct Axis {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Axis {
    /// The interval that holds the values, with a margin. `None` if rounding would hide its length.
    pub(crate) fn about(values: impl Iterator<Item = f64>) -> Option<Self> {
        let (low, high) = values.fold((LARGEST, -LARGEST), |(low, high), x| (low.min(x), high.max(x)));
        let is_long = high - low > (1.0 / LARGEST).max(1e-7 * high.abs());
        is_long.then(|| Self { low: low - (high - low) / 12.0, high: high + (high - low) / 12.0 })
    }

    pub(crate) fn widened(self, span: f64) -> Self {
        let centre = (self.low + self.high) / 2.0;
        Self { low: centre - span / 2.0, high: centre + span / 2.0 }
    }

    pub(crate) fn span(self) -> f64 {
        self.high - self.low
    }

    /// At most eight multiples of 1, 2 or 5 times a power of ten, with their labels.
    fn ticks(self) -> Vec<(f64, String)> {
        let exponent = (self.span() / 7.0).log10().floor() as i32;
        let unit = 10_f64.powi(exponent);
        let multiple = [1, 2, 5].into_iter().find(|&m| self.span() / 7.0 <= f64::from(m) * unit).unwrap_or(10);
        let step = f64::from(multiple) * unit;
        let tick = |k: i64| {
            let value: f64 = format!("{}e{exponent}", k * i64::from(multiple)).parse().unwrap_or_default();
            let label = if k == 0 || (-4..5).contains(&exponent) { format!("{value}") } else { format!("{value:e}") };
            (value, label.replace('-', "−"))
        };
        ((self.low / step).ceil() as i64..=(self.high / step).floor() as i64).map(tick).collect()
    }
}

/// A rectangle of the plane, and its width and height in the picture. Places count from its top left corner.
pub(crate) struct Frame {
    pub(crate) axes: [Axis; 2],
    pub(crate) size: [f64; 2],
}

impl Frame {
    pub(crate) fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let ([across, up], [width, height]) = (self.axes, self.size);
        [(x - across.low) / across.span() * width, (up.high - y) / up.span() * height]
    }

    /// The picture with `below` under the grid and `above` over it.
    pub(crate) fn svg(&self, title: &str, [across, up]: [&str; 2], below: &str, above: &str) -> String {
        let [width, height] = self.size;
        let (full_width, full_height) = (LEFT + width + 28.0, TOP + height + 54.0);
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{full_width}\" height=\"{full_height}\" \
             viewBox=\"0 0 {full_width} {full_height}\" font-family=\"sans-serif\" font-size=\"13\">\n\
             <title>{}</title>\n<rect width=\"{full_width}\" height=\"{full_height}\" fill=\"#ffffff\"/>\n\
             <g transform=\"translate({LEFT} {TOP})\">\n{below}",
            escaped(title)
        );
        for (value, text) in self.axes[0].ticks() {
            let [at, _] = self.place([value, 0.0]);
            svg += &format!("<path d=\"M{at:.1} 0v{height}\" stroke=\"#d5d5d5\"/>\n");
            svg += &label(at, height + 18.0, "middle", &text);
        }
        for (value, text) in self.axes[1].ticks() {
            let [_, at] = self.place([0.0, value]);
            svg += &format!("<path d=\"M0 {at:.1}h{width}\" stroke=\"#d5d5d5\"/>\n");
            svg += &label(-7.0, at + 4.0, "end", &text);
        }
        svg += &format!("<rect width=\"{width}\" height=\"{height}\" fill=\"none\" stroke=\"#888888\"/>\n");
        svg += &label(width / 2.0, height + 40.0, "middle", across);
        svg += &format!("<g transform=\"rotate(-90)\">{}</g>\n", label(-height / 2.0, 18.0 - LEFT, "middle", up));
        svg + above + "</g>\n</svg>\n"
    }
}

/// XML has no way to write control characters.
fn escaped(text: &str) -> String {
    let is_banned = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(is_banned, " ")
}

pub(crate) fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", escaped(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(
            label(0.0, 0.0, "end", "</a>&\0"),
            "<text x=\"0.0\" y=\"0.0\" text-anchor=\"end\">&lt;/a&gt;&amp; </text>\n"
        );
    }
}
