import type { LineChart } from '@nagumo/plot';

/** A PNG as the command draws it. The font is large, so it is fetched only now. */
export async function drawFigure(chart: LineChart): Promise<Uint8Array> {
  const { drawLineChart } = await import('@nagumo/plot');
  return drawLineChart(chart);
}
