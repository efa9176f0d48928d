export { tourOf, type Visit } from '../population/tour.js';
