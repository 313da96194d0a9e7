// Small workbooks that unpack to something large.
import { crc32, deflateRawSync } from "node:zlib";

const DEFLATED = 8;
const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** Numbers in little-endian order, each as `[bytes, value]`. */
function fields(...numbers) {
  const field = ([bytes, value]) => {
    const buffer = Buffer.alloc(bytes);
    buffer.writeUIntLE(value, 0, bytes);
    return buffer;
  };
  return Buffer.concat(numbers.map(field));
}

/** A ZIP archive of texts, by their names. */
export function zipped(parts) {
  const [files, directory] = [[], []];
  for (const [name, text] of Object.entries(parts)) {
    const packed = deflateRawSync(text);
    const sizes = fields([4, crc32(text)], [4, packed.length], [4, text.length], [4, name.length]);
    const about = Buffer.concat([fields([2, 20], [2, 0], [2, DEFLATED], [2, 0], [2, 33]), sizes]);
    const place = fields([6, 0], [4, 0], [4, Buffer.concat(files).length]);
    directory.push(fields([4, 0x02014b50], [2, 20]), about, place, Buffer.from(name));
    files.push(fields([4, 0x04034b50]), about, Buffer.from(name), packed);
  }
  const [body, index, count] = [
    Buffer.concat(files),
    Buffer.concat(directory),
    Object.keys(parts).length,
  ];
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, index.length],
    [4, body.length],
    [2, 0],
  );
  return Buffer.concat([body, index, end]);
}

export function xlsx(rows, sheets = 1) {
  const link = (kind, target) =>
    `<Relationships><Relationship Id="a" Target="${target}" Type="${RELATIONSHIPS}/${kind}"/></Relationships>`;
  const names = Array.from({ length: sheets }, (_, name) => `<sheet name="${name}" r:id="a"/>`);
  return zipped({
    "_rels/.rels": link("officeDocument", "xl/workbook.xml"),
    "xl/workbook.xml": `<workbook><sheets>${names.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": link("worksheet", "worksheets/a.xml"),
    "xl/worksheets/a.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  });
}

/** Rows with one number each, in a sheet's last column. */
export function farCells(count) {
  const row = (_, index) => `<row><c r="XFD${index + 1}"><v>1</v></c></row>`;
  return Array.from({ length: count }, row).join("");
}

/** One cell of text, repeated down and across. */
export function ods(rows, columns, text) {
  const repeats = `table:number-columns-repeated="${columns}"`;
  const cell = `<table:table-cell ${repeats} office:value-type="string">${text}</table:table-cell>`;
  const row = `<table:table-row table:number-rows-repeated="${rows}">${cell}</table:table-row>`;
  return zipped({ "content.xml": `<table:table table:name="A">${row}</table:table>` });
}
