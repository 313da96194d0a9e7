//! What each parser promises for any bytes at all. A broken promise is a panic.

use std::io::{Cursor, Write};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use spherebox::formats::{
    Format, Input, ReadOptions, Recipe, export, generate, read_bytes, read_input, read_text,
};
use spherebox::internals::{coarse_mesh, read_length, read_link, stored_again, write_link};
use spherebox::{MAX_SPHERES, MeshOptions, Triangles, verify};
use zip::write::SimpleFileOptions;

/// Writing more spheres than this back would take the fuzzer's time and reach no new code.
const MOST_WRITTEN: usize = 200;

/// Radii are positive and within the limit, every place is in the text, and no offer panics.
pub fn radii_text(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else {
        return drop(read_bytes(bytes, &ReadOptions::default()));
    };
    if let Ok(length) = read_length(text) {
        assert!(length.value > 0.0 && length.value.is_finite());
    }
    let read = |options: &ReadOptions| {
        let (place, offers) = match read_text(text, options) {
            Ok(reading) => {
                assert!((1..=MAX_SPHERES).contains(&reading.radii.len()));
                let is_size = |radius: &f64| *radius > 0.0 && radius.is_finite();
                assert!(reading.radii.iter().all(is_size));
                (reading.place(reading.radii.len() - 1), reading.alternatives)
            }
            Err(error) => (error.place, error.alternatives),
        };
        assert!(place.is_none_or(|place| text.get(place.start..place.end).is_some()));
        offers
    };
    for offer in read(&ReadOptions::default()) {
        read(&offer.options);
    }
}

/// A packing that opens as valid is written in every format, and its JSON opens as the same.
pub fn packing_file(bytes: &[u8]) {
    let mut options = ReadOptions::default();
    (options.length, options.width) = (Some(10.0), Some(8.0));
    let Ok(reading) = read_bytes(bytes, &options) else {
        return;
    };
    let valid =
        (reading.packing.clone()).and_then(|found| verify(&found.instance().ok()?, found).ok());
    let Some(packing) = valid else { return };
    let written = |format| export(format, &packing, reading.labels(), reading.run.as_ref());
    for &format in Format::ALL {
        assert!(!written(format).is_empty());
    }
    let again = read_bytes(&written(Format::Json), &options).unwrap();
    assert_eq!(again.packing.as_ref(), Some(&*packing));
    assert_eq!((again.name, again.run), (reading.name, reading.run));
}

/// Whatever is read has sound sizes, and each other reading that it offers works when it is taken.
fn offers_work(bytes: &[u8], options: &ReadOptions) -> Option<Input> {
    let outcome = read_input(bytes, options);
    let offers = match &outcome {
        Ok(Input::Spheres(reading)) => {
            assert!((1..=MAX_SPHERES).contains(&reading.radii.len()));
            assert!((reading.radii.iter()).all(|radius| *radius > 0.0 && radius.is_finite()));
            &reading.alternatives
        }
        Ok(Input::Distribution(grading)) => &grading.alternatives,
        Ok(other) => panic!("no promise is checked for {other:?}"),
        Err(error) => &error.alternatives,
    };
    for offer in offers {
        assert!(read_input(bytes, &offer.options).is_ok(), "{}", offer.label);
    }
    outcome.ok()
}

/// Another program's packing can be judged, and if it is valid, its packing file opens as the same.
pub fn named_format(bytes: &[u8]) {
    let Some(Input::Spheres(reading)) = offers_work(bytes, &ReadOptions::default()) else {
        return;
    };
    if let Some(Ok(packing)) = reading.placed().map(|placed| placed.verify()) {
        let file = export(Format::Json, &packing, reading.labels(), None);
        let again = read_bytes(&file, &ReadOptions::default()).unwrap().placed();
        assert_eq!(again.unwrap().packing, *packing);
    }
}

/// A table's offers work, and a distribution is drawn from or refused.
pub fn table(bytes: &[u8]) {
    if let Some(Input::Distribution(grading)) = offers_work(bytes, &ReadOptions::default()) {
        let drawn = generate(&Recipe::new(grading.distribution, 3, 1));
        let radii = drawn.map(|text| read_text(&text, &ReadOptions::default()).unwrap().radii);
        assert!(radii.ok().is_none_or(|radii| radii.len() == 3));
    }
}

/// A workbook's offers work.
///
/// No fuzzer guesses an archive's checksums. So bytes that start with `=` are zipped first: zero
/// bytes divide them into parts, whose first lines are their names.
pub fn workbook(bytes: &[u8]) {
    let Some(parts) = bytes.strip_prefix(b"=") else {
        return drop(offers_work(bytes, &ReadOptions::default()));
    };
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for part in parts.split(|&byte| byte == 0) {
        let mut halves = part.splitn(2, |&byte| byte == b'\n');
        let name = String::from_utf8_lossy(halves.next().unwrap_or_default());
        if archive.start_file(name, stored).is_ok() {
            archive
                .write_all(halves.next().unwrap_or_default())
                .unwrap();
        }
    }
    if let Ok(zipped) = archive.finish() {
        offers_work(zipped.get_ref(), &ReadOptions::default());
    }
}

/// A link that opens can be shared again, and then opens as the same.
///
/// No fuzzer guesses a checksum or a compressed stream. So the bytes are also tried as fields that
/// are given a true check, with what follows their first line end compressed onto the last field.
pub fn link(bytes: &[u8]) {
    let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
    let fields = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let zipped = parts.next().map_or(String::new(), |plain| {
        URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(plain, 0))
    });
    let body = format!("{fields}{zipped}");
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(body.as_bytes());
    let sealed = format!("check=1-{}-{checksum:08x}&{body}", body.len());
    for link in [&*fields, &sealed].into_iter().flat_map(read_link) {
        if link.task.radii.len() <= MOST_WRITTEN {
            let shared = write_link(&link.task, link.packing.as_ref(), &link.options);
            let again = read_link(&shared).unwrap();
            assert_eq!(
                (again.task.instance(), again.options),
                (link.task.instance(), link.options)
            );
            assert_eq!(
                again.packing.map(|packing| packing.height),
                link.packing.map(|packing| packing.height)
            );
        }
    }
}

/// A mesh that is read has finite corners and is stored as it is. If it has a space, that lies within
/// the mesh's bounds and has a volume that fits in its own.
pub fn mesh(bytes: &[u8]) {
    let Ok(triangles) = Triangles::read(bytes) else {
        return;
    };
    let corners = Vec::from_iter(triangles.iter().flatten());
    assert!(corners.as_flattened().iter().all(|at| at.is_finite()));
    assert_eq!(stored_again(&triangles).as_ref(), Some(&triangles));
    if let Ok(mesh) = coarse_mesh(triangles, MeshOptions::default()) {
        let [low, high] = mesh.bounds();
        for axis in 0..3 {
            let slack = 1e-6 * (high[axis] - low[axis]);
            assert!(
                corners
                    .iter()
                    .any(|corner| corner[axis] <= low[axis] + slack)
            );
            assert!(
                corners
                    .iter()
                    .any(|corner| corner[axis] >= high[axis] - slack)
            );
        }
        let whole: f64 = (0..3).map(|axis| high[axis] - low[axis]).product();
        assert!(mesh.volume() > 0.0 && mesh.volume() <= whole * (1.0 + 1e-9));
    }
}
