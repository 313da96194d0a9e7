//! A damaged link never opens as something else.

use crate::formats::MAX_INPUT_BYTES;
use crate::formats::link::{LinkError, LinkOptions, read_link, write_link};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use proptest::prelude::*;

use super::samples::{every_option, instances, packed, seeded};

const PLAIN: &str = include_str!("../../../../tests/fixtures/link-v1-plain.txt").trim_ascii();
const PACKING: &str = include_str!("../../../../tests/fixtures/link-v1-packing.txt").trim_ascii();

/// Tries every cut, and at every place a deletion and each of `characters`, put in or put instead.
fn assert_damage_is_noticed(fragment: &str, characters: &[char]) {
    let meaning = |text: &str| {
        read_link(text).map(|link| (link.task, link.packing, link.options, link.notes))
    };
    let sent = meaning(fragment).unwrap();
    for place in 0..fragment.len() {
        let (before, after) = fragment.split_at(place);
        assert!(meaning(before).is_err(), "the cut {before} opened");
        let mut damaged = vec![format!("{before}{}", &after[1..])];
        for character in characters {
            damaged.push(format!("{before}{character}{}", &after[1..]));
            damaged.push(format!("{before}{character}{after}"));
        }
        for text in damaged {
            // Some changes are harmless, such as a key in capitals.
            assert!(
                meaning(&text).ok().is_none_or(|opened| opened == sent),
                "{text} opened"
            );
        }
    }
}

/// A link that passes its check, whatever it holds.
fn sealed(body: &str) -> String {
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(body.as_bytes());
    format!("check=1-{}-{checksum:08x}&{body}", body.len())
}

fn zipped(bytes: &[u8]) -> String {
    URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(bytes, 1))
}

#[test]
fn no_character_of_a_plain_link_can_change_unnoticed() {
    assert_damage_is_noticed(PLAIN, &(' '..='~').collect::<Vec<_>>());
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn no_link_can_be_cut_or_changed_unnoticed(
        instance in instances(5),
        character in proptest::char::range('!', '~'),
    ) {
        let characters = [character, '&', '=', '%', '1'];
        assert_damage_is_noticed(&write_link(&(&instance).into(), None, &every_option()), &characters);
        let whole = write_link(&(&instance).into(), Some(&packed(&instance, 1000)), &LinkOptions::default());
        assert_damage_is_noticed(&whole, &characters);
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn noise_is_refused_without_a_panic(text in "[a-z0-9=&%.,é-]{0,60}", noise: Vec<u8>) {
        prop_assert!(read_link(&text).is_err());
        let body = format!("length=9&width=9&radii=1&height=2&centres={}", zipped(&noise));
        prop_assert!(read_link(&sealed(&body)).is_err());
    }
}

#[test]
fn the_message_names_the_damage() {
    let error = |text: &str| read_link(text).unwrap_err();
    assert_eq!(error(&PACKING[..PACKING.len() - 40]), LinkError::Cut(40));
    assert_eq!(error(&PLAIN.replace("20x", "21x")), LinkError::Altered);
    assert_eq!(error(&format!("{PLAIN}&height=3")), LinkError::Altered);
    assert_eq!(
        error(&PLAIN.replace("check=1", "check=4")),
        LinkError::Newer(4)
    );
    assert_eq!(
        error(&PLAIN.replace("check", "chick")),
        LinkError::Unrecognised
    );
    assert_eq!(
        error(PACKING.split_once('&').unwrap().1),
        LinkError::Missing("check")
    );
}

#[test]
fn what_mail_and_teachers_do_to_a_link_is_harmless() {
    let escaped = PLAIN.replace(',', "%2C").replace("%C3%A9", "é");
    assert_eq!(
        read_link(&escaped).unwrap().task,
        read_link(PLAIN).unwrap().task
    );
    let sent = read_link(PACKING).unwrap().packing;
    assert_eq!(read_link(&format!("#{PACKING}).")).unwrap().packing, sent);
    let embedded = read_link(&format!("{PACKING}&embed&view=figures")).unwrap();
    assert!(embedded.options.embed && embedded.packing == sent);
}

#[test]
fn a_link_that_unpacks_past_a_limit_is_refused() {
    let refusal = |radii: &[u8]| {
        read_link(&sealed(&format!(
            "length=9&width=9&zipped={}",
            zipped(radii)
        )))
        .unwrap_err()
    };
    assert_eq!(
        refusal(&vec![b'1'; MAX_INPUT_BYTES + 1]),
        LinkError::TooLarge
    );
    assert!(refusal(b"999999999x1").to_string().contains("100,000"));
    assert!(
        refusal(&b"1,".repeat(100_001))
            .to_string()
            .contains("100,000")
    );
}

#[test]
fn an_invalid_packing_is_refused_though_its_check_holds() {
    // Exact centres, all at the origin.
    let body = format!(
        "length=9&width=9&radii=1,1&height=2&centres={}",
        zipped(&[0; 49])
    );
    assert!(matches!(
        read_link(&sealed(&body)),
        Err(LinkError::Packing(_))
    ));
}
