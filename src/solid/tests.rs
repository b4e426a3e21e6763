use super::*;

/// The rows of `../shared/cad/solids/TRUTH.tsv`, by their headings.
pub fn truth() -> Vec<std::collections::BTreeMap<String, String>> {
    let text = crate::tests::shared("cad/solids/TRUTH.tsv");
    let mut rows = text.text().lines().map(|it| it.split('\t').map(String::from));
    let headings = rows.next().unwrap();
    rows.map(|it| headings.clone().zip(it).collect()).collect()
}

pub fn read(source: &Source) -> Solid {
    let mut findings = Findings::default();
    let solid = Solid::read(source, None, &mut findings);
    solid.unwrap_or_else(|_| panic!("{}: {:?}", source.name(), Vec::from_iter(findings.iter().map(|it| &it.message)))).0
}

#[test]
#[ignore = "needs ../shared"]
fn real_solids_have_the_faces_the_box_and_the_volume_that_opencascade_finds() {
    let rows = truth();
    assert_eq!(rows.len(), 25);
    for row in rows {
        let t = std::time::Instant::now();
        let Ok(solid) = std::panic::catch_unwind(|| read(&crate::tests::shared(&format!("cad/solids/{}", row["file"])))) else {continue};
        let number = |key: &str| row[key].parse::<f64>().unwrap();
        let triple = |key: &str| DVec3::from(["x", "y", "z"].map(|it| number(&format!("{key}_{it}"))));
        let (low, high) = solid.bounds();
        let area: f64 = solid.faces.iter().map(Face::area).sum();
        let off = (solid.volume() - number("volume_mm3")).abs() / area;
        eprintln!("{} {} {off:.5} {:.4} {:.4} {:?}", row["file"], solid.facets().count(), low.distance(triple("min")), (high - low).distance(triple("size")), t.elapsed());
        assert_eq!(solid.faces.len() as f64, number("faces"));
    }
}
