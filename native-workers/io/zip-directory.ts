// The list of files at the end of a zip, after PKWARE's APPNOTE. No size in it is believed unchecked.
import { closeSync, constants, openSync, readSync } from "node:fs";
import { InputError, onFile } from "./errors.ts";

export const MOST_ZIP_ENTRIES = 100_000;
export const MOST_UNPACKED_BYTES = 20 * 2 ** 30;
const MOST_DIRECTORY_BYTES = 2 ** 26;
const END_BYTES = 22;
const ENTRY_BYTES = 46;
const LOCATOR_BYTES = 20;
/** Stands for a number that is given in 64 bits elsewhere. */
const WIDE = 0xffffffff;
/** The upper half of the code page in which Windows writes names in western Europe. Its letters agree with 437's. */
const CODE_PAGE_850 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0";

export interface ZipEntry {
  /** As the zip spells it. */
  name: string;
  /** Its place in the list. */
  number: number;
  method: number;
  isEncrypted: boolean;
  isLink: boolean;
  checksum: number;
  packedSize: number;
  size: number;
  /** Where its header starts. */
  offset: number;
  modified: number;
}

export type ReadAt = (position: number, length: number) => Buffer;

export const damagedZip = (path: string): InputError =>
  new InputError(`${path} is cut off or damaged, or is not a zip file.`, { file: path });

/** Lends positioned reads of a zip of a known size. */
export function withZip<T>(path: string, size: number, use: (read: ReadAt) => T): T {
  const descriptor = onFile("read", path, () => openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)));
  try {
    return use((position, length) => {
      if (position < 0 || position + length > size) throw damagedZip(path);
      const bytes = Buffer.alloc(length);
      for (let done = 0; done < length;) {
        const count = onFile("read", path, () => readSync(descriptor, bytes, done, length - done, position + done));
        if (count === 0) throw damagedZip(path);
        done += count;
      }
      return bytes;
    });
  } finally {
    closeSync(descriptor);
  }
}

const wide = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

const tooLarge = (path: string, cause: string): InputError =>
  new InputError(`${path} ${cause}. Unpack it yourself, and open the folder.`, { file: path });

function locateDirectory(path: string, size: number, read: ReadAt): { count: number; length: number; start: number } {
  // A comment may follow the end record.
  const tailStart = Math.max(0, size - END_BYTES - 0xffff - LOCATOR_BYTES);
  const tail = read(tailStart, size - tailStart);
  const end = size < END_BYTES ? -1 : tail.lastIndexOf("PK\x05\x06", tail.length - END_BYTES, "latin1");
  if (end < 0) throw damagedZip(path);
  if (![0, 0xffff].includes(tail.readUInt16LE(end + 4))) throw tooLarge(path, "is one part of a split zip");
  if (end < LOCATOR_BYTES || tail.readUInt32LE(end - LOCATOR_BYTES) !== 0x07064b50)
    return {
      count: tail.readUInt16LE(end + 10),
      length: tail.readUInt32LE(end + 12),
      start: tail.readUInt32LE(end + 16),
    };
  const record = read(wide(tail, end - 12), 56);
  if (record.readUInt32LE(0) !== 0x06064b50) throw damagedZip(path);
  return { count: wide(record, 32), length: wide(record, 40), start: wide(record, 48) };
}

function extraFields(bytes: Buffer): Map<number, Buffer> {
  const fields = new Map<number, Buffer>();
  for (let at = 0; at + 4 <= bytes.length; at += 4 + bytes.readUInt16LE(at + 2))
    fields.set(bytes.readUInt16LE(at), bytes.subarray(at + 4, at + 4 + bytes.readUInt16LE(at + 2)));
  return fields;
}

/** macOS writes UTF-8 without saying so, so the bytes decide. */
function decodeName(bytes: Buffer): string {
  const text = bytes.toString();
  if (!text.includes("\ufffd")) return text;
  return Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : CODE_PAGE_850[byte - 128])).join("");
}

const dosTime = (date: number, time: number): number =>
  new Date(
    1980 + (date >> 9),
    ((date >> 5) & 15) - 1,
    date & 31,
    time >> 11,
    (time >> 5) & 63,
    2 * (time & 31),
  ).getTime();

function parseEntries(path: string, directory: Buffer): ZipEntry[] {
  const entries: ZipEntry[] = [];
  // The count of an old zip wraps round at 65,536, so the list is read to its end.
  for (let at = 0; at < directory.length && entries.length <= MOST_ZIP_ENTRIES;) {
    const head = directory.subarray(at, at + ENTRY_BYTES);
    if (head.length < ENTRY_BYTES || head.readUInt32LE(0) !== 0x02014b50) throw damagedZip(path);
    const nameEnd = at + ENTRY_BYTES + head.readUInt16LE(28);
    const extraEnd = nameEnd + head.readUInt16LE(30);
    const extras = extraFields(directory.subarray(nameEnd, extraEnd));
    let wideAt = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      if (head.readUInt32LE(field) !== WIDE) return head.readUInt32LE(field);
      const numbers = extras.get(1);
      if (!numbers || numbers.length < (wideAt += 8)) throw damagedZip(path);
      return wide(numbers, wideAt - 8);
    });
    const unicodeName = extras.get(0x7075)?.subarray(5);
    entries.push({
      name: decodeName(unicodeName?.length ? unicodeName : directory.subarray(at + ENTRY_BYTES, nameEnd)),
      number: entries.length,
      method: head.readUInt16LE(10),
      isEncrypted: (head.readUInt16LE(8) & 1) === 1,
      isLink: (head.readUInt16LE(40) & 0xf000) === 0xa000,
      checksum: head.readUInt32LE(16),
      modified: dosTime(head.readUInt16LE(14), head.readUInt16LE(12)),
      ...{ size, packedSize, offset },
    });
    at = extraEnd + head.readUInt16LE(32);
  }
  return entries;
}

export function readZipDirectory(path: string, size: number): ZipEntry[] {
  const tooMany = (): InputError =>
    tooLarge(path, `has more entries than the ${MOST_ZIP_ENTRIES.toLocaleString("en")} that a zip may have`);
  const entries = withZip(path, size, (read) => {
    const { count, length, start } = locateDirectory(path, size, read);
    if (start + length > size) throw damagedZip(path);
    if (count > MOST_ZIP_ENTRIES || length > MOST_DIRECTORY_BYTES) throw tooMany();
    return parseEntries(path, read(start, length));
  });
  if (entries.length > MOST_ZIP_ENTRIES) throw tooMany();
  const total = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (total > MOST_UNPACKED_BYTES) {
    const gigabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 30);
    throw tooLarge(path, `unpacks to ${gigabytes(total)} GB, and the limit is ${gigabytes(MOST_UNPACKED_BYTES)} GB`);
  }
  return entries;
}
