// A study's tables in the user's units. What is in them already stays as it is.
import { changesValues, conversionFor, convert, type UnitChoice } from "../../../preload/contract/display.ts";
import type { CsvColumn } from "../../../preload/contract/figures.ts";

export function columnsIn(columns: readonly CsvColumn[], units: UnitChoice): CsvColumn[] {
  return columns.map((column) => {
    const conversion = conversionFor({ name: column.name, unit: column.unit ?? "" }, units);
    if (!changesValues(conversion)) return column;
    const values = Array.from(column.values, (cell) => (typeof cell === "number" ? convert(cell, conversion) : cell));
    return { ...column, unit: conversion.unit, values };
  });
}
