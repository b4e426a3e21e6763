//! From a solid to a verified program.

use std::path::Path;

use crate::plates::{Plate, file};
use crate::process::{medians, stepmacro};

/// The solids in `../shared`, which are other people's.
pub fn real() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cad/solids");
    let Ok(truth) = std::fs::read_to_string(folder.join("TRUTH.tsv")) else {
        return println!("{} is missing", folder.display());
    };
    let mut times = Vec::new();
    for row in truth.lines().skip(1) {
        let (name, is_refused) = (row.split('\t').next().unwrap(), row.contains("not-prismatic"));
        let command = |verb: &str| {
            stepmacro(&folder, &format!("{verb} {name} --material 6082"))
                .exiting_with(is_refused.into())
        };
        let ([(recognize, _)], (convert, _)) =
            (medians([command("recognize")]), command("convert").once());
        println!("{name:26} recognize {recognize}  convert {convert}");
        times.extend((!is_refused).then_some(convert.seconds));
    }
    times.sort_by(f64::total_cmp);
    println!("The median of those that convert takes {:.2} s", times[times.len() / 2]);
}

pub fn holes() {
    let folder = tempfile::tempdir().unwrap();
    for count in [10, 32] {
        std::fs::write(
            folder.path().join("plate.step"),
            file(&Plate::drilled(count).written().data),
        )
        .unwrap();
        let [(recognize, _), (convert, _)] = medians(
            ["recognize", "convert"]
                .map(|it| stepmacro(folder.path(), &format!("{it} plate.step --material 6082"))),
        );
        println!("{:5} holes: recognize {recognize}  convert {convert}", count * count);
    }
}
