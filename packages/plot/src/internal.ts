// For Nagumo's own packages, which depend on this very version. Any release may change it.
export { fitPanels } from './fit-panels.js';
