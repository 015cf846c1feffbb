// H.264 from a WebAssembly encoder. It keeps its output in memory, so it gets one short run of frames at a time.
import type { H264MP4Encoder } from "h264-mp4-encoder";
import { BufferSource, type EncodedPacket, EncodedPacketSink, Input, MP4 } from "mediabunny";
import type { Pixels } from "../figure/png.ts";

/** Sharp enough for small text. */
const QUANTISER = 18;
/** From 0 to 10, the fastest. */
const SPEED = 5;

/** Frames that can be decoded without any other. The first is a key frame. */
export interface Segment {
  configuration: VideoDecoderConfig;
  packets: EncodedPacket[];
}

async function newEncoder(): Promise<H264MP4Encoder> {
  const events = ["uncaughtException", "unhandledRejection"];
  const emitter: NodeJS.EventEmitter = process;
  const ours = new Set(events.flatMap((event) => emitter.listeners(event)));
  const encoder = await (await import("h264-mp4-encoder")).default.createH264MP4Encoder();
  // Loading it takes over the fault handling of the whole process.
  for (const event of events) {
    for (const listener of emitter.listeners(event))
      if (!ours.has(listener)) emitter.off(event, listener as () => void);
  }
  return encoder;
}

/** BT.709 in the video range, with one colour sample for four pixels. Width and height are even. */
export function toYuv({ data, width, height }: Pixels): Uint8Array {
  const area = width * height;
  const yuv = new Uint8Array(1.5 * area);
  const luma = (at: number): number => 0.2126 * data[at] + 0.7152 * data[at + 1] + 0.0722 * data[at + 2];
  for (let i = 0; i < area; i++) yuv[i] = 16.5 + (219 / 255) * luma(4 * i);
  const mean = (at: number): number => (data[at] + data[at + 4] + data[at + 4 * width] + data[at + 4 * width + 4]) / 4;
  for (let row = 0, to = area; row < height; row += 2) {
    for (let at = 4 * row * width; at < 4 * (row + 1) * width; at += 8, to++) {
      const [red, blue] = [mean(at), mean(at + 2)];
      const light = 0.2126 * red + 0.7152 * mean(at + 1) + 0.0722 * blue;
      yuv[to] = 128.5 + ((224 / 255) * (blue - light)) / 1.8556;
      yuv[to + area / 4] = 128.5 + ((224 / 255) * (red - light)) / 1.5748;
    }
  }
  return yuv;
}

/** The encoder hands over a whole MP4 file of its own. */
async function segmentOf(mp4: Uint8Array): Promise<Segment> {
  const track = await new Input({ source: new BufferSource(mp4), formats: [MP4] }).getPrimaryVideoTrack();
  const configuration = await track?.getDecoderConfig();
  if (!track || !configuration) throw new Error("The H.264 encoder wrote no video.");
  const packets: EncodedPacket[] = [];
  for await (const packet of new EncodedPacketSink(track).packets()) packets.push(packet);
  return { configuration, packets };
}

/** Encodes `count` frames of one size, asking for each in turn. */
export async function encodeSegment(count: number, frameAt: (i: number) => Promise<Pixels>): Promise<Segment> {
  const encoder = await newEncoder();
  // All encoders of a thread share one file system.
  const name = `${crypto.randomUUID()}.mp4`;
  let isOpen = false;
  try {
    for (let i = 0; i < count; i++) {
      const pixels = await frameAt(i);
      if (i === 0) {
        const { width, height } = pixels;
        const quality = { quantizationParameter: QUANTISER, speed: SPEED, groupOfPictures: count + 1 };
        Object.assign(encoder, { outputFilename: name, width, height, ...quality });
        encoder.initialize();
        isOpen = true;
      }
      encoder.addFrameYuv(toYuv(pixels));
    }
    isOpen = false;
    encoder.finalize();
    const mp4 = Buffer.from(encoder.FS.readFile(name));
    encoder.FS.unlink(name);
    return await segmentOf(mp4);
  } finally {
    // Deleting an open encoder aborts, and that fault would hide a cancellation or the true cause.
    if (isOpen) {
      encoder.finalize();
      encoder.FS.unlink(name);
    }
    encoder.delete();
  }
}
