//! `stepmacro recognize`, and the options for a drawing and for a solid.

use std::path::{Component, Path, PathBuf};

use super::messages::Strictness;
use super::outputs::Force;
use super::target::{ShopOptions, TargetOptions};
use super::{Failed, files};
use crate::machine::Units;
use crate::recognize::{Given, SIDES};
use glam::DVec3;

#[derive(clap::Args)]
pub struct DrawingOptions {
    /// The material of a solid or a drawing, named as in a part description
    #[arg(long, value_name = "NAME")]
    material: Option<String>,
    /// The thickness of a drawing's sheet, in the machine's units
    #[arg(long, value_name = "LENGTH", value_parser = length)]
    thickness: Option<f64>,
    /// The units of a drawing, in place of what its file says
    #[arg(long, value_enum, value_name = "UNITS")]
    drawing_units: Option<DrawingUnits>,
    /// A layer of a drawing to cut through, or with a depth to cut as pockets. The others are then left out
    #[arg(long = "layer", value_name = "NAME[=DEPTH]", value_parser = layer)]
    layers: Vec<(String, Option<f64>)>,
    /// Which solid, of a file that has several
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    solid: Option<u16>,
    /// The side of a solid that is up in the first setup: +X, -X, +Y, -Y, +Z or -Z
    #[arg(long, value_name = "SIDE", value_parser = side, allow_hyphen_values = true)]
    up: Option<usize>,
    /// The block to cut a solid from, in the machine's units
    #[arg(long, value_name = "X,Y,Z", value_parser = block)]
    stock: Option<DVec3>,
    /// Tap the holes of a solid that have the size of a metric tap drill: all, or those for the threads given
    #[arg(long, value_name = "THREADS", value_parser = thread, value_delimiter = ',', num_args = 0.., require_equals = true)]
    tap: Option<Vec<f64>>,
}

fn side(text: &str) -> Result<usize, &'static str> {
    let is_it = |name: &str| {
        name.eq_ignore_ascii_case(text) || name.trim_start_matches('+').eq_ignore_ascii_case(text)
    };
    SIDES.iter().position(|it| is_it(it.0)).ok_or("give a side of the model, such as +Z or -Y")
}

fn block(text: &str) -> Result<DVec3, &'static str> {
    let sizes = text
        .split([',', 'x'])
        .map(|it| it.trim().parse().ok().filter(|it: &f64| (0.001..=10_000.0).contains(it)));
    sizes
        .collect::<Option<Vec<_>>>()
        .and_then(|it| it.try_into().ok())
        .map(DVec3::from_array)
        .ok_or("give three lengths, such as 100,60,20")
}

fn thread(text: &str) -> Result<f64, &'static str> {
    let major = text.trim().strip_prefix(['M', 'm']).and_then(|it| it.parse().ok());
    major
        .filter(|&it| crate::model::coarse_pitch(it).is_some())
        .ok_or("give metric coarse threads, such as M3,M5")
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum DrawingUnits {
    Mm,
    Cm,
    Inch,
}

fn length(text: &str) -> Result<f64, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|it| (0.001..=1000.0).contains(it))
        .ok_or("give a length from 0.001 to 1000, such as 6.35")
}

fn layer(text: &str) -> Result<(String, Option<f64>), &'static str> {
    let (name, depth) = text.split_once('=').map_or((text, None), |it| (it.0, Some(it.1)));
    Ok((name.trim().into(), depth.map(length).transpose()?))
}

impl DrawingOptions {
    pub fn given(&self, units: Units) -> Given {
        let in_mm = |length: Option<f64>| length.map(|it| it * units.millimetres());
        Given {
            material: self.material.clone(),
            thickness: in_mm(self.thickness),
            unit: self.drawing_units.map(|it| match it {
                DrawingUnits::Mm => 1.0,
                DrawingUnits::Cm => 10.0,
                DrawingUnits::Inch => Units::Inch.millimetres(),
            }),
            layers: self.layers.iter().map(|(name, depth)| (name.clone(), in_mm(*depth))).collect(),
            solid: self.solid.map(usize::from),
            up: self.up,
            stock: self.stock.map(|it| it * units.millimetres()),
            taps: self.tap.clone(),
        }
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    /// A STEP solid, a DXF drawing, or - for standard input
    input: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    /// Leave out the outlines that have a defect, and the faces that cannot be made
    #[arg(long)]
    skip_invalid: bool,
    #[command(flatten)]
    shop: ShopOptions,
    #[command(flatten)]
    target: TargetOptions,
    #[command(flatten)]
    strictness: Strictness,
}

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let (mut target, output) =
        (arguments.shop.read(&arguments.target)?, arguments.output.as_deref());
    target.app.choices.skip_invalid = arguments.skip_invalid;
    target.keep_inputs(output)?;
    files::keep_input(&arguments.input, output)?;
    let outcome =
        target.app.recognize(files::read(&arguments.input)?, &way_to(&arguments.input, output));
    let recognized = arguments.strictness.accept(outcome, target.warnings)?;
    arguments.force.write_description(output, &recognized.text)?;
    recognized.reasons.iter().for_each(|it| super::messages::say(it));
    Ok(())
}

/// The path of `input` from the folder of `output`.
fn way_to(input: &Path, output: Option<&Path>) -> String {
    let folder = output
        .and_then(Path::parent)
        .filter(|it| !it.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let (Ok(from), Ok(to)) = (folder.canonicalize(), input.canonicalize()) else {
        return input.display().to_string();
    };
    let shared = from.components().zip(to.components()).take_while(|it| it.0 == it.1).count();
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    PathBuf::from_iter(up.chain(to.components().skip(shared))).display().to_string()
}
