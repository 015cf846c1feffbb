// The part of the package that is used.
declare module "dxf" {
  interface Entity {
    type: string;
    layer?: string;
    paperSpace?: number;
    visible?: boolean;
  }
  interface Parsed {
    header: { insUnits?: number };
    entities: Entity[];
    tables: { layers: Record<string, { colorNumber?: number; flags?: number } | undefined> };
  }
  const dxf: {
    parseString(text: string): Parsed;
    toPolylines(parsed: Parsed): { polylines: { vertices: [number, number][] }[] };
  };
  export default dxf;
}
