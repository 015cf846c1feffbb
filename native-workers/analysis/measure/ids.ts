// The ID of a measured dataset says how it is made: "layer.height@at=1,2,0.5". Free of Node.

export interface MeasuredId {
  study: string;
  part: string;
  settings: Record<string, string>;
}

const escaped = (text: string): string => text.replaceAll("%", "%25").replaceAll(";", "%3B");
const unescaped = (text: string): string => text.replaceAll("%3B", ";").replaceAll("%25", "%");

export function measuredId(study: string, part: string, settings: object): string {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const words = given.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, value]) => `${key}=${escaped(String(value))}`);
  return `${study}.${part}@${words.join(";")}`;
}

export function parseMeasuredId(id: string): MeasuredId | null {
  const match = /^(layer|flow|member|formula)\.([a-z\d-]+)@(.*)$/s.exec(id);
  if (!match) return null;
  const entries = match[3]
    .split(";")
    .filter(Boolean)
    .map((word) => {
      const [key, ...value] = word.split("=");
      return [key, unescaped(value.join("="))];
    });
  return { study: match[1], part: match[2], settings: Object.fromEntries(entries) };
}
