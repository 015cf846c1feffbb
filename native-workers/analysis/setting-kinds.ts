// Pieces that the studies' schemas share. Free of Node.
import { z } from "zod";

export const name = z.string().min(1).max(4096);
export const positive = z.number().positive();
export const point = z.tuple([z.number(), z.number(), z.number()]);
