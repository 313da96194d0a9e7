//! Other programs' packings, each moved to the origin.

use spherebox::formats::{Placed, ReadOptions, read_bytes, read_text};
use spherebox::{Periodic, Shape, Violation, mend};

use crate::{RADII, assert_noted, assert_radii, assert_refused, other_readings, read};

const DATA: &str = "beads\n\n3 atoms\n1 atom types\n\n-5 5 xlo xhi\n-4 4 ylo yhi\n0 6 zlo zhi\n\n\
    Atoms # sphere\n\n1 1 3 1 -3.5 -2.5 1.5\n2 1 4 1 2 -1 2\n3 1 1.5 1 -3 2 0.75\n";
const STEP: &str = "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n3\nITEM: BOX BOUNDS ff ff ff\n\
    -5 5\n-4 4\n0 6\nITEM: ATOMS id type x y z radius\n\
    1 1 -3.5 -2.5 1.5 1.5\n2 1 2 -1 2 2\n3 1 -3 2 0.75 0.75\n";
const RECORD: &str = "#PACKING\n#CONTAINER\nCuboidAA\n1\n5 4 3  0 0 3\n#CONTENT\nSphere\n3\n\
    1.5 -3.5 -2.5 1.5\n2 2 -1 2\n0.75 -3 2 0.75\n";
const XYZ: &str = "3\nLattice=\"10 0 0 0 8 0 0 0 6\" Origin=\"-5 -4 0\" pbc=\"F F F\" \
    Properties=id:I:1:pos:R:3:Radius:R:1\n1 -3.5 -2.5 1.5 1.5\n2 2 -1 2 2\n3 -3 2 0.75 0.75\n";
const ROWS: &str = "1.5 1.5 1.5 1.5\n7 3 2 2\n2 6 0.75 0.75\n";
/// Where all of those have their spheres, from the corner.
const CENTRES: [[f64; 3]; 3] = [[1.5, 1.5, 1.5], [7.0, 3.0, 2.0], [2.0, 6.0, 0.75]];

fn placed(text: &str) -> Placed {
    let reading = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    reading.placed().expect(text)
}

fn centres(placed: &Placed) -> Vec<[f64; 3]> {
    let spheres = placed.packing.spheres.iter();
    spheres.map(|it| [it.x, it.y, it.z]).collect()
}

#[test]
fn each_format_gives_the_same_valid_packing_with_room_above() {
    for text in [
        DATA,
        &DATA.replace(" # sphere", ""),
        &format!("{DATA}\nVelocities\n\n1 0 0 0 0 0 0\n2 0 0 0 0 0 0\n3 0 0 0 0 0 0\n"),
        &DATA.replace('\n', "\r\n"),
        STEP,
        &STEP.replace(" ff ff ff", ""),
        &format!("{}{STEP}", STEP.replace("2 -1 2 2", "2 -1 4 2")),
        RECORD,
        XYZ,
        &XYZ.replace('=', " = "),
        &XYZ.replace("\"10 0 0 0 8 0 0 0 6\"", "[[10,0,0],[0,8,0],[0,0,6]]"),
    ] {
        let placed = placed(text);
        assert_eq!(centres(&placed), CENTRES, "{text}");
        let packing = placed.verify().unwrap();
        let radii: Vec<f64> = packing.spheres.iter().map(|it| it.radius).collect();
        assert_eq!(radii, RADII, "{text}");
        let sides = [packing.length, packing.width, packing.height];
        assert_eq!(sides, [10.0, 8.0, 6.0], "{text}");
    }
}

#[test]
fn a_cell_keeps_its_periodic_axes_and_its_shape() {
    let periodic = |text: &str| placed(text).container.periodic;
    assert_eq!(
        periodic(&STEP.replace("ff ff ff", "pp pp ff")),
        Some(Periodic::Xy)
    );
    assert_eq!(
        periodic(&XYZ.replace("F F F", "T T T")),
        Some(Periodic::Xyz)
    );
    assert_eq!(
        periodic(&XYZ.replace("pbc=\"F F F\" ", "")),
        Some(Periodic::Xyz)
    );
    assert_noted(&[(&XYZ.replace("F F F", "T F F"), "read with walls")]);
    let outside = STEP
        .replace("ff ff ff", "pp pp ff")
        .replace("2 -1 2 2", "12 -1 2 2");
    assert_eq!(centres(&placed(&outside)), CENTRES);
    let ball = placed(&RECORD.replace("CuboidAA\n1\n5 4 3  0 0 3", "Sphere\n1\n7 0 0 0"));
    assert_eq!(
        (ball.container.shape, ball.container.size()),
        (Shape::Ball, Some(14.0))
    );
    assert!(ball.verify().is_ok());
}

#[test]
fn a_dump_names_its_columns_and_its_steps() {
    let scaled = "ITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS ff ff ff\n-4 4\n0 8\n0 8\n\
        ITEM: ATOMS diameter zs ys xs\n3 0.25 0.5 0.75\n";
    assert_eq!(centres(&placed(scaled)), [[6.0, 4.0, 2.0]]);
    assert_radii(&[(scaled, &[1.5])]);
    let steps = format!("{}{STEP}", STEP.replace("2 -1 2 2", "2 -1 2 1"));
    assert_noted(&[(&steps, "last of 2 time steps")]);
    assert_eq!(other_readings(&steps), [[1.5, 1.0, 0.75]]);
}

#[test]
fn a_file_that_holds_no_whole_spheres_says_why() {
    assert_refused(&[
        (
            &DATA.replace("# sphere", "# full"),
            "Only atom_style sphere",
        ),
        (&DATA.replace("3 atoms", "4 atoms"), "cut short"),
        (&DATA.replace("3 atoms", "2 atoms"), "line 14"),
        (&DATA.replace("3 atoms", "100001 atoms"), "100,000"),
        (&STEP.replace("radius", "vx"), "no column “radius”"),
        (&STEP.replace("2 -1 2 2", "2 nan 2 2"), "line 11"),
        (&RECORD.replace("Sphere", "Circle"), "not spheres"),
        ("2\nwater\nO 0 0 0\nH 0 0 1\n", "no radius"),
        (&XYZ.repeat(2), "2 frames"),
    ]);
}

#[test]
fn rows_of_centres_and_a_size_are_one_sphere_each() {
    let negative = "-3.5 -2.5 1.5 1.5\n2 -1 2 2\n-3 2 0.75 0.75";
    assert_noted(&[
        (negative, "column 4"),
        (&negative.replace(' ', ","), "column 4"),
        (&negative.replace(' ', ";").replace('.', ","), "column 4"),
        (&format!("Beads\n{negative}"), "column 4"),
        (
            "[[-1.5, 1.5, 1.5, 1.5], [7, 3, 2, 2], [2, 6, 0.75, 0.75]]",
            "column 4",
        ),
        (&format!("3\n{ROWS}"), "column 4"),
        (&format!("#format x_y_z_r\n{ROWS}"), ""),
        (
            "#format id_x_y_z_r_matId\n0 1 1 1 1.5 0\n1 5 5 5 2 0\n2 9 9 9 0.75 0",
            "",
        ),
    ]);
    assert!(other_readings(negative).contains(&vec![0.75, 1.0, 0.375]));
    assert_radii(&[(&format!("{ROWS}9 9 9 1"), &[1.5, 2.0, 0.75, 1.0])]);
    assert_eq!(other_readings(ROWS)[0], RADII);
    let size_first = "1.5 -3.5 -2.5 -1\n2 2 -1 2\n0.75 -3 2 0";
    assert_refused(&[
        (size_first, "Choose the column"),
        ("10 20 30 5\n15 40 12 3\n7 9 22 2", "Choose the column"),
        (&negative.replace("-3.5", "#N/A"), "line 1"),
    ]);
    assert_eq!(other_readings(size_first), [RADII]);

    let mut options = ReadOptions::default();
    (options.length, options.width) = (Some(10.0), Some(8.0));
    let moved = read_text(negative, &options).unwrap().placed().unwrap();
    assert_eq!(centres(&moved), CENTRES);
}

#[test]
fn four_columns_in_a_file_called_so_are_no_plain_grid() {
    let (overlapping, mut options) = ("1 1 1 2\n6 6 6 4\n9 9 9 2.5", ReadOptions::default());
    assert_eq!(read(overlapping).unwrap().radii.len(), 12);
    options.file_name = Some("spheres.txt".into());
    let error = read_text(overlapping, &options).unwrap_err();
    let first = read_text(overlapping, &error.alternatives[0].options).unwrap();
    assert_eq!(first.radii, [2.0, 4.0, 2.5]);
}

#[test]
fn xyzd_holds_diameters_as_doubles_or_as_text() {
    let spheres = (CENTRES.iter().zip(RADII)).flat_map(|(&[x, y, z], size)| [x, y, z, 2.0 * size]);
    let bytes: Vec<u8> = spheres.flat_map(f64::to_le_bytes).collect();
    let mut options = ReadOptions::default();
    let reading = read_bytes(&bytes, &options).unwrap();
    assert!(reading.has_centres() && reading.radii == RADII);
    options.file_name = Some("packing.xyzd.txt".into());
    assert_eq!(read_text(ROWS, &options).unwrap().radii, [0.75, 1.0, 0.375]);
}

#[test]
fn a_slight_overlap_is_invalid_and_is_mended_with_the_same_radii() {
    let text = "2\nLattice=\"2 0 0 0 2 0 0 0 4\" Properties=pos:R:3:radius:R:1\n\
        1 1 1 1\n1 1 2.9999998 1\n";
    let (reading, placed) = (read(text).unwrap(), placed(text));
    assert!(matches!(placed.verify(), Err(Violation::Overlap { .. })));
    let mended = mend(&reading.instance().unwrap(), &placed.packing).unwrap();
    assert!((mended.height - 4.0).abs() < 1e-6);
    assert!(mended.spheres.iter().all(|sphere| sphere.radius == 1.0));
}

#[test]
fn an_overlap_is_not_hidden_by_other_columns() {
    let mut options = crate::ReadOptions::default();
    (options.length, options.width) = (Some(10.0), Some(10.0));
    for text in [
        "v_x,v_y,v_z,pos_x,pos_y,pos_z,radius\n2,2,2,2,2,2,1\n6,6,6,AT,2,2,1",
        "x0,y0,z0,x,y,z,radius\n2,2,2,2,2,2,1\n6,6,6,AT,2,2,1",
        "radius,Points:0,Points:1,Points:2\n1,2,2,2\n1,AT,2,2",
        "2\nProperties=pos:R:3:contact_radius:R:1:diameter:R:1\n2 2 2 0.1 2\nAT 2 2 0.1 2",
    ] {
        let is_valid = |at| {
            let reading = crate::read_text(&text.replace("AT", at), &options).unwrap();
            reading.placed().unwrap().verify().is_ok()
        };
        assert!(is_valid("4") && !is_valid("3.5"), "{text}");
    }
}

#[test]
fn centres_wrap_where_the_options_say_that_the_cell_does() {
    let text = "1\nLattice=\"10 0 0 0 10 0 0 0 10\" Properties=pos:R:3:radius:R:1\n10.5 5 5 1";
    let mut options = crate::ReadOptions::default();
    options.periodic = Some(spherebox::Periodic::Xyz);
    let placed = crate::read_text(text, &options).unwrap().placed().unwrap();
    assert_eq!(placed.verify().unwrap().spheres[0].x, 0.5);
}
