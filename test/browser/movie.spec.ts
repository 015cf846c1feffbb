import { readFileSync } from "node:fs";
import { join } from "node:path";
import { encodeMovie } from "../../native-workers/export/movie/movie.ts";
import { writeWhole } from "../../native-workers/io/write.ts";
import { expect, test } from "../support/browser.ts";
import { removeScratch, scratchFolder } from "../support/files.ts";

const [width, height, count, fps] = [160, 90, 40, 8];

/** The left half tells the frame's number, and the right half is the same in all. */
const coloursOf = (frame: number) => [
  [20 + 5 * frame, 200 - 4 * frame, 60],
  [30, 60, 220],
];

test("a browser decodes an MP4 to its frames, at their times and in their colours", async ({ page }) => {
  const path = join(scratchFolder(), "movie.mp4");
  const frameAt = async (frame: number) => {
    const data = new Uint8Array(4 * width * height).fill(255);
    for (let at = 0; at < width * height; at++) data.set(coloursOf(frame)[at % width < width / 2 ? 0 : 1], 4 * at);
    return { data, width, height };
  };
  await writeWhole(path, (file) => encodeMovie(file, { width, height, count, fps, frameAt }));
  const source = `data:video/mp4;base64,${readFileSync(path, "base64")}`;
  removeScratch();

  // The encoder starts anew at frame 30.
  const frames = [0, 17, 29, 30, 39];
  const seen = await page.evaluate(
    async ({ source, times }) => {
      const video = Object.assign(document.createElement("video"), { src: source });
      const happens = (event: string) =>
        new Promise((resolve, reject) => {
          video.addEventListener(event, resolve, { once: true });
          video.onerror = () => reject(new Error(video.error?.message));
        });
      await happens("loadeddata");
      const context = new OffscreenCanvas(video.videoWidth, video.videoHeight).getContext("2d")!;
      const colours = [];
      const shownTime = () => {
        const frame = new VideoFrame(video);
        const { timestamp } = frame;
        frame.close();
        return timestamp;
      };
      let last = -1;
      for (const time of times) {
        video.currentTime = time;
        await happens("seeked");
        // On a busy machine, the picture changes a moment after the event.
        while (shownTime() === last) await new Promise((resolve) => setTimeout(resolve, 10));
        last = shownTime();
        context.drawImage(video, 0, 0);
        colours.push([40, 120].flatMap((x) => [...context.getImageData(x, 45, 1, 1).data.subarray(0, 3)]));
      }
      return { size: [video.videoWidth, video.videoHeight], duration: video.duration, colours };
    },
    { source, times: frames.map((frame) => (frame + 0.5) / fps) },
  );
  expect([seen.size, seen.duration]).toEqual([[width, height], count / fps]);
  frames.forEach((frame, i) => {
    coloursOf(frame)
      .flat()
      .forEach((value, at) => {
        // Chromium's quick conversion takes 2 for BT.709's blue factor of 2.11, which costs a deep blue 9 levels.
        const tolerance = at % 3 === 2 ? 10 : 3;
        expect(Math.abs(seen.colours[i][at] - value), `frame ${frame}: ${seen.colours[i]}`).toBeLessThanOrEqual(
          tolerance,
        );
      });
  });
});
