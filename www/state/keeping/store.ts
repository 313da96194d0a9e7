// Saved work, in IndexedDB. No call fails: storage that is full or forbidden gives one notice.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { dismiss, notify } from "../notices";
import { fromRecord, isSound, toRecord, upToDate, type Work, type WorkRecord } from "./record";

/** How many pieces of work are kept. The oldest make room. */
export const MOST_KEPT = 20;

const NAME = "spherebox";
/** An earlier version would pass over the fields that it lacks. It cannot open this store, and says so. */
const VERSION = 3;
const NOTICE = "storage";

const FORBIDDEN = "This browser does not let the page save anything.";
const CAUSES: Record<string, string> = {
  QuotaExceededError: "The browser's storage is full.",
  VersionError: "The saved work belongs to a newer version of Spherebox.",
};

interface Schema extends DBSchema {
  works: { key: string; value: WorkRecord; indexes: { savedAt: number } };
}
type Database = IDBPDatabase<Schema>;

let connection: Promise<Database> | undefined;
let hasWarned = false;

function connect(): Promise<Database> {
  const forget = () => {
    connection = undefined;
  };
  connection ??= openDB<Schema>(NAME, VERSION, {
    upgrade(database, oldVersion) {
      // Older records stay as they are, and are brought up to date as they are read.
      if (oldVersion > 0) return;
      database.createObjectStore("works", { keyPath: "id" }).createIndex("savedAt", "savedAt");
    },
    // A newer version in another tab cannot start until this one lets go.
    blocking() {
      void connection?.then((database) => database.close());
      forget();
    },
    terminated: forget,
  }).catch((error: unknown) => {
    // The cause may pass, as a full disk does, so the next call tries again.
    forget();
    throw error;
  });
  return connection;
}

async function attempt<Value>(
  action: (database: Database) => Promise<Value>,
): Promise<Value | undefined> {
  try {
    return await action(await connect());
  } catch (error) {
    if (!hasWarned) {
      const cause = CAUSES[error instanceof Error ? error.name : ""] ?? FORBIDDEN;
      const text = `${cause} Everything still works, but download what you want to keep.`;
      notify({ key: NOTICE, kind: "warning", text });
    }
    hasWarned = true;
    return undefined;
  }
}

/** Opens the store ahead of the first save, which a closing tab could not otherwise wait for. */
export async function prepare(): Promise<void> {
  await attempt(async () => undefined);
}

export async function save(work: Work): Promise<void> {
  await attempt(async (database) => {
    const transaction = database.transaction("works", "readwrite");
    const written = transaction.store.put(toRecord(work));
    // Committed without waiting for an answer, which a closing tab would never hear.
    transaction.commit();
    await Promise.all([written, transaction.done]).catch((error: unknown) => {
      // The requests of an aborted transaction say only that; it holds the cause itself.
      throw transaction.error ?? error;
    });
    hasWarned = false;
    dismiss(NOTICE);

    const oldestFirst = await database.getAllKeysFromIndex("works", "savedAt");
    const surplus = oldestFirst.filter((id) => id !== work.id).slice(0, 1 - MOST_KEPT);
    await Promise.all(surplus.map((id) => database.delete("works", id)));
  });
}

export async function isMissing(id: string): Promise<boolean> {
  return (await attempt((database) => database.count("works", id))) === 0;
}

export function load(id: string): Promise<Work | undefined> {
  return attempt(async (database) => {
    const record = await database.get("works", id);
    return isSound(record) ? fromRecord(record) : undefined;
  });
}

export function loadNewest(): Promise<Work | undefined> {
  return attempt(async (database) => {
    const byAge = database.transaction("works").store.index("savedAt");
    for await (const { value } of byAge.iterate(null, "prev")) {
      if (isSound(value)) return fromRecord(value);
    }
    return undefined;
  });
}

/** Newest first. */
export async function list(): Promise<WorkRecord[]> {
  const records = await attempt((database) => database.getAllFromIndex("works", "savedAt"));
  const sound = (records ?? []).filter(isSound).reverse();
  return sound.map((record) => ({ ...record, document: upToDate(record.document) }));
}

export async function clear(): Promise<void> {
  await attempt((database) => database.clear("works"));
}
