//! Tables from spreadsheets, instruments, consoles and documents.

use crate::{
    RADII, assert_noted, assert_plain, assert_radii, assert_refused, other_readings, read,
};

#[test]
fn a_heading_names_the_column() {
    assert_plain(&[
        "Radius\n1.5\n2\n0.75",
        "\"RADIUS\"\n\"1.5\"\n\"2\"\n\"0.75\"",
        "Radius,,\n1.5,,\n2,,\n0.75,,",
        "\t\n\tRadius\n\t1.5\n\t2\n\t\n\t0.75",
        "id,radius\n1,1.5\n2,2\n3,0.75",
        "id, radius\n1, 1.5\n2, 2\n3, 0.75",
        "#,Radius\n1,1.5\n2,2\n3,0.75",
        "Bead #\tRadius\n1\t1.5\n2\t2\n3\t0.75",
        ",radius\n0,1.5\n1,2.0\n2,0.75",
        "\"\",\"r\"\n\"1\",1.5\n\"2\",2\n\"3\",0.75",
        "name,particleRadius,mass\nbead #1,1.5,9\n\"a \"\"b\"\", c\",2,8\n\"two\nlines\",0.75,7",
        "colour\tradius\n#ff0000\t1.5\n#00ff00\t2\n#0000ff\t0.75",
        "Farbe;Radius\nrot;1,5\nblau;2\ngrün;0,75",
        "name,radius\na,\"1,5\"\nb,2\nc,\"0,75\"",
        "sep=;\nid;rayon\n1;1,5\n2;2\n3;0,75",
        "ID\t\"Radius\n(mm)\"\n1\t1.5\n2\t2\n3\t0.75",
        "ID,Radius\n,mm\n1,1.5\n2,2\n3,0.75",
        "id,radius\n#1,1.5\n#2,2\n#3,0.75",
        "radius,unit\n1.5,mm\n2,mm\n0.75,mm",
        "radius,radius error\n1.5,0.1\n2,0.1\n0.75,0.1",
        "编号,半径\n1,1.5\n2,2\n3,0.75",
        "radius,notes\n1.5,\n2,the size of a pea\n0.75",
    ]);
    assert_noted(&[
        ("Diameter (mm)\n3\n4\n1.5", "halved"),
        ("Nr.;Kugeldurchmesser [mm]\n1;3\n2;4\n3;1,5", "halved"),
        ("Ø\n3\n4\n1.5", "halved"),
        ("diameter,radius\n3,1.5\n4,2\n1.5,0.75", "Not used"),
        (
            "R,G,B,Size\n9,9,9,1.5\n8,8,8,2\n7,7,7,0.75",
            "radii or diameters",
        ),
        ("Part number,Radius\n12,1.5\n11,2\n7,0.75", "Not used"),
        ("Radius,Batch no\n1.5,7\n2,7\n0.75,8", "Not used"),
        ("id,value\n1,1.5\n2,2\n3,0.75", "value"),
        ("\"\",\"x\"\n\"1\",1.5\n\"2\",2\n\"3\",0.75", "column “x”"),
        ("Value\n1.5\n2\n0.75", "Value"),
    ]);
    let reading = read("ID,Radius (mm)\n1,1.5").unwrap();
    assert_eq!(reading.column.as_deref(), Some("Radius (mm)"));
    assert_eq!(reading.unit.as_deref(), Some("mm"));
}

#[test]
fn consoles_and_documents_draw_tables() {
    assert_plain(&[
        "| # | Radius |\n|---|---:|\n| 1 | 1.5 |\n| 2 | 2 |\n| 3 | 0.75 |",
        " id | radius\n----+-------\n  1 |    1.5\n  2 |      2\n  3 |   0.75\n(3 rows)",
        "┌────┬────────┐\n│ id ┆ radius │\n│ --- ┆ --- │\n│ i64 ┆ f64 │\n╞════╪════════╡\n│ 1 ┆ 1.5 │\n│ 2 ┆ 2.0 │\n│ 3 ┆ 0.75 │\n└────┴────────┘",
        "   radius colour\n0    1.50    red\n1    2.00   blue\n2    0.75  green\n\n[3 rows x 2 columns]",
        "# A tibble: 3 × 2\n  name  radius\n  <chr>  <dbl>\n1 a       1.5\n2 b       2\n3 c       0.75",
        "Name        Radius (mm)\nbig red     1.5\nblue        2\nsmall one   0.75",
        "name radius\na 1.5\nb 2\nc 0.75",
        "id r (mm) mass\n1 1.5 9\n2 2 8\n3 0.75 7",
        "# x y z r\n2 2 2 1.5\n6 6 2 2\n9 9 1 0.75",
        "# id,radius\n1.0e+00,1.5e+00\n2.0e+00,2.0e+00\n3.0e+00,7.5e-01",
    ]);
    assert_noted(&[("   radius\n0    1.50\n1    2.00\n2    0.75", "column 2")]);
}

#[test]
fn titles_and_totals_are_left_out_with_a_note() {
    assert_noted(&[
        (
            "Bead stock, March\n\nID,Colour,R\n1,red,1.5\n2,\"blue, matt\",2\n3,green,0.75\n",
            "Bead stock",
        ),
        ("Bead stock, March\n\n1,5\n2\n0,75", "Bead stock"),
        (
            "2024 stock;;\n;;\nID;Radius;\n1;1,5;\n2;2;\n3;0,75;",
            "2024",
        ),
        (
            "Particle size report\nOperator,Kim\nSamples,3\nD50,2.9\n\nID,Radius\n1,1.5\n2,2\n3,0.75",
            "D50",
        ),
        (
            "Diameters of the beads\nid,value\n1,3\n2,4\n3,1.5",
            "halved",
        ),
        (
            "Radii of the beads\nMeasured on Monday\n1.5\n2\n0.75",
            "Monday",
        ),
        (
            "name,radius\na,1.5\nb,2\nc,0.75\nTotal,4.25\nMean,1.4",
            "Mean",
        ),
        ("name,radius\na,1.5\nSubtotal,1.5\nb,2\nc,0.75", "Subtotal"),
        ("id,radius\n1,1.5\n2,2\n3,0.75\n\nSource: the lab", "Source"),
        ("id,radius\n1,1.5\nid,radius\n2,2\n3,0.75", "line 3"),
    ]);
}

#[test]
fn a_table_may_have_no_header() {
    assert_noted(&[
        ("1 1.5\n2 2\n3 0.75", "column 2"),
        ("1,1.5\n2,2\n3,0.75", "column 2"),
        ("0;1,5\n1;2\n2;0,75", "column 2"),
        ("1\t1.5 mm\n2\t2 mm\n3\t0.75 mm", "column 2"),
        ("1. 1.5\n2. 2\n3. 0.75", "column 2"),
        ("1) 1,5\n2) 2\n3) 0,75", "column 2"),
        ("1: 1.5\n2: 2\n3: 0.75", "column 2"),
        ("red,1.5\nblue,2\ngreen,0.75", "column 2"),
        ("Radius 1,1.5\nRadius 2,2\nRadius 3,0.75", "column 2"),
        ("Diameter 1 3\nDiameter 2 4\nDiameter 3 1.5", "halved"),
        ("red 1,5\nblue 2\ngreen 0,75", "column 2"),
        ("red: 1.5\nblue: 2\ngreen: 0.75", "column 2"),
        ("Bead 1: 1.5\nBead 2: 2\nBead 3: 0.75", "column 3"),
        ("1\tred\t1.5\n2\tblue\t2\n3\tgreen\t0.75", "column 3"),
    ]);
    assert!(other_readings("1 1.5\n2 2").contains(&vec![1.0, 1.5, 2.0, 2.0]));
}

#[test]
fn a_table_may_lie_on_its_side() {
    assert_noted(&[
        ("ID\t1\t2\t3\nRadius\t1.5\t2\t0.75\nMass\t9\t8\t7", "Mass"),
        ("Colour;red;blue;green\nDiameter;3;4;1,5", "Colour"),
        ("No.\t1\t2\t3\nr\t1.5\t2\t0.75", "No."),
        ("Radius,1.5,2,0.75\nColour,red,blue,green", "Colour"),
    ]);
    assert_radii(&[
        ("Radius\t1.5\t2\nCount\t2\t1", &[1.5, 1.5, 2.0]),
        ("Count,2,1\nRadius,1.5,2", &[1.5, 1.5, 2.0]),
    ]);
}

#[test]
fn a_count_repeats_its_size() {
    let twice_and_once: &[f64] = &[1.5, 1.5, 0.75];
    assert_radii(&[
        ("diameter;qty\n3,0;2\n1,5;1\n", twice_and_once),
        ("Count,Radius\n2,1.5\n0,9\n1,0.75", twice_and_once),
        ("radius count\n1.5 2\n0.75 1", twice_and_once),
        ("r,n\n1.5,2\n0.75,1", twice_and_once),
        ("n,r\n2,1.5\n1,0.75", twice_and_once),
        ("No.,r,Number of beads\n1,1.5,2\n2,0.75,1", twice_and_once),
        ("radius\tquantity\n1.5\t2 pcs\n0.75\t1x", twice_and_once),
        ("radius,count\n1.5,2.0\n0.75,1.0\nTotal,3", twice_and_once),
        ("radius,count\n1,2\n3,1", &[1.0, 1.0, 3.0]),
        ("n,r\n1,1.5\n2,2\n3,0.75", &RADII),
        ("radius,count\n2,\"1,000\"", &[2.0; 1000]),
        ("Radius;Anzahl\n0,5;1.000", &[0.5; 1000]),
    ]);
}

#[test]
fn a_table_that_does_not_say_asks() {
    assert_refused(&[
        ("a,b\n1.5,2\n0.5,3", "column"),
        ("r1,r2\n1.5,2\n0.5,3", "column"),
        ("red,1.5,2\nblue,0.5,3", "column"),
        ("1 1.5 4\n2 0.5 7\n3 2.5 1", "column"),
        ("name,mass\na,1.5\nb,2", "column"),
        ("x,y,z\n1.5,2,3\n4,5,6", "column"),
        ("Volume (mm3)\n1.5\n2", "neither"),
        ("a = [1, 2]\nb = [3, 4]", "which list"),
    ]);
    let offered = other_readings("a,b\n1.5,2\n0.5,1");
    for radii in [
        &[1.5, 0.5][..],
        &[2.0, 1.0],
        &[1.5, 1.5, 0.5],
        &[1.5, 2.0, 0.5, 1.0],
    ] {
        assert!(
            offered.contains(&radii.to_vec()),
            "{radii:?} in {offered:?}"
        );
    }
    assert!(other_readings("Volume\n1.5\n2").contains(&vec![1.5, 2.0]));
}

#[test]
fn rows_with_a_count_of_zero_are_named_and_then_counted() {
    let table = format!("radius,count\n1.5,1\n2,1\n0.75,1\n{}", "9,0\n".repeat(8));
    assert_noted(&[
        (&table, "on line 5: a count of zero"),
        (&table, "2 more like these"),
    ]);
}

#[test]
fn a_name_with_brackets_is_no_code() {
    for name in [
        "Sample(1)",
        "alert(1)",
        "Set(1)",
        "Probe[1]",
        "Lot{2}",
        "<img src=x onerror=alert(1)>",
    ] {
        assert_plain(&[
            &format!("{name},radius\na,1.5\nb,2\nc,0.75"),
            &format!("radius\t{name}\n1.5\ta\n2\tb\n0.75\tc"),
            &format!("name,radius\n{name},1.5\nb,2\nc,0.75"),
        ]);
    }
    assert_noted(&[
        ("name(1)\n1.5\n2\n0.75", "name(1)"),
        ("Diameter(1)\n3\n4\n1.5", "halved"),
        ("D(50) [µm];Radius\n9;1,5\n9;2\n9;0,75", "Not used"),
        ("a(1),1.5\nb(2),2\nc(3),0.75", "column 2"),
    ]);
}

#[test]
fn statistics_are_no_spheres() {
    let under_rows = |footer| format!("id,radius\n1,1.5\n2,2\n3,0.75\n{footer}");
    assert_noted(&[
        (&under_rows(",4.25"), "a total"),
        (&under_rows(",1.417"), "a mean"),
        (&under_rows("Σ,4.25"), "Σ"),
        (&under_rows("Count,3\nMean,1.42"), "Count"),
        (&under_rows("Standard deviation,0.63"), "deviation"),
        (&under_rows("Mean,1.42\nSkew,0.2\nRange,1.25\nN,3"), "Skew"),
        ("id,radius\nMean,1.42\n1,1.5\n2,2\n3,0.75", "Mean"),
        ("Radius\n1.5\n2\n0.75\nSource: lab book 3", "Source"),
    ]);
    assert_plain(&[
        "name,radius\nMax,1.5\nEva,2\nmilling media,0.75",
        "id,radius\n1,1.5\n2,2\nspare,0.75",
        "id,radius\n1,1.5\n2,2\n,0.75",
    ]);
    assert_radii(&[
        ("id,radius\n1,2\n2,2\n,2", &[2.0; 3]),
        ("id,radius\n1,1.5\n2,2\nNo. 3,0.75", &RADII),
    ]);
    assert_refused(&[
        ("radius,count\n1.5,2\nn/a,3\n2,1", "n/a"),
        ("radius,name\n1.5,a\n2,b\n#N/A,c", "#N/A"),
        ("radius,name\n1.5,a\nno data,b\n2,c", "no data"),
    ]);
    let unmarked = read("1.5\n2\n0.75\n4.25").unwrap();
    assert_eq!(unmarked.radii.len(), 4);
    assert!(unmarked.notes[0].contains("If it is the total"));
}

#[test]
fn symbols_and_abbreviations_head_columns() {
    for heading in ["OD (mm)", "D_eq (µm)", "d_p", "2r", "ECD", "Feret"] {
        assert_noted(&[(&format!("{heading}\n3\n4\n1.5"), "halved")]);
    }
    assert_radii(&[
        ("d/2\n1.5\n2\n0.75", &RADII),
        ("Semi-diameter\n1.5\n2\n0.75", &RADII),
        ("Nr. Kugel;Radius\n1;1,5\n2;2\n3;0,75", &RADII),
        ("Radius,Pixel count\n1.5,7\n2,12\n0.75,2", &RADII),
        ("Radius,Number of contacts\n1.5,6\n2,8\n0.75,4", &RADII),
        ("2024-01-01,1.5\n2024-01-02,2\n2024-01-03,0.75", &RADII),
        ("12:00:01\t1.5\n12:00:02\t2\n12:00:03\t0.75", &RADII),
        ("1x1.5e-03 2\n1x2.5e-03 3", &[0.0015, 2.0, 0.0025, 3.0]),
        ("1.234,5\n2.000\n987", &[1234.5, 2000.0, 987.0]),
    ]);
    for heading in ["#", "# of spheres", "How many", "No. of balls"] {
        assert_radii(&[(&format!("Radius,{heading}\n1.5,2\n2,1"), &[1.5, 1.5, 2.0])]);
    }
}

#[test]
fn a_pivot_tables_counts_are_no_sizes() {
    let radii = [2.25, 2.25, 3.0, 4.0];
    crate::assert_radii(&[
        (
            "Row Labels\tCount of Diameter (mm)\n4.5\t2\n6\t1\n8\t1\nGrand Total\t4",
            &radii,
        ),
        (
            "Zeilenbeschriftungen;Anzahl von Durchmesser\n4,5;2\n6;1\n8;1",
            &radii,
        ),
    ]);
}

#[test]
fn numbered_rows_of_statistics_are_no_spheres() {
    crate::assert_radii(&[
        (
            " \tLabel\tFeret\n1\ta.tif\t4\n2\ta.tif\t8\n3\tMean\t6\n4\tSD\t2.8\n5\tMin\t4\n6\tMax\t8",
            &[2.0, 4.0],
        ),
        (
            "no,type,diameter,count\n1,glass,4,2\n2,steel,6,1\n3,Total,10,3",
            &[2.0, 2.0, 3.0],
        ),
        (",diameter,count\n0,4,2\n1,6,1\nAll,10,3", &[2.0, 2.0, 3.0]),
        ("no,owner,radius\n1,Ann,4\n2,Max,6", &[4.0, 6.0]),
    ]);
}

#[test]
fn the_spheres_own_size_is_preferred_to_others() {
    crate::assert_radii(&[
        ("particle radius,diameter\n2,50\n3,50", &[2.0, 3.0]),
        (r#"{"my_radii": [2, 3], "diameter": 50}"#, &[2.0, 3.0]),
        ("contact radius,diameter\n0.1,4\n0.2,6", &[2.0, 3.0]),
    ]);
}
