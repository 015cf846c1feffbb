// States that a healthy server reaches only by chance. The real server answers, and its messages are altered on the way.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import type { HostEvent, Job } from "../../preload/contract/host.ts";
import type { Reply } from "../../preload/contract/messages.ts";
import { decodeMessage, encodeMessage } from "../../preload/contract/wire.ts";
import { expect, test } from "../support/browser.ts";
import { ROOM } from "../support/devices.ts";
import { expectAccessible, expectDrawn, openDataset, panel, searchField, settled, timeField } from "../support/page.ts";

interface Asked {
  id: number;
  method: string;
  input: unknown;
}

async function intercept(page: Page) {
  const decode = (message: string | Buffer) => decodeMessage(new Uint8Array(message as Buffer).buffer);
  const line = {
    asked: [] as Asked[],
    /** Decides what becomes of a reply; by default it is passed on. */
    onReply: (reply: Reply, _asked?: Asked): unknown => line.send(reply),
    send: (_reply: Reply) => {},
    emit: (event: HostEvent) => line.send({ event }),
  };
  await page.routeWebSocket(/socket/, (socket) => {
    const server = socket.connectToServer();
    line.send = (reply) => socket.send(Buffer.from(encodeMessage(reply)));
    socket.onMessage((message) => {
      const request = decode(message) as Asked;
      if (request.method) line.asked.push(request);
      server.send(message);
    });
    server.onMessage((message) => {
      const reply = decode(message) as Reply;
      line.onReply(reply, "id" in reply ? line.asked.find(({ id }) => id === reply.id) : undefined);
    });
  });
  return line;
}

test("playing waits for a slow view, and a view that crashes costs only its panel", async ({ page, start, faults }) => {
  const line = await intercept(page);
  const { home } = await start(ROOM);
  await openDataset(page, "two_mesh_room", "Tmax");
  const held: Reply[] = [];
  line.onReply = (reply, asked) => (asked?.method === "tables.readings" ? held.push(reply) : line.send(reply));
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await expect.poll(() => held.length).toBeGreaterThan(0);
  await page.evaluate(async () => {
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
  });
  await expect(timeField(page)).toHaveValue("0");
  await expect(panel(page).locator("[data-frame-time]")).toHaveText("t = 24 s");
  line.onReply = (reply) => line.send(reply);
  held.forEach(line.send);
  await expect.poll(async () => Number(await timeField(page).inputValue())).toBeGreaterThan(1);
  await page.getByRole("button", { name: "Pause" }).click();

  const spoilt = (asked?: Asked) => asked?.method === "tables.curves" && JSON.stringify(asked).includes("device.layer");
  line.onReply = (reply, asked) => line.send(spoilt(asked) ? { ...reply, output: { curves: [null] } } : reply);
  await openDataset(page, "two_mesh_room", "layer", { beside: true });
  await expect(panel(page, 1)).toContainText("This view stopped working");
  await expect.poll(() => faults.join()).toContain("TypeError");
  await expect.poll(() => readFileSync(join(home, "logs", "plumescope.log"), "utf8")).toContain("page: TypeError");
  line.onReply = (reply) => line.send(reply);
  await expectDrawn(panel(page, 0));
  await panel(page, 1).getByRole("button", { name: "Reset its settings" }).click();
  await expectDrawn(panel(page, 1));
  expect(faults.splice(0).filter((fault) => !fault.includes("TypeError"))).toEqual([]);
});

test("jobs show their progress, cause and remedy; the tree takes 10,000 entries", async ({ page, start }) => {
  const line = await intercept(page);
  const runs: Extract<HostEvent, { type: "runs-changed" }>[] = [];
  line.onReply = (reply) => {
    if ("event" in reply && reply.event.type === "runs-changed") runs.push(reply.event);
    line.send(reply);
  };
  await start(ROOM);
  await settled(page);

  const job: Job = {
    id: 7,
    title: "Solving hall",
    state: "running",
    progress: { done: 30, total: 120, label: "Reading photos" },
    secondsLeft: 180,
    failure: null,
    resumable: false,
  };
  line.emit({ type: "job", job });
  await page.getByRole("button", { name: "Jobs" }).click();
  const jobs = page.getByRole("dialog", { name: "Jobs" });
  await expect(jobs).toContainText("Reading photos · 25 % · 3 min left");
  await jobs.getByRole("button", { name: "Cancel" }).click();
  const failure = { kind: "input", message: "Cannot write hall.csv: the disk is full." } as const;
  line.emit({ type: "job", job: { ...job, state: "failed", failure, resumable: true } });
  await expect(jobs.getByRole("alert")).toHaveText(`${failure.message} Put this right, then resume the job.`);
  await expectAccessible(page);
  await jobs.getByRole("button", { name: "Resume" }).click();
  await jobs.getByRole("button", { name: "Dismiss" }).click();
  await expect(jobs).toContainText("No jobs");
  const sent = line.asked
    .filter(({ method }) => /^jobs\.(?!list)/.test(method))
    .map(({ method, input }) => [method, input]);
  expect(sent).toEqual(["cancel", "resume", "dismiss"].map((verb) => [`jobs.${verb}`, { id: 7 }]));

  const scanned = runs.findLast(({ changed }) => changed.length > 0)!;
  const [run] = scanned.changed;
  const datasets = Array.from({ length: 10_000 }, (_, i) => ({
    ...run.datasets[0],
    id: `d${i}`,
    title: `Probe ${i}`,
    group: [],
  }));
  line.emit({ ...scanned, changed: [{ ...run, datasets }] });
  await searchField(page).fill("probe");
  await expect(page.getByText("10,000 results")).toBeVisible();
  expect(await page.getByRole("treeitem").count()).toBeLessThan(60);
  await page.getByRole("tree").press("End");
  await expect(page.getByRole("treeitem", { name: "Probe 9999" })).toBeInViewport();
});
