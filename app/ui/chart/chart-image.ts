const PNG_SCALE = 2;

/** The chart as it looks now, with the page's colours written into it. */
export function chartSvg(svg: SVGSVGElement): Blob {
  const { color, backgroundColor } = getComputedStyle(svg);
  const copy = svg.cloneNode(true) as SVGSVGElement;
  Object.assign(copy.style, { color, backgroundColor });
  copy.style.setProperty("--plot-background", backgroundColor);
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}

export async function chartPng(svg: SVGSVGElement): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(chartSvg(svg));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: "image/png" });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
