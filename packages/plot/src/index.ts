export { drawLineChart } from './figure/line-chart.js';
export type { ChartAxis, ChartPanel, LineChart, Series } from './figure/line-chart.js';
export { planFindingPictures, type PlannedPicture } from './findings/pictures.js';
export { fitPanels } from './fit-panels.js';
export type { ColourMapName } from './raster/colour.js';
export { createPlotter, type PlotOptions, type Plotter } from './run/plotter.js';
export type { Picture } from './run/view.js';
export * from './population/index.js';
export * from './sheet/index.js';
