// In the test videos frame n is grey at level 40 + 4n, with a red top left quarter, at 12 frames a second.

import assert from "node:assert/strict";
import { test } from "node:test";
import { click, drop, dropVideo, fixture, outcome, quiet, readArray, release, save } from "./files.mjs";
import { open, report } from "./harness.mjs";

/** Saves the clip, and finds which of the video's frames it holds. */
async function savedFrames(page, [frames, height, width]) {
  const clip = await readArray((await save(page, ".npy"))[0]);
  assert.deepEqual(clip.shape, [frames, height, width, 3]);
  const numbers = Array.from({ length: frames }, (_, n) => Math.round((clip.at(n, height - 3, width / 2, 1) - 40) / 4));
  return { clip, numbers };
}

async function expectFrames(page, expected, size) {
  const { clip, numbers } = await savedFrames(page, [expected.length, ...size]);
  assert.deepEqual(numbers, expected);
  return (y, x) => clip.at(0, y, x, 0) > 200 && clip.at(0, y, x, 1) < 50;
}

test("videos", async (t) => {
  const page = await open(t, quiet, { args: ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"] });

  await t.test("an MP4, with a start, a length and a dragged crop", async () => {
    const file = fixture("video/ramp.mp4");
    await drop(page, file);
    const { x, y, width, height } = await page.locator(".files-crop").boundingBox();
    await page.mouse.move(x + width / 4, y + height / 4);
    await page.mouse.down();
    await page.mouse.move(x + width + 10, y + height + 10, { steps: 2 });
    await page.mouse.up();
    for (const [label, value] of Object.entries({ Start: "1", Length: "1", Frames: "4" })) {
      await page.getByRole("dialog").getByLabel(label).fill(value);
    }
    await click(page, "Use this part");
    assert.match(await outcome(page, file), /4 frames of 48×36 pixels, from 1 s to 2 s/);
    const isRed = await expectFrames(page, [13, 16, 19, 22], [36, 48]);
    assert.deepEqual([isRed(9, 13), isRed(9, 19), isRed(15, 13)], [true, false, false]);
  });

  await t.test("a portrait clip stands upright", async () => {
    await dropVideo(page, fixture("video/portrait.mp4"), { Length: 0.5, Frames: 2 });
    const isRed = await expectFrames(page, [1, 4], [64, 48]);
    assert.deepEqual([isRed(5, 42), isRed(5, 5)], [true, false]);
  });

  await t.test("a WebM with no duration", async () => {
    await dropVideo(page, fixture("video/no-duration.webm"), { Start: 3, Length: 0.75, Frames: 3 });
    await expectFrames(page, [37, 40, 43], [48, 64]);
  });

  await t.test("a clip shorter than the frames asked for repeats none", async () => {
    assert.match(await dropVideo(page, fixture("video/short.mp4")), /only 5 of the 16 frames/);
    await expectFrames(page, [0, 1, 2, 3, 4], [48, 64]);
  });

  await t.test("a codec that the browser lacks gets the cure, in place of the last file's note", async () => {
    const { shape } = await report(page);
    await release(page, fixture("video/mpeg2.mov"));
    assert.match(await outcome(page, "mpeg2.mov"), /cannot decode.*ffmpeg -i/);
    assert.equal(await page.locator("#notes p").count(), 1);
    assert.deepEqual((await report(page)).shape, shape);
  });

  await t.test("the webcam, which is off again afterwards", async () => {
    await click(page, "Open");
    await click(page, "Use the webcam");
    await click(page, "Record 3 seconds");
    const camera = await page.locator(".files-camera").evaluateHandle((video) => video.srcObject);
    await page.getByRole("dialog").getByLabel("Frames").fill("3");
    await page.getByRole("dialog").getByLabel("Right").fill("90");
    await click(page, "Use this part");
    assert.match(await outcome(page, "webcam"), /3 frames of 64×480 pixels, scaled down to 51×384/);
    assert.equal(await camera.evaluate((stream) => stream.active), false);
  });

  await t.test("a WebM in which seeks stick after a second, as in Firefox, is played instead", async () => {
    await page.evaluate(() => {
      const real = Object.getOwnPropertyDescriptor(HTMLMediaElement.prototype, "currentTime");
      Object.defineProperty(HTMLVideoElement.prototype, "currentTime", {
        ...real,
        set(seconds) {
          if (seconds > 1 && seconds < 10) queueMicrotask(() => this.dispatchEvent(new Event("seeked")));
          else real.set.call(this, seconds);
        },
      });
    });
    await dropVideo(page, fixture("video/no-duration.webm"), { Length: 3, Frames: 3 });
    await page.evaluate(() => delete HTMLVideoElement.prototype.currentTime);
    const { numbers } = await savedFrames(page, [3, 48, 64]);
    assert(numbers[0] === 6 && numbers[1] > 12 && numbers[2] > numbers[1], `frames ${numbers}`);
  });

  await t.test("time stamps that only echo the seek, as Firefox's do, repeat no frame", async () => {
    await page.evaluate(() => {
      const real = HTMLVideoElement.prototype.requestVideoFrameCallback;
      HTMLVideoElement.prototype.requestVideoFrameCallback = function (callback) {
        return real.call(this, (now) => callback(now, { mediaTime: this.currentTime }));
      };
    });
    await dropVideo(page, fixture("video/short.mp4"), { Frames: 8 });
    await expectFrames(page, [0, 1, 2, 3, 4], [48, 64]);
  });

  await t.test("seeks that report before the frame is there", async () => {
    await page.evaluate(() => {
      const real = Object.getOwnPropertyDescriptor(HTMLMediaElement.prototype, "currentTime");
      Object.defineProperty(HTMLMediaElement.prototype, "currentTime", {
        ...real,
        set(seconds) {
          queueMicrotask(() => this.dispatchEvent(new Event("seeked")));
          setTimeout(() => real.set.call(this, seconds), 60);
        },
      });
    });
    await dropVideo(page, fixture("video/ramp.mp4"), { Start: 2, Length: 1, Frames: 4 });
    await expectFrames(page, [25, 28, 31, 34], [48, 64]);
  });
});
