// The XML trajectories of JuPedSim up to 0.8: frames that list their agents.
import { readText } from "../../../io/text.ts";
import { faultIn, frameRateOf, METRES_IN, type ReadSettings, TrackCollector, type Tracks } from "../tracks.ts";

const attribute = (name: string): RegExp => new RegExp(String.raw`\s${name}\s*=\s*["']\s*([^"']+?)\s*["']`, "i");
const [ID, X, Y, Z] = ["id", "x", "y", "z"].map(attribute);

export function readJupedsimXml(file: string, settings: ReadSettings): Tracks {
  const text = readText(file).replace(/<!--[^]*?-->/g, "");
  if (!/<trajectories[\s>]/i.test(text)) throw faultIn(file, "is XML, but holds no JuPedSim trajectories.");
  const rate = frameRateOf(file, Number(/<frameRate>([^<]*)/i.exec(text)?.[1]), settings);
  const scale = METRES_IN[settings.unit ?? "m"];
  const collector = new TrackCollector(file);
  let time = NaN;
  for (const [, tag, attributes] of text.matchAll(/<(frame|agent)(\s[^<>]*)>/gi)) {
    const number = (pattern: RegExp): number => Number(pattern.exec(attributes)?.[1]);
    if (tag.toLowerCase() === "frame") {
      time = number(ID) / rate;
      collector.addFrame(time);
      continue;
    }
    const id = ID.exec(attributes)?.[1];
    if (id === undefined) throw faultIn(file, `has an agent without an ID at ${time} s.`);
    collector.add(id, time, scale * number(X), scale * number(Y), scale * number(Z));
  }
  return collector.finish("jupedsim-xml", { isCutOff: !/<\/trajectories\s*>/i.test(text) });
}
