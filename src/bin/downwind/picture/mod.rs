//! Pictures, as SVG or PNG. Each bins or thins what it shows, so that its file stays under 2 MB for any system.
//!
//! All lengths are in half pixels: `plotters` places everything on whole numbers, and does not smooth thick lines.

mod histories;
mod lines;
mod panel;
mod pattern;
mod raster;
mod sieve;
mod view;
mod wake;

use std::io::{self, Write};
use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::*;

pub use histories::{Curve, Histories};
pub use lines::Lines;
pub use pattern::Pattern;
pub use wake::Wake;

use crate::{Result, output};

type Area<B> = DrawingArea<B, Shift>;
type Drawn<B, T = ()> = std::result::Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

const FONT: &str = "sans-serif";

pub trait Picture {
    /// Width and height, both even.
    const SIZE: (u32, u32);

    fn draw<B: DrawingBackend>(&self, area: &Area<B>) -> Drawn<B>;
}

/// Refuses what `write` would fail on.
pub fn check(path: &Path) -> Result<()> {
    if !output::is_named(path, "svg") && !output::is_named(path, "png") {
        return Err(format!("{}: the name of a picture must end in .svg or .png", path.display()).into());
    }
    output::check(path)
}

pub fn write<P: Picture>(path: &Path, picture: &P) -> Result<()> {
    // The font is built in, since a cluster may have none.
    plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular())
        .map_err(|_| "the built-in font cannot be read")?;
    output::write(path, |out| if output::is_named(path, "svg") { svg(out, picture) } else { png(out, picture) })
}

fn paint(backend: impl DrawingBackend, picture: &impl Picture) -> io::Result<()> {
    let area = backend.into_drawing_area();
    let painted = area.fill(&WHITE).and_then(|()| picture.draw(&area)).and_then(|()| area.present());
    painted.map_err(|error| io::Error::other(error.to_string()))
}

fn svg<P: Picture>(out: &mut dyn Write, picture: &P) -> io::Result<()> {
    let ((width, height), mut text) = (P::SIZE, String::new());
    paint(SVGBackend::with_string(&mut text, P::SIZE), picture)?;
    // Our own opening tag halves the size. Smoothed rectangles would show seams between them.
    let body = text.split_once('>').map_or("</svg>", |(_, body)| body);
    let size = format!(r#"width="{}" height="{}" viewBox="0 0 {width} {height}""#, width / 2, height / 2);
    let style = "<style>rect { shape-rendering: crispEdges } polyline { stroke-linejoin: round }</style>";
    write!(out, "<svg {size} xmlns=\"http://www.w3.org/2000/svg\">\n{style}{body}")
}

fn png<P: Picture>(out: &mut dyn Write, picture: &P) -> io::Result<()> {
    let (width, height) = P::SIZE;
    let row = 3 * width as usize;
    let mut fine = vec![0; row * height as usize];
    paint(BitMapBackend::with_buffer(&mut fine, P::SIZE), picture)?;
    let pixels = fine.chunks_exact(2 * row).flat_map(|pair| {
        let mean = move |at: usize| [0, 3, row, row + 3].map(|step| u16::from(pair[at + step])).iter().sum::<u16>() / 4;
        (0..row / 2).map(move |k| mean(k / 3 * 6 + k % 3) as u8)
    });
    let mut encoder = png::Encoder::new(out, width / 2, height / 2);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels.collect::<Vec<_>>())?;
    Ok(writer.finish()?)
}
