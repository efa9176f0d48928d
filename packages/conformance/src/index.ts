export { axisProductChecks } from './backend/axis-product-checks.js';
export { kernelChecks } from './backend/kernel-checks.js';
export { transformChecks } from './backend/transform-checks.js';
export type { Check } from './check.js';
export { integratorChecks, type IntegratorUnderTest } from './integrator/integrator-checks.js';
export { spaceChecks, type SpaceUnderTest } from './space/space-checks.js';
export { checkDerivedForms } from './space/derived-checks.js';
export { checkResumption } from './integrator/resumption.js';
