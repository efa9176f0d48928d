import type { Model } from '../model.js';
import { finiteNetwork } from './finite-network.js';
import { frontBetweenWalls, frontParticles, frontWalk } from './fronts.js';
import { networkLinear, networkObstacle, networkPulse, networkSpiral } from './networks.js';

export const particleModels: readonly Model[] = [
  networkPulse,
  networkObstacle,
  networkSpiral,
  networkLinear,
  finiteNetwork,
  frontParticles,
  frontBetweenWalls,
  frontWalk,
];
