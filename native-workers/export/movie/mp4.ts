// An MP4 file with one H.264 track, written as its frames come.
import { EncodedVideoPacketSource, Mp4OutputFormat, Output, StreamTarget } from "mediabunny";
import type { AtomicFile } from "../../io/write.ts";
import { encodeSegment } from "./h264.ts";
import type { Movie } from "./movie.ts";

const FRAMES_IN_SEGMENT = 30;
/** What `toYuv` makes. */
const COLOUR_SPACE = { primaries: "bt709", transfer: "bt709", matrix: "bt709", fullRange: false } as const;

/** The container appends its frames, and at the end goes back to state their size. */
function targetOf(file: AtomicFile): StreamTarget {
  return new StreamTarget(
    new WritableStream({
      write({ data, position }) {
        const written = Math.min(data.length, file.size - position);
        if (written > 0) file.overwrite(position, data.subarray(0, written));
        file.write(data.subarray(written));
      },
    }),
  );
}

export async function writeMp4(file: AtomicFile, { count, fps, frameAt }: Movie): Promise<void> {
  const output = new Output({ format: new Mp4OutputFormat({ fastStart: false }), target: targetOf(file) });
  const track = new EncodedVideoPacketSource("avc");
  output.addVideoTrack(track);
  // Without the time of writing, the same request always gives the same bytes.
  output.setMetadataTags({ creationTime: null });
  await output.start();
  for (let first = 0; first < count; first += FRAMES_IN_SEGMENT) {
    const segment = await encodeSegment(Math.min(FRAMES_IN_SEGMENT, count - first), (i) => frameAt(first + i));
    const decoderConfig = { ...segment.configuration, colorSpace: COLOUR_SPACE };
    for (const [i, packet] of segment.packets.entries()) {
      // The encoder's own index calls every frame a key frame.
      const type = i === 0 ? "key" : "delta";
      await track.add(packet.clone({ type, timestamp: (first + i) / fps, duration: 1 / fps }), { decoderConfig });
    }
  }
  await output.finalize();
}
