//! Lists, as people type them and as programs print them.

use crate::{RADII, assert_noted, assert_plain, assert_radii, other_readings, read};

#[test]
fn any_separator_parts_numbers() {
    assert_plain(&[
        "1.5 2 0.75",
        "1.5, 2, 0.75",
        "1.5,2,0.75,",
        "1.5;2;0.75",
        "1.5 | 2 | 0.75",
        "1.5\t2\t\t0.75\n",
        "1.5\r\n2\r\n\r\n0.75\r\n",
        "1.5\r2\r0.75",
        "1.5,\n2,\n0.75",
        "1.5,,\n2,,\n,,\n0.75,,",
        "1.5 2\n0.75",
        "1.5, 2 and 0.75.",
        "\"1.5\",\"2\",\"0.75\"",
        "\"1.5\"\n\"2\"\n\"0.75\"",
        "- 1.5\n- 2\n- 0.75",
        "• 1.5\n• 2\n• 0.75",
        "1.5 & 2 & 0.75 \\\\",
        "```text\n1.5 2 0.75\n```",
    ]);
    assert_radii(&[
        ("1,2,3", &[1.0, 2.0, 3.0]),
        ("7", &[7.0]),
        ("10,20,30,40", &[10.0, 20.0, 30.0, 40.0]),
    ]);
}

#[test]
fn numbers_have_many_spellings() {
    assert_plain(&[
        "1.5e0 2E+00 7.5e-1",
        "+1.5 2. .75",
        "1.5D0 2.0D+00 7.5D-01",
        "3/2, 2, 3/4",
        "1.5 2 7.5×10⁻¹",
        "1.5\u{a0}2\u{a0}0.75",
        "\u{feff}1.5\u{200b}\u{2003}2\u{3000}7.5e−1",
        "１．５，２，０．７５",
        "١٫٥ ٢ ٠٫٧٥",
        "१.५ २ ०.७५",
    ]);
}

#[test]
fn programs_print_lists() {
    assert_plain(&[
        "[1.5, 2, 0.75]",
        "[1.5,2,0.75]",
        "(1.5, 2, 0.75)",
        "[\n  1.5,\n  2,\n  0.75\n]",
        "['1.5', '2', '0.75']",
        "[1.5  2.   0.75]",
        "[[1.5 ]\n [2.  ]\n [0.75]]",
        "[[1.5, 2, 0.75]]",
        "array([1.5 , 2.  , 0.75])",
        "array([1.5 , 2.  ,\n       0.75], shape=(3,), dtype=float32)",
        "radii = np.array([1.5, 2, 0.75], dtype=np.float64)",
        "[np.float64(1.5), np.float64(2.0), np.float64(0.75)]",
        "[Decimal('1.5'), Decimal('2'), Decimal('0.75')]",
        "tensor([1.5000, 2.0000, 0.7500], device='cuda:0')",
        "tf.Tensor([1.5  2.   0.75], shape=(3,), dtype=float32)",
        "In [3]: radii\nOut[3]: [1.5, 2, 0.75]",
        ">>> r\narray([1.5 , 2.  , 0.75])",
        "r <- c(1.5, 2, .75)",
        "c(1.5, 2L, .75)",
        "[1] 1.50 2.00\n[3] 0.75",
        "> r\n[1] 1.50 2.00 0.75",
        "r = [1.5 2 0.75];",
        "r = [1.5; 2; 0.75]';  % beads",
        "r =\n\n  Columns 1 through 2\n\n    1.5000    2.0000\n\n  Column 3\n\n    0.7500",
        "3-element Vector{Float64}:\n 1.5\n 2.0\n 0.75",
        "Float64[1.5, 2.0, 0.75]",
        "Out[1]= {1.5, 2, 0.75}",
        "let radii: [f64; 3] = [1.5, 2.0_f64, 0.75];",
        "let r = vec![1.5, 2.0, 0.75];",
        "double r[3] = {1.5, 2, 0.75}; // beads",
        "float r[] = {1.5f, 2.f, 0.75f};",
        "std::vector<double> r{1.5, 2, 0.75};",
        "double[] r = new double[] {1.5, 2, 0.75};",
        "r := []float64{1.5, 2, 0.75}",
        "List(1.5, 2.0, 0.75)",
        "const radii = [\n  1.5, // large\n  2,\n  0.75,\n];",
        "(3) [1.5, 2, 0.75]",
        "Float64Array(3) [ 1.5, 2, 0.75 ]",
        "r = (/ 1.5d0, 2.0d0, 0.75d0 /)",
        "radii:\n  - 1.5\n  - 2\n  - 0.75",
    ]);
    assert_noted(&[
        ("r =\n   1.0e-03 *\n   1500   2000   750", "Multiplied"),
        ("ans =\n\n    1.5000    2.0000    0.7500", "ans"),
        (
            "Array\n(\n    [0] => 1.5\n    [1] => 2\n    [2] => 0.75\n)",
            "Array",
        ),
        (
            "0    1.50\n1    2.00\n2    0.75\nName: r, dtype: float64",
            "column 2",
        ),
        ("[(1, 1.5), (2, 2), (3, 0.75)]", "column 2"),
        ("c(a = 1.5, b = 2, c = 0.75)", "each name"),
    ]);
}

#[test]
fn comments_and_labels_are_no_sizes() {
    assert_plain(&[
        "# batch 7\n1.5 # the big one\n2\n0.75",
        "########\n## Batch 7\n1.5#big\n// 2 more\n2\n% last 1\n0.75",
        "Radii: 1.5, 2, 0.75",
        "Radii 1.5 2 0.75",
        "radius\t1.5\t2\t0.75",
        "Radius (mm),1.5,2,0.75",
        "r1 = 1.5\nr2 = 2\nr3 = 0.75",
        "r1=1.5, r2=2, r3=0.75",
        "n = 3\nradii = 1.5 2 0.75",
    ]);
    assert_noted(&[
        ("1.5\n# 9\n2\n0.75", "a comment"),
        ("Batch 7\n1.5\n2\n0.75", "Batch 7"),
        ("Radii of batch 7\n1.5\n2\n0.75", "batch 7"),
        ("Bead stock (2024)\n1.5 2 0.75", "2024"),
        ("Date: 2024-03-01\nRuns: 4\n1.5\n2\n0.75", "Runs"),
        ("2024-03-01\n1.5\n2\n0.75", "2024"),
        ("Bead radii, March\n\n1.5, 2, 0.75", ""),
        ("1.5\n2\n0.75\nTotal: 4.25", "Total"),
        ("Mean diameter: 2.8\n1.5\n2\n0.75", "Mean"),
        ("12 March 2024\n1.5\n2\n0.75", "March"),
        ("3 4 1.5 # diameters", "halved"),
        ("pd.Series([3, 4, 1.5], name='diameter')", "halved"),
        (
            "0  3.0\n1  4.0\n2  1.5\nName: diameter, dtype: float64",
            "halved",
        ),
        ("# diameters in mm\n3 4 1.5", "halved"),
        ("diameters = [3, 4, 1.5]", "halved"),
        ("Ø3 Ø4 Ø1.5", "halved"),
        ("Ø 3 mm\nØ 4 mm\nØ 1.5 mm", "halved"),
    ]);
}

#[test]
fn a_text_may_give_its_base() {
    for text in [
        "Length: 10\nWidth: 8\nRadii: 1.5 2 0.75",
        "length = 10, width = 8, radii = [1.5, 2, 0.75]",
        "{length: 10, width: 8, radii: [1.5, 2, 0.75]}",
        "{'length': 10, 'width': 8, 'radii': [1.5, 2, 0.75]}",
        "name: beads\nlength: 10\nwidth: 8\nradii:\n- 1.5\n- 2\n- 0.75",
        "Box length,10\nBox width,8\n\nID,Radius\n1,1.5\n2,2\n3,0.75",
        "length 10\nwidth 8\n1.5\n2\n0.75",
    ] {
        let reading = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(reading.radii, RADII, "{text}");
        assert_eq!(
            (reading.length, reading.width),
            (Some(10.0), Some(8.0)),
            "{text}"
        );
    }
}

#[test]
fn decimal_commas_are_not_split() {
    assert_plain(&[
        "1,5; 2; 0,75",
        "1,5\t2\t0,75",
        "1,5\n2\n0,75",
        "1,5 2 0,75",
        "1,5, 2, 0,75",
        "1,5 mm\n2 mm\n0,75 mm",
        "\"1,5\",\"2\",\"0,75\"",
        "[1,5; 2; 0,75]",
        "1,5E+00\n2,0E+00\n7,5E-01",
    ]);
    assert_radii(&[
        ("1.250,5\n980,5", &[1250.5, 980.5]),
        ("1,250.5\n980.5", &[1250.5, 980.5]),
        ("1'250.5\n980.5", &[1250.5, 980.5]),
        ("1\u{202f}250,5\n980,5", &[1250.5, 980.5]),
        ("Radius\n1,5", &[1.5]),
        ("\"1,5\",2,3", &[1.5, 2.0, 3.0]),
        ("100 200 300", &[100.0, 200.0, 300.0]),
        ("1,5\n2.5\n3", &[1.5, 2.5, 3.0]),
    ]);
}

#[test]
fn a_guess_is_noted_and_the_other_reading_offered() {
    let cases: [(&str, &[f64], &[f64]); 8] = [
        ("1,5\n2,5\n3,5", &[1.5, 2.5, 3.5], &[5.0; 3]),
        ("1,5", &[1.0, 5.0], &[1.5]),
        ("1,250\n2,500", &[1.25, 2.5], &[1250.0, 2500.0]),
        ("1,250\n980", &[1250.0, 980.0], &[1.25, 980.0]),
        (
            "1 250\n980\n870",
            &[1250.0, 980.0, 870.0],
            &[1.0, 250.0, 980.0, 870.0],
        ),
        ("3 x 2", &[2.0; 3], &[3.0; 2]),
        ("Size\n3\n4", &[3.0, 4.0], &[1.5, 2.0]),
        ("1.5 2\n0.5 1", &[1.5, 2.0, 0.5, 1.0], &[1.5, 1.5, 0.5]),
    ];
    for (text, likelier, other) in cases {
        let reading = read(text).unwrap();
        assert_eq!(reading.radii, likelier, "{text}");
        assert!(!reading.notes.is_empty(), "{text}");
        assert!(other_readings(text).contains(&other.to_vec()), "{text}");
    }
    let slip = read("1,5; 2,5; 1,2,3").unwrap();
    assert!(slip.notes[0].contains("“1,5” as 1 and 5"));
    let counted = "5\n1.5\n2\n3\n4\n6";
    crate::assert_refused(&[(counted, "the count of the others")]);
    let sizes = [5.0, 1.5, 2.0, 3.0, 4.0, 6.0];
    assert_eq!(other_readings(counted), [&sizes[1..], &sizes[..]]);
}

#[test]
fn repeats_and_ranges_are_written_out() {
    assert_radii(&[
        ("3 x 1.5, 2×0.5", &[1.5, 1.5, 1.5, 0.5, 0.5]),
        ("2x1.5,1x0.5", &[1.5, 1.5, 0.5]),
        ("1 x 1.5\n2 x 0.5\n3 x 4", &[1.5, 0.5, 0.5, 4.0, 4.0, 4.0]),
        ("1.5 x 3", &[1.5; 3]),
        ("1.5 x2\n3 x1", &[1.5, 1.5, 3.0]),
        ("3 @ 1.5", &[1.5; 3]),
        ("2.0 * 3", &[2.0; 3]),
        ("4 mm x 2", &[4.0; 2]),
        ("2 x 0,5", &[0.5; 2]),
        ("1..5", &[1.0, 2.0, 3.0, 4.0, 5.0]),
        ("3 .. 1, 7", &[3.0, 2.0, 1.0, 7.0]),
        ("1..2,2x0.5", &[1.0, 2.0, 0.5, 0.5]),
        ("1..2\n2x0.5\n7", &[1.0, 2.0, 0.5, 0.5, 7.0]),
        ("radii = [1.5, 2]\ncounts = [2, 1]", &[1.5, 1.5, 2.0]),
    ]);
}

#[test]
fn a_unit_is_reported_and_changes_no_number() {
    for (text, unit) in [
        ("1.5 mm, 2mm, 0.75 mm", "mm"),
        ("1.5, 2, 0.75 cm", "cm"),
        ("[1.5, 2, 0.75] um", "µm"),
        ("1.5μm\n2 µm\n0.75 microns", "µm"),
        ("1.5\" 2\" 0.75\"", "in"),
        ("Radii in mm\n1.5 2 0.75", "mm"),
        ("Radius\n(nm)\n1.5\n2\n0.75", "nm"),
        ("radius_mm = [1.5, 2, 0.75]", "mm"),
        ("Radius, mm\n1,5\n2\n0,75", "mm"),
    ] {
        let reading = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            (&reading.radii[..], reading.unit.as_deref()),
            (&RADII[..], Some(unit)),
            "{text}"
        );
    }
}

#[test]
fn only_groups_of_three_digits_may_be_thousands() {
    assert_plain(&["1,50; 2,00; 0,75", "1.50; 2.00; 0.75"]);
    assert!(other_readings("1,25; 2,50").is_empty());
    assert_eq!(other_readings("1,250; 2,500"), [[1250.0, 2500.0]]);
}

#[test]
fn a_count_beside_a_marked_diameter_is_no_size() {
    let texts = [
        "Ø 10 mm\t2\nØ 20 mm\t1",
        "Ø10;2\nØ20;1",
        "2 x Ø10\n1 x Ø20",
        "2xØ10, 1 x Ø 20 mm",
    ];
    crate::assert_radii(&texts.map(|text| (text, &[5.0, 5.0, 10.0][..])));
    crate::assert_refused(&[("3 x R10\n5 x R20", "not a number")]);
}
