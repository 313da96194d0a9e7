//! Spherebox's own binary glTF, whose scene has each centre and radius in full.

use super::json::Children;

/// The file's header, and that of its first chunk, whose length is at `LENGTH`.
const JSON_START: usize = 20;
const LENGTH: std::ops::Range<usize> = 12..16;
const FOREIGN: &str = "this glTF file is not as Spherebox exports it, so its spheres are not known";

/// The packing file of the scene.
pub fn as_text(bytes: &[u8]) -> Option<Result<String, &'static str>> {
    bytes
        .starts_with(b"glTF\x02\0")
        .then(|| packing_file(bytes).ok_or(FOREIGN))
}

fn packing_file(bytes: &[u8]) -> Option<String> {
    let length = u32::from_le_bytes(bytes.get(LENGTH)?.try_into().ok()?);
    let scene = str::from_utf8(bytes.get(JSON_START..)?.get(..length as usize)?).ok()?;
    let nodes = Children::of(Children::of(scene)?.get("nodes")?)?;
    let ((_, parent), nodes) = nodes.0.split_first()?;
    let extras = Children::of(Children::of(parent)?.get("extras")?)?;
    let keys: &[&str] = match extras.get("container") {
        Some(_) => &["container", "gap"],
        None => &["length", "width", "height"],
    };
    let members = keys
        .iter()
        .filter_map(|key| Some(format!("\"{key}\": {}, ", extras.get(key)?)));
    let spheres: Vec<String> = nodes
        .iter()
        .map(|(_, node)| sphere(node))
        .collect::<Option<_>>()?;
    let (members, spheres) = (members.collect::<String>(), spheres.join(",\n"));
    Some(format!("{{{members}\"spheres\": [\n{spheres}]}}\n"))
}

fn sphere(node: &str) -> Option<String> {
    let node = Children::of(node)?;
    let (scale, at) = (
        Children::of(node.get("scale")?)?,
        Children::of(node.get("translation")?)?,
    );
    let ([(_, radius), (_, second), (_, third)], [(_, x), (_, z), (_, depth)]) =
        (&scale.0[..], &at.0[..])
    else {
        return None;
    };
    // glTF has y up, and its depth runs against our y.
    let y = (depth.strip_prefix('-')).map_or_else(|| format!("-{depth}"), str::to_owned);
    (radius == second && radius == third)
        .then(|| format!(r#"{{"radius":{radius},"x":{x},"y":{y},"z":{z}}}"#))
}
