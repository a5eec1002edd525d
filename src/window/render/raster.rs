//! An image's pixels, from a PNG or a JPEG.

use crate::support::error::{Error, Result};
use std::io::Cursor;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

const MAX_MEGAPIXELS: usize = 50;
/// The longest side that every graphics adapter takes.
const MAX_SIDE: usize = 2048;

/// RGBA with premultiplied alpha, in rows from the top.
pub struct Raster {
    pub(super) size: [usize; 2],
    /// The file's own height over its width, which halving only comes near.
    pub aspect: f64,
    pub(super) pixels: Vec<[u8; 4]>,
}

impl Raster {
    /// A large one is halved until it fits the graphics adapter.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        let mut raster = match bytes {
            [0x89, b'P', b'N', b'G', ..] => Self::of_png(bytes)?,
            [0xff, 0xd8, ..] => Self::of_jpeg(bytes)?,
            _ => return Err(Error::new("it is neither a PNG nor a JPEG").remedy("Save it as one of those.")),
        };
        while raster.size.iter().any(|side| *side > MAX_SIDE) {
            raster = raster.halved();
        }
        Ok(raster)
    }

    fn of_png(bytes: &[u8]) -> Result<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
        let size = within_limit([width as usize, height as usize])?;
        let mut reader = decoder.read_info().map_err(damaged)?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let channels = reader.next_frame(&mut samples).map_err(damaged)?.color_type.samples();
        Self::of_samples(size, &samples, channels)
    }

    fn of_jpeg(bytes: &[u8]) -> Result<Self> {
        let options = DecoderOptions::default().set_max_width(usize::MAX).set_max_height(usize::MAX);
        let options = options.jpeg_set_out_colorspace(ColorSpace::RGB);
        let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
        decoder.decode_headers().map_err(damaged)?;
        let size = within_limit(decoder.info().map_or([0; 2], |info| [info.width, info.height].map(usize::from)))?;
        let samples = decoder.decode().map_err(damaged)?;
        Self::of_samples(size, &samples, samples.len() / (size[0] * size[1]))
    }

    fn of_samples(size: [usize; 2], samples: &[u8], channels: usize) -> Result<Self> {
        if !(1..=4).contains(&channels) || samples.len() != size[0] * size[1] * channels {
            return Err(damaged("some of its pixels are missing"));
        }
        let pixel = |own: &[u8]| {
            let [red, green, blue] = if channels < 3 { [own[0]; 3] } else { [own[0], own[1], own[2]] };
            let alpha = if channels.is_multiple_of(2) { own[channels - 1] } else { 255 };
            [red, green, blue, 255].map(|part| (u16::from(part) * u16::from(alpha) / 255) as u8)
        };
        Ok(Self {
            size,
            aspect: size[1] as f64 / size[0] as f64,
            pixels: samples.chunks(channels).map(pixel).collect(),
        })
    }

    pub(super) fn halved(&self) -> Self {
        let ([width, height], size) = (self.size, self.size.map(|side| (side / 2).max(1)));
        let mean = |place: usize| {
            let (x, y) = (place % size[0] * 2, place / size[0] * 2);
            let at = |x: usize, y: usize| self.pixels[y.min(height - 1) * width + x.min(width - 1)].map(u16::from);
            let [a, b, c, d] = [at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)];
            [0, 1, 2, 3].map(|part| ((a[part] + b[part] + c[part] + d[part] + 2) / 4) as u8)
        };
        Self { size, aspect: self.aspect, pixels: (0..size[0] * size[1]).map(mean).collect() }
    }
}

fn within_limit(size @ [width, height]: [usize; 2]) -> Result<[usize; 2]> {
    match width.saturating_mul(height) {
        0 => Err(damaged("it has no pixels")),
        count if count <= MAX_MEGAPIXELS * 1_000_000 => Ok(size),
        _ => Err(Error::new(format!("it is {width} × {height} pixels, and the limit is {MAX_MEGAPIXELS} million"))
            .remedy("Scale it down or crop it.")),
    }
}

fn damaged(why: impl ToString) -> Error {
    Error::new(format!("the image is damaged ({})", why.to_string().trim().trim_end_matches('.')))
        .remedy("Save it again from the program that made it.")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grey_png([width, height]: [u32; 2], samples: &[u8]) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut writer = png::Encoder::new(&mut bytes, width, height).write_header().unwrap();
        writer.write_image_data(samples).ok();
        drop(writer);
        bytes
    }

    #[test]
    fn a_wide_png_is_halved_and_keeps_its_shape() {
        let raster = Raster::decode(&grey_png([3000, 3], &[0, 200].repeat(4500))).unwrap();
        assert_eq!((raster.size, raster.aspect, raster.pixels[7]), ([1500, 1], 0.001, [100, 100, 100, 255]));
    }

    #[test]
    fn a_jpeg_from_another_program_has_its_colours() {
        let raster = Raster::decode(include_bytes!("../../../tests/fixtures/red-and-blue.jpg")).unwrap();
        let [left, right] = [0, 31].map(|place| raster.pixels[place].map(|part| part > 127));
        assert_eq!((raster.aspect, left, right), (0.5, [true, false, false, true], [false, false, true, true]));
    }

    #[test]
    fn what_is_no_image_or_too_large_or_cut_short_says_so() {
        let whole = grey_png([40, 40], &Vec::from_iter((0..1600u32).map(|place| (place * place / 7) as u8)));
        for (bytes, why) in [
            (&b"GIF89a"[..], "neither a PNG nor a JPEG"),
            (&whole[..whole.len() / 2], "damaged"),
            (&[0xff, 0xd8, 0xff], "damaged"),
            (&grey_png([10_000, 6000], &[]), "10000 × 6000 pixels"),
        ] {
            let said = Raster::decode(bytes).err().unwrap().to_string();
            assert!(said.contains(why), "{said}");
        }
    }
}
