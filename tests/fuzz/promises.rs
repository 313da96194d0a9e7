//! What each parser promises for any bytes at all. A broken promise is a panic.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use spherebox::formats::{Format, ReadOptions, export, read_bytes, read_text};
use spherebox::internals::{read_length, read_link, write_link};
use spherebox::{MAX_SPHERES, verify};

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
