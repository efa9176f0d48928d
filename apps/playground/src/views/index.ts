import { filamentsView } from './filaments/view.js';
import { identifyView } from './identify/view.js';
import { phasePlaneView } from './plane/view.js';
import { populationView } from './population/view.js';
import type { View } from './view.js';
import './views.css';

/** In the order of their tabs. */
export const views: readonly View[] = [phasePlaneView, populationView, filamentsView, identifyView];
