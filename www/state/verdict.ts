// What may be said of a height beside a published record.

const MATCHED_WITHIN = 1e-6;
/** Less than this below a record is the same packing, better polished. */
const BEATEN_FROM = 5e-4;

export function judgeRecord(record: number, height: number): "above" | "matched" | "beaten" {
  if (height > record * (1 + MATCHED_WITHIN)) return "above";
  return height <= record * (1 - BEATEN_FROM) ? "beaten" : "matched";
}
