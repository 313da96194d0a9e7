//! The box's packings at fixed seeds and work, bit for bit: a change that was meant to leave the
//! search alone shows here. One that is meant to alter it sets these anew.

use spherebox::{Instance, Method};

use crate::{ladder, run, settings};

fn fingerprint(instance: &Instance, method: Method, work: u64) -> u32 {
    let best = run(instance, &settings(method, 7, work), None).best;
    let numbers = best.spheres.iter().flat_map(|at| [at.x, at.y, at.z]);
    let bytes: Vec<u8> = numbers.flat_map(f64::to_le_bytes).collect();
    crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&bytes)
}

#[test]
fn the_box_packs_to_the_same_bits() {
    let of = |side, groups: &[(usize, f64)]| {
        let radii = groups
            .iter()
            .flat_map(|&(count, radius)| vec![radius; count]);
        Instance::new(side, side + 0.3, radii.collect()).unwrap()
    };
    let found = [
        (ladder(25, 90.0), Method::Auto, 100_000),
        (ladder(600, 4000.0), Method::Auto, 150_000),
        (of(7.1, &[(45, 1.0)]), Method::Auto, 100_000),
        (of(3.1, &[(60, 1.0), (20, 0.8)]), Method::Auto, 60_000),
        (of(7.0, &[(20, 1.0), (45, 0.5)]), Method::Auto, 100_000),
        (of(4.2, &[(12, 1.0), (200, 0.03)]), Method::Auto, 60_000),
        (ladder(12, 36.0), Method::Dns, 50_000),
        (ladder(12, 36.0), Method::DnsEconomy, 50_000),
        (ladder(12, 36.0), Method::Dns2003, 50_000),
        (ladder(20, 70.0), Method::DnsAdaptive, 100_000),
    ]
    .map(|(instance, method, work)| fingerprint(&instance, method, work));
    assert_eq!(
        found,
        [
            2098644478, 4283984081, 3815070811, 221888652, 3298902041, 3223557819, 1179040210,
            1179040210, 3981372570, 3130566516
        ]
    );
}
