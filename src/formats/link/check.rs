//! The check that leads a shared link: `check=<version>-<length>-<CRC-32>`.
//!
//! It stands first because links lose their ends. It covers the other fields as [`Fields`] writes
//! them, so a mail program that escapes or unescapes characters does no harm.

use crc::{CRC_32_ISO_HDLC, Crc};

use super::LinkError;
use super::fields::Fields;

/// A link has the first version that can hold it, so that older releases open all that they can.
pub(super) const PLAIN_VERSION: u32 = 1;
pub(super) const CONTAINER_VERSION: u32 = 2;
pub(super) const VERSION: u32 = 3;
/// Keys that change only how a link is shown. They may be added to the end of a checked link.
pub(super) const DISPLAY_KEYS: [&str; 3] = ["view", "embed", "present"];
const CHECKSUM: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
/// What a sentence may leave stuck to the end of a link.
const PUNCTUATION: &str = ".,;:!?)]>\"' ";

pub(super) fn seal(fields: &Fields, version: u32) -> String {
    let body = fields.to_string();
    format!(
        "check={version}-{}-{:08x}&{body}",
        body.len(),
        checksum_of(version, &body)
    )
}

/// From version 2 on it covers the version's digits too, so that one cannot pass for another.
fn checksum_of(version: u32, body: &str) -> u32 {
    let mut digest = CHECKSUM.digest();
    if version != PLAIN_VERSION {
        digest.update(version.to_string().as_bytes());
    }
    digest.update(body.as_bytes());
    digest.finalize()
}

/// The fields without their check, and whether they had one.
pub(super) fn open(mut fields: Fields) -> Result<(Fields, bool), LinkError> {
    let Some(check) = fields.take("check") else {
        return Ok((fields, false));
    };
    let (version, length, checksum) = parse(&check)?;
    let text = fields.to_string();
    let Some((body, tail)) = text.split_at_checked(length) else {
        return Err(LinkError::Cut(length - text.len()));
    };
    if checksum_of(version, body) != checksum {
        return Err(LinkError::Altered);
    }
    // Whoever embeds a shared link adds a key for its display, which cannot change what it holds.
    let added = Fields::parse(tail)?;
    if tail.starts_with('&') && added.keys().all(|key| DISPLAY_KEYS.contains(&key)) {
        Ok((fields, true))
    } else if added
        .keys()
        .flat_map(str::chars)
        .all(|stray| PUNCTUATION.contains(stray))
    {
        Ok((Fields::parse(body)?, true))
    } else {
        Err(LinkError::Altered)
    }
}

/// The version, the length and the checksum. A later version may put anything after its number.
fn parse(check: &str) -> Result<(u32, usize, u32), LinkError> {
    let (version, rest) = check.split_once('-').unwrap_or((check, ""));
    match version.parse() {
        Ok(version @ PLAIN_VERSION..=VERSION) => rest
            .split_once('-')
            .and_then(|(length, checksum)| {
                Some((
                    version,
                    length.parse().ok()?,
                    u32::from_str_radix(checksum, 16).ok()?,
                ))
            })
            .ok_or(LinkError::Altered),
        Ok(version) if version > VERSION => Err(LinkError::Newer(version)),
        _ => Err(LinkError::Altered),
    }
}
