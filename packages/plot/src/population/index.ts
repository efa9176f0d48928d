export { createPopulationPlotter, type PopulationPlotter } from './plotter.js';
