export {
  drawLineChart,
  type ChartAxis,
  type ChartPanel,
  type LineChart,
  type Series,
} from './figure/line-chart.js';
export { planFindingPictures, type PlannedPicture } from './findings/pictures.js';
export { createPopulationPlotter, type PopulationPlotter } from './population/plotter.js';
export type { ColourMapName } from './raster/colour.js';
export { createPlotter, type PlotOptions, type Plotter } from './run/plotter.js';
export type { Picture } from './run/view.js';
export { drawContactSheet, type ContactSheet } from './sheet/contact-sheet.js';
export type { Tile } from './sheet/tile.js';
export { createTiler, type Tiler } from './sheet/tiler.js';
