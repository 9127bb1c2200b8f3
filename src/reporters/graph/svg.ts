import { instance } from "@viz-js/viz";

/** Lays a DOT graph out with Graphviz, compiled to WebAssembly. It is large, so this file is a bundle of its own. */
export async function toSvg(dot: string): Promise<string> {
  const svg = (await instance()).renderString(dot, { format: "svg" });
  // Graphviz measures text only for a single font, and a viewer that lacks it would take one with serifs.
  return svg.replace(/( font-family="[^",]*)"/g, '$1,DejaVu Sans,sans-serif"');
}
