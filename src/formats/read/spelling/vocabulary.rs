//! The words that head columns and rows, in the languages that people's spreadsheets speak.

// Each list is in lower case, without accents, and with a space between its words.
pub(super) const RADIUS: &str = "radius radii radiuses radien rayon rayons radio radios raio raios raggio raggi \
    straal stralen radie radier sade promien promienie polomer yarıçap yariçap \
    радиус радиусы радіус ακτινα רדיוס 半径 半徑 반지름 반경";
pub(super) const DIAMETER: &str = "diameter diameters diametre diametres diametro diametros diametri diametru \
    diametrar durchmesser diam dia ø φ srednica srednice prumer priemer atmero halkaisija çap \
    диаметр диаметры діаметр διαμετροσ קוטר قطر القطر 直径 直徑 粒径 粒徑 粒子径 지름 직경";
/// Words that do not say which of the two is meant.
pub(super) const SIZE: &str = "size sizes große grosse groesse taille tamano tamanho dimensione grootte \
    storlek rozmiar размер サイズ 尺寸 크기";
pub(super) const COUNT: &str = "count counts qty quantity quantities amount pcs pieces copies frequency freq \
    multiplicity anzahl menge stuck stueck stuckzahl stk haufigkeit quantite qte effectif cantidad \
    quantidade qtd quantita aantal antal ilosc liczba pocet darab adet kpl количество кількість \
    шт 数量 個数 个数 數量 개수 수량";
/// Heads counts as often as it numbers the rows.
pub(super) const NUMBER: &str = "n number num no nr nb nombre numero nummer nº №";
/// Those of them that seldom mean "how many".
pub(super) const ORDINAL: &str = "no nr nummer nº №";
pub(super) const INDEX: &str =
    "id index idx row item sample label unnamed номер 番号 编号 序号 번호";
/// Beside a word for a count, these say that it counts something else than spheres.
pub(super) const NOT_SPHERES: &str = "px pixel pixels voxel voxels contact contacts neighbours neighbors \
    coordination hz khz";
/// What follows the letter in `d_p` or `R_eq`.
pub(super) const SUBSCRIPTS: &str = "i p s k e eq eqv equiv eff part particle ball bead sphere";
pub(super) const UNIT: &str = "unit units uom einheit unite unidad unidade unita eenheid 単位 单位";
pub(super) const LENGTH: &str =
    "length lange laenge longueur longitud lunghezza comprimento lengte длина";
pub(super) const WIDTH: &str =
    "width breite largeur ancho anchura larghezza largura breedte ширина";
pub(super) const BASE: &str = "box base container const let var double float";
/// Shares of a distribution, which are not spheres.
pub(super) const SHARE: &str =
    "% percent percentage passing retained cumulative fraction share proportion anteil durchgang";
/// Numbers that are surely no sizes.
pub(super) const OTHER_MEASURE: &str = "mass weight density price cost year time date temperature \
    height circumference perimeter perim masse gewicht preis prix poids peso precio circ \
    circularity roundness solidity sphericity convexity eccentricity elongation aspect angle \
    orientation intensity intden den gray grey centroid bbox velocity speed force pressure energy \
    charge porosity";
/// The same, but only where the word stands alone.
pub(super) const OTHER_ALONE: &str = "mean median mode min max skew kurt round ar extent slice frame \
    xm ym bx by vx vy vz type";
/// Lengths across a particle, any of which might serve as its diameter.
pub(super) const EXTENT: &str = "major minor feret axis caliper chord breadth thickness";
pub(super) const AREA: &str = "area areas flache flaeche aire superficie площадь 面积 面積";
pub(super) const VOLUME: &str = "volume volumes vol volumen объем объём 体积 体積";
/// What is packed.
pub(super) const PARTICLE: &str = "sphere spheres ball balls bead beads marble marbles particle \
    particles grain grains pellet pellets pebble pebbles droplet droplets bubble bubbles shot \
    kugel kugeln partikel bille billes esfera esferas sfera sfere";
/// What it is packed in, or poured through.
pub(super) const VESSEL: &str = "jar container vessel column cylinder cyl tube pipe box tank beaker \
    bottle flask cup glass bowl vase pot can tin bucket barrel drum bed reactor silo hopper \
    carton crate mould mold die domain wall nozzle orifice outlet inlet hole behalter rohr \
    zylinder gefaß saule recipient colonne cylindre recipiente tubo columna cilindro";
/// What tells one sphere from the next, beside a number or a letter.
pub(super) const QUALITY: &str = "small medium large big tiny huge little fine coarse smallest largest \
    first second third red green blue yellow black white orange steel glass wood";
/// What a program's settings are called, beside the measures.
pub(super) const SETTING: &str = "l w h lx ly lz depth side gap seed steps iterations dt timestep \
    version tolerance friction gravity scale";
pub(super) const SUMMARY: &str = "total totals subtotal sum mean average avg median min max minimum maximum \
    σ variance varianz deviation standardabweichung ecart desviacion stddev \
    std stdev sd summe gesamt gesamtergebnis ergebnis mittelwert durchschnitt somme moyenne totale \
    totaal suma soma somma promedio summa razem итого всего сумма среднее 合計 合计 总计 平均 합계";
/// Beside a size's word, these head something else: "radius error".
pub(super) const ABOUT_A_SIZE: &str =
    "error err uncertainty tolerance tol std stdev sd sigma deviation ratio";
/// What programs print where they have no number.
const MISSING: &str = "nan na n/a <na> null none nil nothing missing undefined inf infinity ∞ \
    indeterminate error err";

/// Letters with accents, by the letter that they become.
const ACCENTS: [(char, &str); 11] = [
    ('a', "àáâãäåąă"),
    ('c', "ćč"),
    ('e', "èéêëęě"),
    ('i', "ìíîï"),
    ('n', "ñń"),
    ('o', "òóôõöő"),
    ('s', "śš"),
    ('u', "ùúûüů"),
    ('α', "ά"),
    ('ι', "ί"),
    ('σ', "ς"),
];
/// A heading says what it heads within this many characters.
pub(super) const LONGEST_HEADING: usize = 200;

/// Whether a cell holds a program's or a spreadsheet's sign for "no number".
pub fn is_missing(cell: &str) -> bool {
    let cell = cell.trim_matches(['"', '\'', '-', '+', ',', ';', ' ']);
    is_error_cell(cell) || (cell.len() < LONGEST_HEADING && contains(MISSING, &cell.to_lowercase()))
}

/// `#N/A`, `#DIV/0!`, `#WERT!`, `Err:502`, or the `####` of a narrow column.
pub fn is_error_cell(cell: &str) -> bool {
    let Some(name) = cell.strip_prefix('#') else {
        return cell.starts_with("Err:");
    };
    let is_shouted = !name.contains(|c: char| c.is_lowercase() || c.is_whitespace());
    (is_shouted && name.len() > 2 && name.ends_with(['!', '?']))
        || contains("N/A N/D NV N/B N/V Н/Д SAKNAS PUUTTUU GETTING_DATA", name)
        || (name.len() > 1 && name.bytes().all(|byte| byte == b'#'))
}

/// Whether a list of words has this one.
pub fn contains(list: &str, word: &str) -> bool {
    // Chinese and Japanese have no spaces, and German joins its nouns: "Kugeldurchmesser".
    const COMPOUND_ENDS: [&str; 5] = ["radius", "radien", "durchmesser", "diameter", "große"];
    let is_ideograph = |character| character >= '\u{3000}';
    let ending = COMPOUND_ENDS.into_iter().find(|end| word.ends_with(end));
    // Most words are in no list, which one search shows far sooner than a look at each entry.
    (ending.is_some() || word.contains(is_ideograph) || list.contains(word))
        && list.split_ascii_whitespace().any(|entry| {
            let is_ideographic = entry.starts_with(is_ideograph) && entry.len() > 3;
            entry == word || Some(entry) == ending || (is_ideographic && word.contains(entry))
        })
}

/// A heading's words in the form of the lists. `particleRadius_2` has two.
pub fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for character in heading.chars().take(LONGEST_HEADING) {
        match character {
            '\u{300}'..='\u{36f}' => continue,
            '%' | '№' => spaced.extend([' ', character, ' ']),
            letter if letter.is_alphabetic() => {
                if letter.is_uppercase() && previous.is_ascii_lowercase() {
                    spaced.push(' ');
                }
                spaced.extend(letter.to_lowercase().map(without_accent));
            }
            _ => spaced.push(' '),
        }
        previous = character;
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

fn without_accent(letter: char) -> char {
    let accented = ACCENTS.iter().find(|(_, forms)| forms.contains(letter));
    accented.map_or(letter, |(plain, _)| *plain)
}
